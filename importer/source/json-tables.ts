import { cellType } from '../cells/cell-type.ts';
import { countOf, spread } from '../statistics.ts';
import { meaningOf } from '../table/vocabulary.ts';
import { type Cell, checkSize, scalarCell } from './grid.ts';

/** Rows that were found somewhere in a JSON document. */
export interface JsonTable {
  /** The key or the symbol that it stands under. */
  name: string | null;
  /** Null where the rows are bare lists. */
  headings: string[] | null;
  rows: Cell[][];
}

/** One field's values: a list, or pairs of a date and a value. */
interface Field {
  name: string;
  keys: string[] | null;
  values: unknown[];
}

interface Found {
  tables: JsonTable[];
  /** Still to be put side by side with their like. */
  fields: Field[];
}

type Node = Record<string, unknown>;

const DEEPEST = 12;
/** A list of more items than this inside a record is a table of its own. */
const LONGEST_INLINE = 2;

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null;
const isScalar = (value: unknown): boolean => !isNode(value);

function mostly<Item>(items: Item[], test: (item: Item) => boolean): boolean {
  const sample = spread(items.length, 20);
  return countOf(sample, (index) => test(items[index])) > sample.length / 2;
}

function cellOf(value: unknown): Cell {
  // As .NET writes a time.
  const time = typeof value === 'string' && value[0] === '/' ? /^\/Date\((-?\d+)/.exec(value) : null;
  return time ? Number(time[1]) : scalarCell(value);
}

function isDateKey(key: string): boolean {
  return /^-?\d+$/.test(key) || cellType(key) === 'date';
}

function isRecord(value: unknown, depth = 0): boolean {
  if (!isNode(value) || depth > 3) return false;
  const keys = Object.keys(value);
  if (
    Array.isArray(value)
      ? depth === 0 || keys.length > LONGEST_INLINE
      : keys.length > LONGEST_INLINE && mostly(keys, isDateKey)
  )
    return false;
  return Object.values(value).every((inner) => isScalar(inner) || isRecord(inner, depth + 1));
}

/** A nested field is headed by its own key where no other has it, and by its outer key where it is the only one there. */
function headingsOf(paths: string[]): string[] {
  const parts = paths.map((path) => path.split('\0'));
  const [outer, inner] = [Map.groupBy(parts, (keys) => keys[0]), Map.groupBy(parts, (keys) => keys.at(-1))];
  return parts.map((keys) => {
    const last = keys[keys.length - 1];
    if (outer.get(keys[0])?.length === 1 && (last.length < 2 || /^(?:raw|value|\$\w+)$/.test(last))) return keys[0];
    if (last === 'raw' && keys.length === 2) return keys[0];
    return inner.get(last)?.length === 1 || keys[0] === 'mid' ? last : keys.join(' ');
  });
}

function recordTable(records: unknown[], keys: string[] | null, name: string | null): JsonTable {
  const columns = new Map<string, number>(keys ? [['', 0]] : []);
  const write = (row: Cell[], record: Node, prefix: string, depth: number): void => {
    for (const key in record) {
      const value = record[key];
      if (isNode(value)) {
        if (depth < 3) write(row, value, `${prefix}${key}\0`, depth + 1);
        continue;
      }
      const path = prefix + key;
      if (!columns.has(path)) checkSize(records.length, columns.set(path, columns.size).size);
      row[columns.get(path) ?? 0] = cellOf(value);
    }
  };
  const rows = records.map((record, at) => {
    const row: Cell[] = keys ? [keys[at]] : [];
    if (isNode(record)) write(row, record, '', 0);
    return row;
  });
  const headings = headingsOf([...columns.keys()]);
  return { name, headings: keys ? headings.with(0, keyHeading(keys)) : headings, rows };
}

/** Keys that count from 0 are row numbers. */
function keyHeading(keys: unknown[]): string {
  return /^\d{1,3}$/.test(String(keys[0])) ? '' : 'date';
}

/** The names of a list's cells, where they stand beside it under a key such as `columns`. */
function headingsBeside(parent: Node, width: number): string[] | null {
  const lists = [parent, parent.meta, parent.metadata].filter(isNode).flatMap((node) => Object.entries(node));
  const found = lists.find(
    ([key, list]) => /col|field|head|name/i.test(key) && Array.isArray(list) && list.length === width,
  );
  return found
    ? (found[1] as unknown[]).map((item) =>
        String(
          cellOf(Array.isArray(item) ? item.map(cellOf).join(' ') : isNode(item) ? (item.name ?? item.label) : item),
        ),
      )
    : null;
}

function listTable(lists: unknown[][], parent: Node, name: string | null): JsonTable {
  const width = lists.reduce((most, list) => Math.max(most, list.length), 0);
  checkSize(lists.length, width);
  const headings = headingsBeside(parent, width);
  const rows = lists.map((list) => list.map(cellOf));
  const { index } = parent;
  if (!headings || !Array.isArray(index) || index.length !== rows.length) return { name, headings, rows };
  return { name, headings: [keyHeading(index), ...headings], rows: rows.map((row, at) => [cellOf(index[at]), ...row]) };
}

/** Lists of one length side by side, or fields joined on their dates. */
function fieldTable(fields: Field[], name: string | null): JsonTable {
  const headings = fields.map((field) => field.name);
  if (!fields[0].keys) {
    checkSize(fields[0].values.length, fields.length);
    return { name, headings, rows: fields[0].values.map((_, at) => fields.map(({ values }) => cellOf(values[at]))) };
  }
  const rows = new Map<string, Cell[]>();
  for (const [column, { keys, values }] of fields.entries()) {
    for (const [at, key] of (keys ?? []).entries()) {
      const row = rows.get(key) ?? [key];
      row[column + 1] = cellOf(values[at]);
      checkSize(rows.set(key, row).size, fields.length);
    }
  }
  return { name, headings: [keyHeading(fields[0].keys), ...headings], rows: [...rows.values()] };
}

function fieldTables(fields: Field[], name: string | null): JsonTable[] {
  const alike = Map.groupBy(fields, ({ keys, values }) => (keys ? -1 : values.length));
  return [...alike.values()].map((group) => fieldTable(group, name));
}

function symbolIn(node: Node): string | undefined {
  const entries = [node, node.meta].filter(isNode).flatMap((each) => Object.entries(each).slice(0, 50));
  const named = entries.find(
    ([key, value]) => typeof value === 'string' && /symbol|name/.test(meaningOf(key).role ?? ''),
  );
  return named?.[1] as string | undefined;
}

function searchList(list: unknown[], key: string | null, parent: Node, name: string | null): Found | null {
  const asTable = (table: JsonTable): Found => ({ tables: [table], fields: [] });
  if (mostly(list, (item) => typeof item === 'string' && /^\d[^,]{5,},.*\d/.test(item) && cellType(item) === 'text')) {
    return asTable(
      listTable(
        list.map((line) => String(line).split(',')),
        parent,
        name,
      ),
    );
  }
  if (mostly(list, isScalar)) return { tables: [], fields: [{ name: key ?? '', keys: null, values: list }] };
  if (mostly(list, (item) => isRecord(item))) return asTable(recordTable(list, null, name));
  if (!mostly(list, (item) => Array.isArray(item) && item.every(isScalar))) return null;
  const lists = list.filter((item) => Array.isArray(item));
  if (key === null || key === 'data' || lists.some(({ length }) => length !== 2) || headingsBeside(parent, 2))
    return asTable(listTable(lists, parent, name));
  return {
    tables: [],
    fields: [{ name: key, keys: lists.map(([date]) => String(cellOf(date))), values: lists.map(([, value]) => value) }],
  };
}

function searchDated(node: Node, key: string | null, name: string | null): Found | null {
  const [keys, values] = [Object.keys(node), Object.values(node)];
  if (!mostly(keys, isDateKey)) return null;
  if (mostly(values, isScalar)) return { tables: [], fields: [{ name: key ?? '', keys, values }] };
  return mostly(values, (value) => isRecord(value)) ? { tables: [recordTable(values, keys, name)], fields: [] } : null;
}

function search(node: Node, key: string | null, parent: Node, name: string | null, depth: number): Found {
  const own = Array.isArray(node) ? searchList(node, key, parent, name) : searchDated(node, key, name);
  if (own || depth > DEEPEST) return own ?? { tables: [], fields: [] };
  const symbol = symbolIn(node);
  const children = Object.entries(node).flatMap(([inner, child]) => {
    if (!isNode(child)) return [];
    const childKey = Array.isArray(node) ? key : inner;
    const childName =
      symbol ?? (Array.isArray(node) || /^(?:data|values|prices|bars|candles|results?)$/.test(inner) ? name : inner);
    return [
      {
        name: (Array.isArray(child) ? undefined : symbolIn(child)) ?? childName,
        ...search(child, childKey, node, childName, depth + 1),
      },
    ];
  });
  const tables = children.flatMap((child) => child.tables);
  const fields = children.flatMap((child) => child.fields);
  // Where two children have a field of one name, each is a security.
  if (new Set(fields.map((field) => field.name)).size === fields.length) return { tables, fields };
  return { tables: [...tables, ...children.flatMap((child) => fieldTables(child.fields, child.name))], fields: [] };
}

/** Every table in a document, whether as records, as lists, as a list for each field, or keyed by date. */
export function tablesIn(document: unknown): JsonTable[] {
  if (!isNode(document)) return [];
  const { tables, fields } = search(document, null, {}, null, 0);
  return [...tables, ...fieldTables(fields, null)];
}
