/** All that a user can ask for: one line a feature. */
export type Api = import('./assessment/api.ts').AssessmentApi &
  import('./backtest/api.ts').BacktestApi &
  import('./compare/api.ts').CompareApi &
  import('./diagnostics/api.ts').DiagnosticsApi &
  import('./equations/api.ts').EquationsApi &
  import('./forecast/api.ts').ForecastApi &
  import('./hedge/api.ts').HedgeApi &
  import('./import/api.ts').ImportApi &
  import('./model/api.ts').ModelApi &
  import('./papers/api.ts').PapersApi &
  import('./portfolio/api.ts').PortfolioApi &
  import('./report/api.ts').ReportApi &
  import('./risk/api.ts').RiskApi &
  import('./routine/api.ts').RoutineApi &
  import('./runtime/jobs.ts').JobsApi &
  import('./runtime/api.ts').RuntimeApi &
  import('./study/api.ts').StudyApi;
