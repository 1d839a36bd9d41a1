import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { RiskBacktestSettings } from '../../../engine/risk/api.ts';
import { Blocks, Button, Form, JobResult, Loaded, Notice, NumberField, useEngine, useJob } from '../../kit/index.ts';

export function RiskBacktest(): ReactNode {
  const stored = useEngine('risk.backtestView', null);
  const [job, start] = useJob('risk-backtest', 'risk.backtest');
  const [changes, setChanges] = useState<Partial<RiskBacktestSettings>>({});
  const settings = { ...stored.data?.settings, ...changes };

  async function run(): Promise<void> {
    const { state } = await start('Backtesting the holdings', settings);
    if (state === 'done') await stored.refetch();
  }

  return (
    <>
      <Form className="row loose risk-settings" aria-label="Backtest" onSubmit={run}>
        <NumberField
          inline
          label="Window"
          placeholder="auto"
          min={100}
          step={1}
          value={settings.window}
          onChange={(window) => setChanges({ ...changes, window })}
        />
        <NumberField
          inline
          label="Refit every"
          placeholder="250"
          min={1}
          step={1}
          value={settings.refit}
          onChange={(refit) => setChanges({ ...changes, refit })}
        />
        <Button type="submit" variant="primary" icon={Play} busy={job?.state === 'running'}>
          Run backtest
        </Button>
      </Form>
      <JobResult job={job}>{() => null}</JobResult>
      <Loaded query={stored}>
        {(view) =>
          view ? (
            <>
              {view.stale && (
                <Notice tone="warn">
                  This backtest is stale: the holdings or their prices have changed since it was run.
                </Notice>
              )}
              <Blocks blocks={view.section.blocks} />
            </>
          ) : (
            <p className="muted">
              The backtest forecasts each past period’s VaR for today’s weights, from the returns before it alone, and
              tests the breaches. The result is stored.
            </p>
          )
        }
      </Loaded>
    </>
  );
}
