import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { SelectionSettings } from '../../engine/api/diagnostics.ts';
import type { SampleOptions, SeriesSource } from '../../engine/types.ts';
import { printable } from '../../present/format.ts';
import { pickByName } from '../names.ts';
import { addFileOptions, type DataFlags, readData, reportSkipped } from '../options/data.ts';
import { addSampleOptions, sampleOptionsOf } from '../options/sample.ts';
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
  const stored = await session.call('series.list', null);
  if (stored.length === 0) throw new InputError('The portfolio is empty. Name a file, or import one first.');
  const pick = (names: string[]): SeriesSource[] =>
    pickByName(stored, names, 'The portfolio').map(({ id }) => ({ id }));
  const sample = await sampleOptionsOf(flags, async (rate) => pick([rate])[0]);
  const others = stored.filter(({ name }) => name !== flags.excessOver).map(({ id }) => ({ id }));
  return { sources: flags.series ? pick(flags.series) : others, sample };
}

export function define(command: Command): void {
  addFileOptions(command.argument('[file]', 'prices or returns, or - for standard input (default: the portfolio)'));
  addPortfolioOption(addSampleOptions(command, 'a column of the file, a file of its own, or a stored series'))
    .option('--lags <n>', 'lags in the tests (default: 8)', wholeNumber(1))
    .option('--level <share>', 'the level of the tests (default: 0.05)', realNumber)
    .addOption(
      new Option('--region <name>', 'the limits on parameters (default: positive)').choices([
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
