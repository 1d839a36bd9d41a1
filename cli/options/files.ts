import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { ImportOptions } from '../../engine/import/api.ts';
import type { SeriesChange } from '../../engine/portfolio/api.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { RunOutcome } from '../../engine/study/api.ts';
import type { SeriesData } from '../../importer/types.ts';
import { listed, pickByName } from '../../present/names.ts';
import { addImportOptions, expandPaths, loadFile, toImportOptions } from '../import-options.ts';
import { addPortfolioOption } from '../session.ts';
import { reportSkipped } from './data.ts';
import { repeatable } from './values.ts';

export interface FileFlags extends ImportOptions {
  name?: string;
  tag?: string[];
  replace?: boolean;
  skipUnusable?: boolean;
}

/** Adds the files that go into the portfolio, and the flags that read and store them. */
export function addFileOptions(command: Command, files: '<files...>' | '[files...]'): Command {
  addPortfolioOption(
    command.argument(files, 'CSV, text, Excel, JSON, Parquet, Stata, ZIP or gzip files, or folders of them'),
  )
    .option('--name <name>', "store the file's one series under this name")
    .option('--tag <tag>', 'tag the series (repeatable)', repeatable)
    .option('--replace', 'overwrite a stored series that the file cannot be joined to')
    .option('--skip-unusable', 'leave out conflicts and files that are too short, and import the rest')
    .option('--regressor <name>', 'a column that every series carries as a regressor');
  return addImportOptions(command);
}

/** Each series learns where its file lies and how it was read, so that the folder can be read again. */
async function readFile(engine: Caller, path: string, flags: FileFlags): Promise<SeriesData[]> {
  const file = { ...loadFile(path), folder: dirname(resolve(path)) };
  return (await engine.call('import.read', { file, options: toImportOptions(flags) })).series;
}

export async function readAll(engine: Caller, paths: string[], flags: FileFlags): Promise<SeriesData[]> {
  const files = expandPaths(paths);
  // With several files, each holds only some of the series asked for.
  const wanted = files.length > 1 ? flags.series : undefined;
  const read: SeriesData[][] = [];
  for (const file of files) read.push(await readFile(engine, file, wanted ? { ...flags, series: undefined } : flags));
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
  { replace, skipUnusable }: FileFlags,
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

/** The series that can be stored, with what each would change. The others are named on stderr. */
export async function storable(engine: Caller, all: SeriesData[], flags: FileFlags): Promise<ReturnType<typeof sift>> {
  const { kept, skipped } = sift(all, await engine.call('series.changes', { series: all }), flags);
  reportSkipped(skipped, kept.length);
  return { kept, skipped };
}
