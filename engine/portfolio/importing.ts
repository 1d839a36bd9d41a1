import { InputError } from '../../core/errors.ts';
import { counted } from '../../core/preprocess/rows.ts';
import { backUpBeforeImport } from '../../db/backup.ts';
import type { Portfolio } from '../../db/open.ts';
import { findSeries } from '../../db/series.ts';
import { reading, writing } from '../../db/sql.ts';
import { dropUnusedVersions } from '../../db/versions.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { InputOf, OutputOf } from '../runtime/protocol.ts';
import { prepareSample } from '../series/sample.ts';
import { amendSeries, loadVersion, writeSeries } from '../series/stored.ts';
import type { SeriesChange } from './api.ts';
import { mergeSeries } from './merge.ts';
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
): { changes: SeriesChange[]; results: Map<string, SeriesData> } {
  const results = new Map<string, SeriesData>();
  const changes = incoming.map((series): SeriesChange => {
    const { name } = series;
    const row = findSeries(db, name);
    const sibling = results.get(name);
    const earlier = sibling ?? (row && loadVersion(db, row.versionId, name));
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
  return { changes, results };
}

export function previewImport(db: Portfolio, incoming: SeriesData[]): SeriesChange[] {
  return reading(db, () => planImport(db, incoming).changes);
}

const overwrites = ({ action, changedRows }: SeriesChange): boolean => action === 'conflict' || changedRows > 0;

/** All or nothing. */
export function storeImport(
  db: Portfolio,
  { series, replace, tags = [] }: InputOf<'series.store'>,
): OutputOf<'series.store'> {
  return writing(db, () => {
    const { changes, results } = planImport(db, series);
    for (const { name, action, summary, refusal } of changes) {
      if (refusal) throw new InputError(`${name}: ${refusal} Nothing was stored.`);
      if (action === 'conflict' && !replace) {
        throw new InputError(`${name} cannot be joined to the stored series. ${summary} Nothing was stored.`);
      }
    }
    const backup = changes.some(overwrites) ? backUpBeforeImport(db) : undefined;
    const changed = new Set(changes.filter(({ action }) => action !== 'unchanged').map(({ name }) => name));
    for (const [name, data] of results) {
      const row = changed.has(name) ? undefined : findSeries(db, name);
      if (row) amendSeries(db, row.versionId, data);
      else writeSeries(db, data);
    }
    dropUnusedVersions(db);
    const stored = changes.flatMap((change) => {
      const row = findSeries(db, change.name);
      return row ? [{ ...change, id: row.id, ...(overwrites(change) && { backup }) }] : [];
    });
    tagSeries(db, { ids: stored.map(({ id }) => id), add: tags });
    return stored;
  });
}
