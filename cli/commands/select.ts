import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { SelectionSettings } from '../../engine/diagnostics/api.ts';
import type { SampleOptions, SeriesSource } from '../../engine/series/types.ts';
import { printable } from '../../present/format.ts';
import { addImportOptions } from '../import-options.ts';
import { type DataFlags, readData, reportSkipped } from '../options/data.ts';
import { chosenSeries, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions } from '../options/sample.ts';
import { realNumber, wholeNumber } from '../options/values.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';
import { renderBlocks, renderSections } from '../terminal.ts';

type Flags = DataFlags & SelectionSettings & { lags?: number; db?: string };

interface Chosen {
  sources: SeriesSource[];
  sample: SampleOptions;
}

async function fromFile(session: Session, path: string, flags: Flags): Promise<Chosen> {
  if (flags.db !== undefined) throw new InputError('Give a file or --db, but not both.');
  const { series, sample } = await readData(session, path, flags);
  return { sources: series.map((data) => ({ data })), sample };
}

async function fromPortfolio(session: Session, flags: Flags): Promise<Chosen> {
  const stored = (await chosenSeries(session, flags)).filter(({ name }) => name !== flags.excessOver);
  return { sources: stored.map(({ id }) => ({ id })), sample: await storedSampleOf(session, flags) };
}

export function define(command: Command): void {
  command.argument('[file]', 'a CSV, text or Excel file of prices or returns (default: the portfolio)');
  addImportOptions(addSampleOptions(command, 'a column of the file, a file of its own, or a stored series'));
  addPortfolioOption(command.optionsGroup('Options:'))
    .option('--lags <n>', 'lags in the tests (default: 8)', wholeNumber(1))
    .option('--level <share>', 'the level of the tests (default: 0.05)', realNumber)
    .addOption(
      new Option('--region <name>', 'the constraints on the parameters (default: positive)').choices([
        'positive',
        'free',
        'stationary',
      ]),
    );
  onRun<Flags>(command, async (session, flags, [path]) => {
    const { sources, sample } = await (path === undefined
      ? fromPortfolio(session, flags)
      : fromFile(session, path, flags));
    const settings = { sample, lags: flags.lags, level: flags.level, region: flags.region };
    if (sources.length === 1) {
      const { sections, ...series } = await session.call('series.select', { source: sources[0], ...settings });
      return session.print(
        { series: [series], skipped: [] },
        () => `${printable(series.name)}\n\n${renderSections(sections)}`,
      );
    }
    const { series, skipped, table } = await session.call('series.selectMany', { sources, ...settings });
    reportSkipped(skipped, series.length);
    await session.print(
      { series, skipped },
      () => `${renderBlocks(table ? [table] : [])}\n\nFor the evidence at each step, add --series NAME.`,
    );
  });
}
