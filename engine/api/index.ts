import type { DiagnosticsApi } from './diagnostics.ts';
import type { ForecastApi } from './forecast.ts';
import type { ImportApi } from './import.ts';
import type { PortfolioApi } from './portfolio.ts';
import type { ReportApi } from './report.ts';
import type { StudyApi } from './study.ts';

/** All that a user can ask for. */
export interface Api extends ImportApi, PortfolioApi, StudyApi, DiagnosticsApi, ForecastApi, ReportApi {}
