import type { Command } from 'commander';
import { printable } from '../../present/format.ts';
import { type PortfolioFlags, requirePortfolio } from '../options/portfolio.ts';
import { addPortfolioOption, onRun } from '../session.ts';

export function define(command: Command): void {
  onRun<PortfolioFlags>(
    addPortfolioOption(command.argument('<path>', 'the file to write')),
    async (session, flags, [path]) => {
      requirePortfolio(flags);
      const written = await session.call('portfolio.backUp', { path });
      await session.print(written, () => printable(`Backed up to ${written.path}`));
    },
    { workers: 0 },
  );
}
