import type { Portfolio } from '../../db/open.ts';
import { writing } from '../../db/sql.ts';
import { withProbableSplitsApplied } from '../../importer/series/jump-notes.ts';
import { findJumps } from '../../importer/series/jumps.ts';
import { keepStatus } from '../routine/keep.ts';
import { loadSeries, writeSeries } from '../series/stored.ts';

/** Adjusts a stored series for its probable splits, as an import can, and gives their number. */
export function applySplits(db: Portfolio, id: number): number {
  return writing(db, () => {
    const { data } = loadSeries(db, id);
    const splits = findJumps(data).filter(({ code }) => code === 'probable-split');
    if (splits.length === 0) return 0;
    keepStatus(db, id);
    writeSeries(db, withProbableSplitsApplied(data, splits));
    keepStatus(db, id);
    return splits.length;
  });
}
