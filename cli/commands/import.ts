import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { ImportOptions } from '../../engine/import/api.ts';
import type { SeriesChange } from '../../engine/portfolio/api.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { RunOutcome } from '../../engine/study/api.ts';
import type { SeriesData } from '../../importer/types.ts';
import { notesOnImport } from '../../present/data-files.ts';
import { INTEGER } from '../../present/format.ts';
import type { Table } from '../../present/report.ts';
import { addImportOptions, expandPaths } from '../import-options.ts';
import { listed, pickByName } from '../names.ts';
import { readSeries, reportSkipped } from '../options/data.ts';
import { repeatable } from '../options/values.ts';
import { addPortfolioOption, onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

interface Flags extends ImportOptions {
  name?: string;
  tag?: string[];
  replace?: boolean;
  skipUnusable?: boolean;
  dryRun?: boolean;
}

const DONE: Record<SeriesChange['action'], string> = {
  add: 'added',
  extend: 'extended',
  unchanged: 'unchanged',
  conflict: 'replaced',
};

async function readAll(engine: Caller, paths: string[], flags: Flags): Promise<SeriesData[]> {
  const files = expandPaths(paths);
  // With several files, each holds only some of the series asked for.
  const wanted = files.length > 1 ? flags.series : undefined;
  const read: SeriesData[][] = [];
  for (const file of files) read.push(await readSeries(engine, file, wanted ? { ...flags, series: undefined } : flags));
  const names = wanted && pickByName(read.flat(), wanted, 'these files').map(({ name }) => name);
  const series = read.flat().filter(({ name }) => names?.includes(name) ?? true);
  if (flags.name === undefined) return series;
  if (new Set(series.map(({ origin }) => origin)).size < series.length) {
    throw new InputError(`--name needs one series a file, but there are ${listed(series)}. Choose one with --series.`);
  }
  return series.map((data) => ({ ...data, name: flags.name?.trim() ?? data.name }));
}

interface Arrival {
  data: SeriesData;
  change: SeriesChange;
}

function refusalOf({ data, change }: Arrival, others: number): InputError {
  const remedies = [
    !change.refusal && '--replace overwrites the stored series, and --name keeps both.',
    others > 0 && '--skip-unusable imports the rest.',
  ];
  const cause = change.refusal ?? `It cannot be joined to the stored series. ${change.summary}`;
  const sentences = [`${data.name} in ${data.origin}: ${cause} Nothing was stored.`, ...remedies];
  return new InputError(sentences.filter(Boolean).join(' '));
}

/**
 * A conflict, or a file with nothing to store, stops the whole import. A flat or short column beside good ones does
 * not: wide files often hold a pegged currency or a new listing.
 */
function sift(
  all: SeriesData[],
  preview: SeriesChange[],
  { replace, skipUnusable }: Flags,
): { kept: Arrival[]; skipped: RunOutcome['skipped'] } {
  const arrivals = all.map((data, index) => ({ data, change: preview[index] }));
  const isBlocked = ({ change }: Arrival): boolean =>
    Boolean(change.refusal) || (change.action === 'conflict' && !replace);
  const kept = arrivals.filter((arrival) => !isBlocked(arrival));
  const blocked = arrivals.filter(isBlocked);
  const usefulFiles = new Set(kept.map(({ data }) => data.origin));
  const fatal = blocked.find(({ data, change }) => change.action === 'conflict' || !usefulFiles.has(data.origin));
  if (fatal && !(skipUnusable && kept.length > 0)) throw refusalOf(fatal, kept.length);
  return {
    kept,
    skipped: blocked.map(({ change }) => ({ name: change.name, reason: change.refusal ?? change.summary })),
  };
}

function changesTable(changes: (SeriesChange & { backup?: string })[], series: SeriesData[], title: string): Table {
  const remarks = changes.flatMap(({ name, action, summary, changes: values, backup }, index) => [
    ...(action === 'extend' || action === 'conflict' ? [{ name, message: summary }] : []),
    ...values.map(({ date, before, after }) => ({
      name,
      message: `${date} was ${before}, and is ${after} in the file.`,
    })),
    ...(backup ? [{ name, message: `The former values are kept in ${backup}, for "volbench restore".` }] : []),
    ...notesOnImport(series[index].notes, action).map(({ message }) => ({ name, message })),
  ]);
  const notes = [...Map.groupBy(remarks, ({ message }) => message)];
  return {
    kind: 'table',
    id: 'imported',
    title,
    columns: [
      { title: 'Series' },
      { title: 'File' },
      { title: 'Read as' },
      { title: 'Rows', format: INTEGER },
      { title: 'New', format: INTEGER },
      { title: 'Changed', format: INTEGER },
      { title: 'Result' },
    ],
    rows: changes.map(({ name, action, newRows, changedRows }, index) => {
      const { origin, kind, unit, values } = series[index];
      const readAs = kind === 'price' ? 'prices' : `${unit} returns`;
      return { cells: [name, origin, readAs, values.length, newRows, changedRows, DONE[action]] };
    }),
    notes: notes.map(([message, holders]) => `${listed(holders)}: ${message}`),
  };
}

export function define(command: Command): void {
  addPortfolioOption(
    command.argument('<files...>', 'CSV, text, Excel, JSON, Parquet, Stata, ZIP or gzip files, or folders of them'),
  )
    .option('--name <name>', "store the file's one series under this name")
    .option('--tag <tag>', 'tag the series (repeatable)', repeatable)
    .option('--replace', 'overwrite a stored series that the file cannot be joined to')
    .option('--skip-unusable', 'leave out conflicts and files that are too short, and import the rest')
    .option('--dry-run', 'show what would change, and store nothing')
    .option('--regressor <name>', 'a column that every series carries as a regressor');
  onRun<Flags>(
    addImportOptions(command),
    async (session, flags, paths) => {
      const all = await readAll(session, paths, flags);
      const preview = await session.call('series.changes', { series: all });
      const { kept, skipped } = sift(all, preview, flags);
      const series = kept.map(({ data }) => data);
      reportSkipped(skipped, series.length);

      const changes: (SeriesChange & { backup?: string })[] = flags.dryRun
        ? kept.map(({ change }) => change)
        : await session.call('series.store', { series, replace: flags.replace, tags: flags.tag });
      const { path } = await session.call('portfolio.info', null);
      const title = flags.dryRun ? `A dry run: nothing was stored in ${path}` : `Imported into ${path}`;
      const described = changes.map((change, index) => {
        const { values, notes } = series[index];
        return { ...change, count: values.length, notes: notesOnImport(notes, change.action) };
      });
      await session.print({ path, series: described, skipped }, () =>
        renderBlocks([changesTable(changes, series, title)]),
      );
    },
    { workers: 0 },
  );
}
