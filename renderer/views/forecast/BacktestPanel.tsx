import { Download, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BacktestRequest } from '../../../engine/backtest/api.ts';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { ExportFormat } from '../../../engine/report/api.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import { exportContent } from '../../kit/data/saving.ts';
import {
  Button,
  call,
  JobResult,
  Loaded,
  Menu,
  MenuItem,
  Notice,
  refresh,
  Sections,
  toastFailure,
  useEngine,
  useJob,
} from '../../kit/index.ts';
import { BacktestForm } from './BacktestForm.tsx';

async function exportForecasts({ id, name }: SeriesSummary, format: ExportFormat): Promise<void> {
  try {
    const table = await call('backtest.forecasts', { seriesId: id });
    const sections = [{ id: table.id, title: '', blocks: [table] }];
    await exportContent({ report: { title: `${name} backtest forecasts`, sections } }, format);
  } catch (error) {
    toastFailure('Could not export', error);
  }
}

function ForecastsMenu({ series }: { series: SeriesSummary }): ReactNode {
  return (
    <Menu trigger={<Button icon={Download}>Export every forecast</Button>}>
      <MenuItem hint=".xlsx" onSelect={() => exportForecasts(series, 'xlsx')}>
        Excel workbook
      </MenuItem>
      <MenuItem hint=".csv" onSelect={() => exportForecasts(series, 'csv')}>
        CSV
      </MenuItem>
    </Menu>
  );
}

/** `label` is the model whose value at risk is drawn, where the backtest holds it. */
export function BacktestPanel({
  series,
  ranking,
  label,
}: {
  series: SeriesSummary;
  ranking: Ranking;
  label: string;
}): ReactNode {
  const stored = useEngine('backtest.view', { seriesId: series.id, label }, { keepPrevious: true });
  const [job, start] = useJob(`backtest:${series.id}`, 'backtest.run');
  const running = job?.state === 'running';

  async function run(request: BacktestRequest): Promise<void> {
    const { state } = await start(`Backtesting ${series.name}`, request);
    if (state === 'done') await refresh();
  }

  return (
    <section className="section backtest">
      <div className="row loose">
        <h2 className="section-title grow">Backtest</h2>
        {stored.data && <ForecastsMenu series={series} />}
      </div>
      <Loaded query={stored}>
        {(view) => (
          <>
            <BacktestForm series={series} ranking={ranking} last={view?.request} busy={running} onRun={run} />
            <JobResult job={job}>{() => null}</JobResult>
            {view?.stale && (
              <Notice
                tone="warn"
                action={
                  <Button small icon={RefreshCw} busy={running} onClick={() => run(view.request)}>
                    Run again
                  </Button>
                }
              >
                {view.staleReason}
              </Notice>
            )}
            {view && <Sections sections={view.sections} />}
          </>
        )}
      </Loaded>
    </section>
  );
}
