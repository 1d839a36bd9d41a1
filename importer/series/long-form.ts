import { checkCount } from '../limits.ts';
import { pick } from '../statistics.ts';
import { type Column, cellAt, type Table } from '../table/columns.ts';
import type { Panel } from '../table/timeline.ts';
import type { Role } from '../table/vocabulary.ts';

const NAMING_ROLES: (Role | null)[] = ['identifier', 'symbol', 'name'];

/** Rows of the table by the name in a column. A blank continues the name above, as a merged cell does. */
export function rowsByName(table: Table, column: Column): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  let name = '';
  let rows: number[] | undefined;
  for (let index = 0; index < table.rows.length; index++) {
    const next = String(cellAt(table, index, column)) || name;
    if (!rows || next !== name) {
      name = next;
      rows = groups.get(name) ?? [];
      checkCount('series', groups.set(name, rows).size);
    }
    rows.push(index);
  }
  return groups;
}

function repeatsAmong(times: Float64Array): number {
  const sorted = times.toSorted();
  let repeats = 0;
  for (let index = 1; index < sorted.length; index++) if (sorted[index] === sorted[index - 1]) repeats++;
  return repeats;
}

/** Names are few. Those that are numbers are whole, and either stay the same for many rows or share their dates. */
function holdsNames(table: Table, column: Column, times: Float64Array | null): boolean {
  const names = new Set<string>();
  let [previous, changes] = ['', 0];
  for (let index = 0; index < table.rows.length; index++) {
    const name = String(cellAt(table, index, column)) || previous;
    if (name === previous) continue;
    if (column.type === 'number' && /[.,]/.test(name)) return false;
    if (names.add(name).size > Math.max(1, table.rows.length / 2)) return false;
    changes++;
    previous = name;
  }
  return (
    column.type !== 'number' ||
    changes <= 1 + 0.1 * table.rows.length ||
    (times !== null && repeatsAmong(times) > 0.3 * times.length)
  );
}

/** The columns that may name a security, the likeliest first. */
export function namingColumns(table: Table, { columns, times }: Panel): Column[] {
  const headed = NAMING_ROLES.flatMap((role) => columns.filter((column) => column.role === role));
  const others = columns.filter(
    (column) => column.role === null && (column.type === 'text' || (column.index < 2 && columns.length > 1)),
  );
  return [...headed, ...others].filter((column) => holdsNames(table, column, times));
}

/** The column that parts the rows into securities, if one does. */
export function findNameColumn(table: Table, candidates: Column[], times: Float64Array | null): Column | undefined {
  if (candidates.length === 0) return undefined;
  const repeats = times ? repeatsAmong(times) : 0;
  return candidates.find((column) => {
    const coded = column.role === 'identifier' || column.role === 'symbol';
    // Where no date repeats, a name that changes is one company renamed.
    if (!coded && (times ? repeats < 0.1 * times.length : column.role === null)) return false;
    const groups = [...rowsByName(table, column).values()];
    if (groups.length < 2) return false;
    if (!times || coded) return true;
    return groups.reduce((sum, rows) => sum + repeatsAmong(pick(times, rows)), 0) < 0.1 * repeats;
  });
}
