import type { Decisions } from '../decisions.ts';
import { checkCount } from '../limits.ts';
import { best, pick } from '../statistics.ts';
import { type Column, cellAt, type Table } from '../table/columns.ts';
import type { Panel } from '../table/timeline.ts';
import { meaningOf, type Role, VALUE_ROLES } from '../table/vocabulary.ts';
import { firstFew, quoted } from '../wording.ts';

const NAMING_ROLES: (Role | null)[] = ['identifier', 'symbol', 'name'];

const MOST_KEYS = 4;

/** Rows of the table by the name in a column. A blank continues the name above, as a merged cell does. */
function rowsByKey(table: Table, column: Column): Map<string, number[]> {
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

/** Rows of the table by the name that some columns make together. */
function rowsByName(table: Table, [first, ...rest]: Column[]): Map<string, number[]> {
  const outer = rowsByKey(table, first);
  if (rest.length === 0) return outer;
  const groups = new Map<string, number[]>();
  for (const [name, rows] of outer) {
    for (const index of rows) {
      const full = [name, ...rest.map((column) => cellAt(table, index, column))].join(' ').trim();
      if (!groups.has(full)) checkCount('series', groups.set(full, []).size);
      groups.get(full)?.push(index);
    }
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
  // Such as a maturity between a country and a value.
  const isKeyBefore = (column: Column): boolean =>
    column !== columns.at(-1) && columns.length <= MOST_KEYS + 1 && columns.some(({ type }) => type === 'text');
  const others = columns.filter(
    (column) =>
      column.role === null &&
      (column.type === 'text' || (column.index < 2 && columns.length > 1) || isKeyBefore(column)),
  );
  return [...headed, ...others].filter((column) => holdsNames(table, column, times));
}

function repeatsWithin(table: Table, keys: Column[], times: Float64Array): number {
  return [...rowsByName(table, keys).values()].reduce((sum, rows) => sum + repeatsAmong(pick(times, rows)), 0);
}

/** Adds the columns that part the rows further, one at a time, until few dates repeat within a series. */
function withFurtherKeys(table: Table, start: Column[], candidates: Column[], times: Float64Array): Column[] | null {
  let keys = start;
  let repeats = keys.length > 0 ? repeatsWithin(table, keys, times) : repeatsAmong(times);
  while (repeats >= 0.1 * times.length) {
    const trials = candidates
      .filter((column) => !keys.includes(column))
      .slice(0, 12)
      .map((column) => ({ column, left: repeatsWithin(table, [...keys, column], times) }));
    // A code makes a better name than its description, and comes first.
    const next = trials.length > 0 && keys.length < MOST_KEYS ? best(trials, ({ left }) => -left) : null;
    if (!next || next.left >= repeats) return null;
    keys = [...keys, next.column];
    repeats = next.left;
  }
  return keys.toSorted((a, b) => a.index - b.index);
}

/** The columns that part the rows into securities. There are none where the table is not in long form. */
export function findNameColumns(table: Table, candidates: Column[], times: Float64Array | null): Column[] {
  if (candidates.length === 0) return [];
  const repeats = times ? repeatsAmong(times) : 0;
  const single = candidates.find((column) => {
    const coded = column.role === 'identifier' || column.role === 'symbol';
    // Where no date repeats, a name that changes is one company renamed.
    if (!coded && (times ? repeats < 0.1 * times.length : column.role === null)) return false;
    if (rowsByKey(table, column).size < 2) return false;
    return !times || coded || repeatsWithin(table, [column], times) < 0.1 * repeats;
  });
  const found = single ? [single] : [];
  return (times && repeats >= 0.1 * times.length && withFurtherKeys(table, found, candidates, times)) || found;
}

/**
 * As `rowsByName`. But where one of several keys names a field, such as open, close or volume, each security keeps only
 * the rows of its values.
 */
export function rowsByField(table: Table, keys: Column[], decisions: Decisions): Map<string, number[]> {
  for (const key of keys.length > 1 ? keys : []) {
    const fields = [...rowsByKey(table, key)].map(([name, rows]) => ({ name, rows, ...meaningOf(name) }));
    const known = fields.filter(({ role, owner }) => role !== null && owner === null);
    const [value] = VALUE_ROLES.flatMap((role) => known.filter((field) => field.role === role));
    if (!value || known.length <= fields.length / 2) continue;
    const others = firstFew(
      fields.filter((field) => field !== value),
      ({ name }) => quoted(name),
    );
    decisions.note('other-fields', `Read the rows of ${quoted(value.name)}, and left out those of ${others}.`);
    const own = { ...table, rows: value.rows.map((index) => table.rows[index]) };
    const groups = rowsByName(
      own,
      keys.filter((other) => other !== key),
    );
    return new Map([...groups].map(([name, rows]) => [name, rows.map((at) => value.rows[at])]));
  }
  return rowsByName(table, keys);
}
