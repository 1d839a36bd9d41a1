import type { ComponentType } from 'react';
import type { SeriesTabProps } from '../kit/index.ts';
import { CompareView } from '../views/compare/CompareView.tsx';
import { ForecastTab } from '../views/forecast/ForecastTab.tsx';
import { ImportView } from '../views/import/ImportView.tsx';
import { LabView } from '../views/lab/LabView.tsx';
import { PortfolioView } from '../views/portfolio/PortfolioView.tsx';
import { ReportView } from '../views/report/ReportView.tsx';
import { RiskView } from '../views/risk/RiskView.tsx';
import { GuidedTab } from '../views/series/GuidedTab.tsx';
import { ModelTab } from '../views/series/ModelTab.tsx';
import { OverviewTab } from '../views/series/OverviewTab.tsx';
import { RankingTab } from '../views/series/RankingTab.tsx';
import { SummaryTab } from '../views/series/SummaryTab.tsx';
import { StudiesView } from '../views/studies/StudiesView.tsx';

interface Route<Props = object> {
  path: string;
  title: string;
  view: ComponentType<Props>;
}

/** The views of the top bar, in its order: portfolio, import, studies, compare, risk, lab, report. */
export const VIEWS: Route[] = [
  { path: 'portfolio', title: 'Portfolio', view: PortfolioView },
  { path: 'import', title: 'Import', view: ImportView },
  { path: 'studies', title: 'Studies', view: StudiesView },
  { path: 'compare', title: 'Compare', view: CompareView },
  { path: 'risk', title: 'Risk', view: RiskView },
  { path: 'lab', title: 'Lab', view: LabView },
  { path: 'report', title: 'Report', view: ReportView },
];

/** The tabs of a series, in their order. Those `ofStudy` show the study that is chosen in the header. */
export const SERIES_TABS: (Route<SeriesTabProps> & { ofStudy?: boolean })[] = [
  { path: 'summary', title: 'Summary', view: SummaryTab },
  { path: 'overview', title: 'Overview', view: OverviewTab },
  { path: 'ranking', title: 'Ranking', view: RankingTab, ofStudy: true },
  { path: 'model', title: 'Model', view: ModelTab, ofStudy: true },
  { path: 'guided', title: 'Guided', view: GuidedTab },
  { path: 'forecast', title: 'Forecast', view: ForecastTab, ofStudy: true },
];
