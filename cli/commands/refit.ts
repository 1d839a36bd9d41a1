import type { Command } from 'commander';
import { reportSkipped } from '../options/data.ts';
import { addSelectionOptions, chosenSeries, type PortfolioFlags } from '../options/portfolio.ts';
import { onRun } from '../session.ts';
import { outcomeSentence } from '../text/rankings.ts';

export function define(command: Command): void {
  onRun<PortfolioFlags>(addSelectionOptions(command), async (session, flags) => {
    const ids = (await chosenSeries(session, flags)).map(({ id }) => id);
    const outcome = await session.call('study.refit', { ids });
    const fits = outcome.computed + outcome.reused;
    reportSkipped(outcome.skipped, fits);
    await session.print(outcome, () => (fits === 0 ? 'Every fit is up to date.' : outcomeSentence(outcome)));
  });
}
