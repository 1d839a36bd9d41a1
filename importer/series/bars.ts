import { countOf, median, steps, usualStep } from '../statistics.ts';
import type { Column } from '../table/columns.ts';
import type { NumberReader } from '../table/numbers.ts';
import type { Role } from '../table/vocabulary.ts';

const HEAD = 500;

/** Open, high, low and close in some order, by position, or null if four columns are not one security's bars. */
function barRoles(four: Float64Array[], newestFirst: boolean): Role[] | null {
  const { length } = four[0];
  const bounds = (sign: number): number =>
    four.findIndex(
      (edge) => countOf(edge, (value, at) => four.some((other) => sign * other[at] > sign * value)) <= 0.02 * length,
    );
  const [high, low] = [bounds(1), bounds(-1)];
  if (high < 0 || low < 0 || high === low) return null;
  const [first, second] = [0, 1, 2, 3].filter((index) => index !== high && index !== low);
  // Four securities can keep their order too, but they lie much further apart than they move in a day.
  const range = median(four[high].map((value, at) => value - four[low][at]));
  if (!(range <= 8 * usualStep(four[second]))) return null;
  // A bar opens near the close before it.
  const gap = (open: number, close: number): number =>
    median(four[open].map((value, at) => Math.abs(value - four[close][newestFirst ? at + 1 : at - 1])));
  const close = gap(second, first) < gap(first, second) / 2 ? first : second;
  return four.map((_, index) => (index === high ? 'high' : index === low ? 'low' : index === close ? 'close' : 'open'));
}

/** Gives roles to columns that behave as open, high, low and close, where no heading says so. */
export function withBarRoles(columns: Column[], numbers: NumberReader, times: Float64Array | null): Column[] | null {
  if (columns.length < 4 || columns.length > 16) return null;
  const heads = columns.map((column) => numbers.read(column).values.subarray(0, HEAD));
  if (heads[0].length < 5) return null;
  const newestFirst = times !== null && median(steps(times.subarray(0, HEAD))) < 0;
  for (let from = 0; from + 4 <= Math.min(columns.length, 6); from++) {
    const roles = barRoles(heads.slice(from, from + 4), newestFirst);
    if (!roles) continue;
    const close = heads[from + roles.indexOf('close')];
    const next = heads[from + 4];
    const tracksClose = next && usualStep(next.map((value, at) => Math.log(value / close[at]))) < 1e-4;
    if (tracksClose && columns[from + 4].heading === '') roles.push('adjusted');
    if (!tracksClose || roles.length === 5) roles.push('volume');
    return columns.map((column, index) => ({ ...column, role: roles[index - from] ?? column.role, owner: null }));
  }
  return null;
}
