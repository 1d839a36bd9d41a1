import { checkCount } from '../limits.ts';
import { indexesOf } from '../statistics.ts';
import { type Column, cellAt, type Table } from '../table/table.ts';
import type { Role } from '../table/vocabulary.ts';

const NAMING_ROLES: (Role | null)[] = ['identifier', 'symbol', 'name'];

/** Rows of the table by the name in a column. A blank continues the name above, as a merged cell does. */
export function rowsByName(table: Table, column: Column): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  let name = '';
  for (let index = 0; index < table.rows.length; index++) {
    name = String(cellAt(table, index, column)) || name;
    const rows = groups.get(name);
    if (rows) rows.push(index);
    else checkCount('series', groups.set(name, [index]).size);
  }
  return groups;
}

function repeatsAmong(times: Float64Array): number {
  const sorted = times.toSorted();
  return indexesOf(sorted.length, (index) => sorted[index] === sorted[index - 1]).length;
}

/** Codes are whole numbers, and few: prices are neither. */
function holdsNames(table: Table, column: Column): boolean {
  const names = new Set<string>();
  for (let index = 0; index < table.rows.length && names.size <= Math.max(1, table.rows.length / 2); index++) {
    const name = String(cellAt(table, index, column));
    if (column.type === 'number' && /[.,]/.test(name)) return false;
    names.add(name);
  }
  return names.size <= Math.max(1, table.rows.length / 2);
}

/** The columns that may name a security, the likeliest first. */
export function namingColumns(table: Table, columns: Column[]): Column[] {
  const headed = NAMING_ROLES.flatMap((role) => columns.filter((column) => column.role === role));
  const others = columns.filter(
    (column) => column.role === null && (column.type === 'text' || (column.index < 2 && columns.length > 1)),
  );
  return [...headed, ...others].filter((column) => holdsNames(table, column));
}

/** The column that parts the rows into securities, if one does. */
export function findNameColumn(table: Table, candidates: Column[], times: Float64Array | null): Column | undefined {
  const repeats = times ? repeatsAmong(times) : 0;
  return candidates.find((column) => {
    const coded = column.role === 'identifier' || column.role === 'symbol';
    // Where no date repeats, a name that changes is one company renamed.
    if (!coded && (times ? repeats < 0.1 * times.length : column.role === null)) return false;
    const groups = [...rowsByName(table, column).values()];
    if (groups.length < 2) return false;
    if (!times || coded) return true;
    const left = groups.reduce((sum, rows) => sum + repeatsAmong(Float64Array.from(rows, (row) => times[row])), 0);
    return left < 0.1 * repeats;
  });
}
