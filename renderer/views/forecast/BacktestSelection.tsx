import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, refresh, toast, useJob } from '../../kit/index.ts';

const MOST_REASONS = 3;

/** Backtests the series that are ticked in the Portfolio. */
export function BacktestSelection({ ids }: { ids: number[] }): ReactNode {
  const [job, start] = useJob('backtest:selection', 'backtest.runEach');

  async function run(): Promise<void> {
    const { output, failure } = await start(`Backtesting ${ids.length} series`, { ids });
    // A run that is cancelled keeps the series that it finished.
    await refresh();
    if (failure) toast({ title: 'Could not backtest', detail: failure.message, failure: true });
    if (!output) return;
    const { done, failed } = output;
    const reasons = failed.slice(0, MOST_REASONS).map(({ name, reason }) => `${name}: ${reason}`);
    if (failed.length > MOST_REASONS) reasons.push(`${failed.length - MOST_REASONS} more failed.`);
    toast({
      title: `${done} of ${ids.length} series backtested`,
      detail: reasons.join(' ') || 'The results are on each series’ Forecast tab.',
      failure: failed.length > 0,
    });
  }

  return (
    <Button variant="quiet" small icon={History} busy={job?.state === 'running'} onClick={run}>
      Backtest these
    </Button>
  );
}
