import { tickSize } from '../../importer/statistics.ts';
import type { SeriesData } from '../../importer/types.ts';
import { firstFew } from '../../importer/wording.ts';
import { formatCount } from '../../present/format.ts';
import type { SeriesChange } from './api.ts';
import { ADJUSTMENT_NOISE } from './join.ts';

/** Whether all the prices were multiplied by one factor, as after a dividend, which leaves the returns as they were. */
function isRescaling(before: SeriesData, after: SeriesData): boolean {
  const [a, b] = [before.values, after.values];
  if (before.kind !== 'price' || a[0] === b[0] || before.dates?.some((date, row) => date !== after.dates?.[row])) {
    return false;
  }
  const [tickBefore, tickAfter] = [tickSize(a), tickSize(b.subarray(-5))];
  return a.every((price, row) => {
    const rounding = ADJUSTMENT_NOISE + tickBefore / price + tickAfter / b[row];
    return row === 0 || Math.abs(Math.log(price / a[row - 1]) - Math.log(b[row] / b[row - 1])) <= rounding;
  });
}

/** Says what an import did to values that were already stored, where that bears on the returns. */
export function revisionOf(changes: SeriesChange[], before: SeriesData, after: SeriesData): string | undefined {
  if (changes.some(({ action }) => action === 'conflict')) return 'The stored series was replaced by other data.';
  const count = changes.reduce((sum, { changedRows }) => sum + changedRows, 0);
  if (count === 0 || isRescaling(before, after)) return undefined;
  const days = changes.flatMap((change) => change.changes.map(({ date }) => date));
  const when = count > 3 ? `starting on ${days[0]}` : `on ${firstFew(days, String)}`;
  return `${formatCount(count, 'older value was', 'older values were')} revised, ${when}.`;
}
