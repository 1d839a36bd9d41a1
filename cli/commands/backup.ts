import type { Command } from 'commander';
import { printable } from '../../present/format.ts';
import { type PortfolioFlags, requirePortfolio } from '../options/portfolio.ts';
import { addPortfolioOption, onRun } from '../session.ts';

export function define(command: Command): void {
  command
    .argument('<path>', 'the file to write')
    .option('--force', 'replace a portfolio there that is not an earlier backup of this one');
  onRun<PortfolioFlags & { force?: boolean }>(
    addPortfolioOption(command),
    async (session, flags, [path]) => {
      requirePortfolio(flags);
      const written = await session.call('portfolio.backUp', { path, force: flags.force });
      await session.print(written, () => printable(`Backed up to ${written.path}`));
    },
    { workers: 0 },
  );
}
