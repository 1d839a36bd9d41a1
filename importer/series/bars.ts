import type { Decisions } from '../decisions.ts';
import { best, countOf, median, steps, usualStep } from '../statistics.ts';
import { type Column, columnName } from '../table/columns.ts';
import type { NumberReader } from '../table/numbers.ts';
import type { Role } from '../table/vocabulary.ts';

const HEAD = 500;

/** The share of rows on which a high or a low may fail to bound the rest, and the share that needs no second look. */
const [MOST_ODD, FEW_ODD] = [0.25, 0.02];

/** Open, high, low and close in some order, by position, or null if four columns are not one security's bars. */
function barRoles(four: Float64Array[], newestFirst: boolean): { roles: Role[]; odd: number } | null {
  const { length } = four[0];
  const breaches = (edge: number, sign: number): number =>
    countOf(four[edge], (value, at) => four.some((other) => sign * other[at] > sign * value));
  const [high, low] = [1, -1].map((sign) => best([0, 1, 2, 3], (edge) => -breaches(edge, sign)));
  const odd = Math.max(breaches(high, 1), breaches(low, -1)) / length;
  if (odd > MOST_ODD || high === low) return null;
  const [first, second] = [0, 1, 2, 3].filter((index) => index !== high && index !== low);
  // Open and close change places from day to day, which two securities seldom do.
  const rose = (at: number): boolean => four[second][at] > four[first][at];
  if (odd > FEW_ODD && countOf(four[0], (_, at) => at > 0 && rose(at) !== rose(at - 1)) < 0.25 * length) return null;
  // Four securities can keep their order too, but they lie much further apart than they move in a day.
  const range = median(four[high].map((value, at) => value - four[low][at]));
  if (!(range <= 8 * usualStep(four[second]))) return null;
  // A bar opens near the close before it.
  const gap = (open: number, close: number): number =>
    median(four[open].map((value, at) => Math.abs(value - four[close][newestFirst ? at + 1 : at - 1])));
  const close = gap(second, first) < gap(first, second) / 2 ? first : second;
  const roles = four.map(
    (_, index): Role => (index === high ? 'high' : index === low ? 'low' : index === close ? 'close' : 'open'),
  );
  return { roles, odd };
}

/** Gives roles to columns that behave as open, high, low and close, where no heading says so. */
export function withBarRoles(
  columns: Column[],
  numbers: NumberReader,
  times: Float64Array | null,
  decisions: Decisions,
): Column[] | null {
  if (columns.length < 4 || columns.length > 16) return null;
  const heads = columns.map((column) => numbers.read(column).values.subarray(0, HEAD));
  if (heads[0].length < 5) return null;
  const newestFirst = times !== null && median(steps(times.subarray(0, HEAD))) < 0;
  for (let from = 0; from + 4 <= Math.min(columns.length, 6); from++) {
    const found = barRoles(heads.slice(from, from + 4), newestFirst);
    if (!found) continue;
    const { roles, odd } = found;
    if (odd > FEW_ODD) {
      const name = columnName(columns[from + roles.indexOf('close')]);
      decisions.note(
        'assumed-layout',
        `The columns were read as one security's bars, with ${name} as the close, though the high or the low is out of place in ${Math.round(100 * odd)}% of the rows.`,
      );
    }
    const close = heads[from + roles.indexOf('close')];
    const next = heads[from + 4];
    const tracksClose = next && usualStep(next.map((value, at) => Math.log(value / close[at]))) < 1e-4;
    if (tracksClose && columns[from + 4].heading === '') roles.push('adjusted');
    if (!tracksClose || roles.length === 5) roles.push('volume');
    return columns.map((column, index) => ({ ...column, role: roles[index - from] ?? column.role, owner: null }));
  }
  return null;
}
