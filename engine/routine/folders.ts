import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { DAY, dayText } from '../../core/preprocess/calendar.ts';
import { explainFileFault } from '../../db/faults.ts';
import type { Portfolio } from '../../db/open.ts';
import { findSeries, listSeries } from '../../db/series.ts';
import { type FileRow, locatedFiles, seriesFedFrom } from '../../db/sources.ts';
import { checkFileSize } from '../../importer/limits.ts';
import type { ImportOptions, SeriesData } from '../../importer/types.ts';
import { isDataFile } from '../../present/data-files.ts';
import type { Context } from '../runtime/context.ts';
import { loadVersion, type Outline } from '../series/stored.ts';
import type { RunOutcome } from '../study/api.ts';

type Skipped = RunOutcome['skipped'];

export const rememberedFolders = (db: Portfolio): string[] =>
  [...new Set(locatedFiles(db).map(({ folder }) => folder))].sort();

/** Runs `work`, and where a file is at fault notes that instead. */
async function orSkip<Item>(name: string, skipped: Skipped, work: () => Promise<Item[]>): Promise<Item[]> {
  try {
    return await work();
  } catch (thrown) {
    const error = explainFileFault(thrown, `read ${name}`);
    if (!(error instanceof InputError)) throw error;
    skipped.push({ name, reason: error.message.replace(`${name}: `, '') });
    return [];
  }
}

/** Oldest first, so that the latest file's values win. */
async function dataFilesIn(folder: string): Promise<{ name: string; size: number; changedAt: number }[]> {
  const names = (await readdir(folder)).filter(isDataFile).sort();
  const found = await Promise.all(
    names.map(async (name) => ({ name, stats: await stat(join(folder, name)).catch(() => null) })),
  );
  return found
    .flatMap(({ name, stats }) => (stats?.isFile() ? { name, stats } : []))
    .sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs)
    .map(({ name, stats }) => ({ name, size: stats.size, changedAt: Math.max(stats.mtimeMs, stats.ctimeMs) }));
}

/** Tells whether a file's series goes on beyond the stored one. An old download must not undo later revisions. */
function continuations(db: Portfolio): (data: SeriesData) => boolean {
  const outlines = new Map(listSeries<Outline>(db, null).map(({ name, outline }) => [name, outline]));
  return ({ name, dates, values }) => {
    const stored = outlines.get(name);
    if (!stored) return false;
    if (!dates || stored.last === null) return values.length > stored.count;
    const last = dates[dates.length - 1];
    if (dayText(last) !== stored.last || last % DAY === 0) return dayText(last) > stored.last;
    // Within a day, only the data tell the time.
    const row = findSeries(db, name);
    return row !== undefined && last > (loadVersion(db, row.versionId, name).dates?.at(-1) ?? Infinity);
  };
}

/** A file that is new to the folder is read as the last one was, and its series go where those of that name went. */
async function readFolder(folder: string, known: FileRow[], skipped: Skipped, context: Context): Promise<SeriesData[]> {
  const db = await context.portfolio();
  const fed = Map.groupBy(seriesFedFrom(db, folder), ({ readAs }) => readAs);
  const goesOn = continuations(db);
  const lastRead = Date.parse(known.at(0)?.readAt ?? '');
  const series: SeriesData[] = [];
  for (const { name, size, changedAt } of await dataFilesIn(folder)) {
    const remembered = known.find((file) => file.name === name);
    if (remembered?.readAt && changedAt < Date.parse(remembered.readAt)) continue;
    const saved: ImportOptions = JSON.parse((remembered ?? known.at(0))?.options ?? '{}');
    const options = remembered ? saved : { ...saved, series: undefined };
    // What lay there unread before is probably no file of prices.
    const complaints = !remembered && changedAt < lastRead ? [] : skipped;
    const read = await orSkip(name, complaints, async () => {
      checkFileSize(size);
      const file = { name, folder, bytes: await readFile(join(folder, name)) };
      return (await context.call('import.read', { file, options })).series;
    });
    for (const data of read) {
      const links = fed.get(data.name) ?? [];
      const own = links.find(({ file }) => file === name);
      const named = { ...data, name: (own ?? links.at(0))?.name ?? data.name };
      if (own || goesOn(named)) series.push(named);
    }
  }
  return series;
}

/** What the folders hold for the series that are stored, without what cannot be joined to them. */
export async function readFolders(
  another: string | undefined,
  context: Context,
): Promise<{ series: SeriesData[]; skipped: Skipped }> {
  const db = await context.portfolio();
  const byFolder = Map.groupBy(locatedFiles(db), ({ folder }) => folder);
  if (another === undefined && byFolder.size === 0)
    throw new InputError('No folder is remembered yet. Name the one that your files are in.');
  const skipped: Skipped = [];
  const read: SeriesData[] = [];
  for (const folder of new Set([...byFolder.keys(), ...(another === undefined ? [] : [another])])) {
    read.push(
      ...(await orSkip(folder, skipped, () => readFolder(folder, byFolder.get(folder) ?? [], skipped, context))),
    );
  }
  // Each file is judged after the earlier ones of its series that stay.
  let series = read;
  for (;;) {
    const changes = await context.call('series.changes', { series });
    const blocked = changes.flatMap((change, index) =>
      change.refusal || change.action === 'conflict' ? { ...change, index } : [],
    );
    const firsts = [...Map.groupBy(blocked, ({ name }) => name).values()].map(([first]) => first);
    if (firsts.length === 0) return { series, skipped };
    for (const { name, summary, action, refusal, index } of firsts) {
      skipped.push({
        name: `${name} in ${series[index].origin}`,
        reason: action === 'conflict' ? summary : (refusal ?? summary),
      });
    }
    series = series.filter((_, index) => !firsts.some((first) => first.index === index));
  }
}
