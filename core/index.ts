// The public library, `volbench/core`. What is not named here may change without notice.
export { averageForecasts, judgeForecasts, movingSums, type Outcomes, type Verdict } from './backtest/judge.ts';
export {
  type Checkpoint,
  type ForecastColumns,
  type RollingForecasts,
  type RollingSettings,
  rollForecasts,
} from './backtest/rolling.ts';
export type { TailForecasts } from './backtest/shortfall.ts';
export { type TailTests, tailTests } from './backtest/tail-tests.ts';
export { type Alignment, align, type Timeline } from './correlation/align.ts';
export type { Asset } from './correlation/assets.ts';
export { type CorrelationOptions, fitCorrelations } from './correlation/estimate.ts';
export {
  correlationPath,
  hedgeRatios,
  type PortfolioRisk,
  type PortfolioSettings,
  portfolioRisk,
} from './correlation/portfolio.ts';
export { normalTargets, simulateCorrelated } from './correlation/simulate.ts';
export type { CorrelationEstimate, CorrelationFit, CorrelationParams, Panel } from './correlation/types.ts';
export { type VarianceBreaks, varianceBreaks } from './diagnostics/breaks.ts';
export { testInfo } from './diagnostics/catalogue.ts';
export { fitTests, seriesTests, type Tests } from './diagnostics/index.ts';
export { createDistribution, DISTRIBUTION_NAMES, type Distribution } from './distributions/index.ts';
export { type StartingPoint, startingPoints } from './equations/templates.ts';
export { InputError } from './errors.ts';
export { filterFit } from './estimation/filter.ts';
export { createFitter, type FitOptions, type Fitter, fitModel } from './estimation/fit.ts';
export { FormulaError } from './expression/parser.ts';
export { type Forecast, type ForecastSettings, forecastFit, meanLeavesBand } from './forecast/index.ts';
export type { ModelDefinition } from './models/declaration.ts';
export { catalogue, type ModelInfo } from './models/index.ts';
export { createRandom, type Random } from './numeric/random.ts';
export { createProcess, type Process, processOf } from './process/process.ts';
export { type SimulationOptions, simulate } from './process/simulate.ts';
export { type PriceBars, rangeVariances } from './regressors/ranges.ts';
export { type Selection, type SelectionOptions, selectModel } from './selection/guided.ts';
export { type Ranked, rankFits } from './selection/ranking.ts';
export { type EquationLine, equations } from './spec/equation.ts';
export { conditionOf, parseSpec, specLabel } from './spec/spec.ts';
export type * from './types.ts';
