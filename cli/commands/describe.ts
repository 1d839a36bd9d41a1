import type { Command } from 'commander';
import { printable } from '../../present/format.ts';
import { addDataOptions, type DataFlags, readData, reportSkipped } from '../options/data.ts';
import { wholeNumber } from '../options/values.ts';
import { onRun } from '../session.ts';
import { renderBlocks, renderSections } from '../terminal.ts';

export function define(command: Command): void {
  addDataOptions(command)
    .option('--mean <form>', "test the residuals of constant, 'ar(p)' or auto (default: constant)")
    .option('--lags <n>', 'lags in the tests (default: 8)', wholeNumber(1));
  onRun<DataFlags & { mean?: string; lags?: number }>(
    command,
    async (session, flags, [path]) => {
      const { series: data, sample } = await readData(session, path, flags);
      const settings = { sample, mean: flags.mean, lags: flags.lags };
      const sources = data.map((one) => ({ data: one }));
      if (sources.length === 1) {
        const { sections, ...series } = await session.call('series.describe', { source: sources[0], ...settings });
        return session.print(
          { series: [series], skipped: [] },
          () => `${printable(series.name)}\n\n${renderSections(sections)}`,
        );
      }
      const { series, skipped, table } = await session.call('series.describeMany', { sources, ...settings });
      reportSkipped(skipped, series.length);
      await session.print(
        { series, skipped },
        () => `${renderBlocks(table ? [table] : [])}\n\nFor every test on one series, add --series NAME.`,
      );
    },
    { workers: 0 },
  );
}
