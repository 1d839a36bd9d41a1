import type { Command } from 'commander';
import { addSelectionOptions, chosenSeries, type PortfolioFlags, requirePortfolio } from '../options/portfolio.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';
import { holdingsBlocks } from '../text/holdings.ts';
import { outlookText, statusBlocks, statusDocument } from '../text/status.ts';

export function define(command: Command): void {
  onRun<PortfolioFlags>(
    addSelectionOptions(command),
    async (session, flags) => {
      requirePortfolio(flags);
      const ids = flags.series || flags.tag ? (await chosenSeries(session, flags)).map(({ id }) => id) : undefined;
      const series = await session.call('routine.status', { ids });
      const holdings = ids ? null : await session.call('risk.status', null);
      await session.print({ series: statusDocument(series), ...(holdings && { holdings }) }, () => {
        if (series.length === 0) return 'The portfolio is empty. Add series with "volbench import".';
        return flags.series?.length === 1
          ? outlookText(session, series[0].id)
          : renderBlocks([...statusBlocks(series), ...holdingsBlocks(holdings)]);
      });
    },
    { workers: 0 },
  );
}
