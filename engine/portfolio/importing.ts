import { InputError } from '../../core/errors.ts';
import { counted } from '../../core/preprocess/rows.ts';
import { backUpBeforeImport } from '../../db/backup.ts';
import type { Portfolio } from '../../db/open.ts';
import { seriesOverRate } from '../../db/runs.ts';
import { findSeries, readSeriesRow } from '../../db/series.ts';
import { reading, writing } from '../../db/sql.ts';
import { saveNewRows } from '../../db/statuses.ts';
import { dropUnusedVersions } from '../../db/versions.ts';
import type { SeriesData } from '../../importer/types.ts';
import { keepStatus } from '../routine/keep.ts';
import type { InputOf, OutputOf } from '../runtime/protocol.ts';
import { prepareSample } from '../series/sample.ts';
import { rememberOrigin, rememberSource } from '../series/sources.ts';
import { amendSeries, loadVersion, writeSeries } from '../series/stored.ts';
import type { SeriesChange } from './api.ts';
import { mergeSeries } from './merge.ts';
import { revisionOf } from './revision.ts';
import { tagSeries } from './upkeep.ts';

function addition({ name, values }: SeriesData): SeriesChange {
  const summary = `A new series of ${counted(values.length, 'row')}.`;
  return { name, action: 'add', newRows: values.length, changedRows: 0, summary, changes: [] };
}

function whyUnusable(data: SeriesData): string | undefined {
  try {
    // Neither the calendar nor the logarithms can make a series unusable, and a wide file has millions of rows.
    prepareSample({ ...data, dates: null }, { returns: 'simple' });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** One change for each incoming series, and what each name ends up holding. Files of one name are joined in turn. */
function planImport(
  db: Portfolio,
  incoming: SeriesData[],
): { changes: SeriesChange[]; results: Map<string, SeriesData>; former: Map<string, SeriesData> } {
  const results = new Map<string, SeriesData>();
  const former = new Map<string, SeriesData>();
  const changes = incoming.map((series): SeriesChange => {
    const { name } = series;
    const row = findSeries(db, name);
    const sibling = results.get(name);
    const earlier = sibling ?? (row && loadVersion(db, row.versionId, name));
    if (earlier && !sibling) former.set(name, earlier);
    const { change, data } = earlier ? mergeSeries(earlier, series) : { change: addition(series), data: series };
    if (sibling && change.action === 'conflict') {
      return { ...change, refusal: `Two series in this import have that name and cannot be joined. ${change.summary}` };
    }
    if (data !== earlier) results.set(name, data);
    return change;
  });
  // Judged at the end, because a few new rows are fine once they are joined to the rest.
  const refusals = new Map([...results].map(([name, data]) => [name, whyUnusable(data)]));
  for (const change of changes) if (refusals.get(change.name)) change.refusal ??= refusals.get(change.name);
  return { changes, results, former };
}

export function previewImport(db: Portfolio, incoming: SeriesData[]): SeriesChange[] {
  return reading(db, () => planImport(db, incoming).changes);
}

const overwrites = ({ action, changedRows }: SeriesChange): boolean => action === 'conflict' || changedRows > 0;

interface JoinedFile {
  file: SeriesData;
  change: SeriesChange;
}

/** Stores what a series' files made of it, carries its model in use forward, and gives its id. */
function storeSeries(
  db: Portfolio,
  name: string,
  files: JoinedFile[],
  before?: SeriesData,
  after?: SeriesData,
): number {
  const changes = files.map(({ change }) => change);
  const earlier = findSeries(db, name);
  const isChanged = changes.some(({ action }) => action !== 'unchanged');
  if (earlier && before) rememberOrigin(db, earlier, before);
  // The forecast that the new rows are judged by, which a portfolio of format 1 has not kept.
  if (earlier && isChanged) keepStatus(db, earlier.id);
  if (earlier && after && !isChanged) amendSeries(db, earlier.versionId, after);
  const id = after && isChanged ? writeSeries(db, after) : (earlier?.id ?? 0);
  const row = readSeriesRow(db, id);
  const count = (after ?? before)?.values.length ?? 0;
  for (const { file, change } of files) {
    rememberSource(db, row, file, change.action === 'conflict' ? file.values.length : change.newRows, count);
  }
  if (after && isChanged) keepStatus(db, id, { data: after, revision: before && revisionOf(changes, before, after) });
  return id;
}

/** All or nothing. */
export function storeImport(
  db: Portfolio,
  { series, replace, tags = [] }: InputOf<'series.store'>,
): OutputOf<'series.store'> {
  return writing(db, () => {
    const { changes, results, former } = planImport(db, series);
    for (const { name, action, summary, refusal } of changes) {
      if (refusal) throw new InputError(`${name}: ${refusal} Nothing was stored.`);
      if (action === 'conflict' && !replace) {
        throw new InputError(`${name} cannot be joined to the stored series. ${summary} Nothing was stored.`);
      }
    }
    const backup = changes.some(overwrites) ? backUpBeforeImport(db) : undefined;
    const files = Map.groupBy(
      changes.map((change, index) => ({ change, file: series[index] })),
      ({ change }) => change.name,
    );
    const newRows = [...files].flatMap(([name, joined]): [number, number][] => {
      const [before, after] = [former.get(name), results.get(name)];
      const id = storeSeries(db, name, joined, before, after);
      return before ? [[id, joined.reduce((sum, { change }) => sum + change.newRows, 0)]] : [];
    });
    // Adding series is no update of the others.
    if (newRows.length > 0 || series.length === 0) saveNewRows(db, newRows);
    for (const [rateId] of newRows) for (const id of seriesOverRate(db, rateId)) keepStatus(db, id);
    dropUnusedVersions(db);
    const stored = changes.flatMap((change) => {
      const row = findSeries(db, change.name);
      return row ? [{ ...change, id: row.id, ...(overwrites(change) && { backup }) }] : [];
    });
    tagSeries(db, { ids: stored.map(({ id }) => id), add: tags });
    return stored;
  });
}
