import type { DiagnosticsApi } from './diagnostics/api.ts';
import type { ForecastApi } from './forecast/api.ts';
import type { ImportApi } from './import/api.ts';
import type { PortfolioApi } from './portfolio/api.ts';
import type { ReportApi } from './report/api.ts';
import type { StudyApi } from './study/api.ts';

/** All that a user can ask for. */
export interface Api extends ImportApi, PortfolioApi, StudyApi, DiagnosticsApi, ForecastApi, ReportApi {}
