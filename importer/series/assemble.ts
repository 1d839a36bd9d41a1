import { InputError } from '../../core/errors.ts';
import type { Decisions } from '../decisions.ts';
import { pick } from '../statistics.ts';
import { type Column, cellAt, columnName, type Table } from '../table/columns.ts';
import type { NumberReader } from '../table/numbers.ts';
import type { NumberColumn } from '../table/parse-columns.ts';
import type { Role } from '../table/vocabulary.ts';
import type { Bars, SeriesData, SeriesKind } from '../types.ts';
import { firstFew, quoted } from '../wording.ts';
import { type Actions, carriedForward, splitRatio, unreflectedActions } from './actions.ts';
import { isCrspPrice, isUnownedValue } from './groups.ts';
import { withJumpsNoted } from './jump-notes.ts';
import { chooseKinds, chooseUnits, type Figures } from './kind.ts';
import type { Security } from './layout.ts';
import { dropMissing, dropZeroPrices, missingCodes } from './missing.ts';
import { noteOddities } from './oddities.ts';
import { dropTimeOfDay, keepOneRowPerDate, putInOrder, Rows } from './rows.ts';
import { impliedSplits } from './stated-returns.ts';

/** What every step of reading one table needs. */
export interface Reading {
  table: Table;
  numbers: NumberReader;
  decisions: Decisions;
  origin: string;
}

export type NamedSecurity = Security & { name: string };

interface Draft extends Figures {
  security: NamedSecurity;
  rows: Rows;
  /** In order, before any was dropped. */
  allRows: number[];
  read: NumberColumn;
}

/** Each security's rows in order. Those that share a whole column of dates share the work. */
function orderedRows(securities: Security[], { table, decisions }: Reading): Rows[] {
  const byTimes = new Map<Float64Array | null, Rows>();
  return securities.map(({ rows: own, times }) => {
    const known = own ? undefined : byTimes.get(times);
    if (known) return known.copy();
    const rows = new Rows(own ?? table.rows.map((_, index) => index), times, table.rows);
    putInOrder(rows, decisions);
    byTimes.set(times, rows);
    return rows.copy();
  });
}

function draft(security: NamedSecurity, rows: Rows, { table, numbers }: Reading): Draft {
  const column = security.value;
  const read = numbers.readStrictly(column);
  const allRows = rows.indexes;
  dropMissing(rows, read, (index) => cellAt(table, index, column));
  const values = pick(read.values, rows.indexes);
  return { security, rows, allRows, read, column, values, times: rows.dates, percentSigns: read.percent };
}

function actionsOf({ security, rows, allRows }: Draft, { table, numbers }: Reading): Actions {
  const { value, others } = security;
  const own = others.filter(({ owner }) => owner === value.owner || isUnownedValue(value));
  const [dividend, split] = ['dividend', 'split'].map((role) => own.find((column) => column.role === role));
  const ratio = (column: Column, index: number): number =>
    splitRatio(cellAt(table, index, column), numbers.read(column).values[index]);
  return {
    dividends: dividend
      ? carriedForward(allRows, rows.indexes, (index) => numbers.read(dividend).values[index], 0)
      : null,
    splits: split ? carriedForward(allRows, rows.indexes, (index) => ratio(split, index), 1) : null,
    adjustedByDefault: split?.heading === 'Stock Splits' && dividend?.heading === 'Dividends',
  };
}

/** A column beside the values, row for row with them. */
interface Companion {
  column: Column;
  name: string;
  values: Float64Array;
}

function companionsOf({ security, rows }: Draft, { numbers, decisions }: Reading): Companion[] {
  const names = new Set<string>();
  return security.others.flatMap((column) => {
    const asked = [decisions.options.regressor, ...(decisions.options.regressors ?? [])].includes(column.heading);
    if (!asked && (column.role === 'dividend' || column.role === 'split')) return [];
    const all = (asked ? numbers.readStrictly(column) : numbers.read(column)).values;
    const codes = missingCodes(all, rows.indexes);
    const picked = pick(all, rows.indexes);
    const values = codes.size > 0 ? picked.map((value) => (codes.has(value) ? Number.NaN : value)) : picked;
    if (values.every(Number.isNaN)) return [];
    const plain = column.heading || (column.role ?? columnName(column));
    const name = names.has(plain) ? `${plain} (column ${column.index + 1})` : plain;
    names.add(name);
    return [{ column, name, values }];
  });
}

function barsOf(value: Column, kind: SeriesKind, companions: Companion[]): Bars | undefined {
  const own = (role: Role): Float64Array | undefined =>
    companions.find(({ column }) => column.role === role && column.owner === value.owner)?.values;
  const [open, high, low] = [own('open'), own('high'), own('low')];
  const closesBar = kind === 'price' && (value.role === 'close' || (value.role === 'price' && !own('close')));
  const close = closesBar ? undefined : (own('close') ?? own('price'));
  if (!high || !low || !(closesBar || close)) return undefined;
  return { ...(open && { open }), high, low, ...(close && { close }) };
}

/** What turns the prices into true returns: the file's dividends and splits, or else what its own returns imply. */
function adjustmentsOf(
  each: Draft,
  prices: Float64Array,
  companions: Companion[],
  reading: Reading,
): Pick<SeriesData, 'dividends' | 'splits' | 'splitsKnown'> {
  const { rows, column: value } = each;
  if (value.role === 'adjusted') return { splitsKnown: true };
  const actions = actionsOf(each, reading);
  const listed =
    actions.dividends || actions.splits ? unreflectedActions(actions, prices, rows, reading.decisions) : {};
  if (actions.splits) return reading.decisions.options.splits === 'ignore' ? listed : { ...listed, splitsKnown: true };
  if (listed.dividends || (value.role !== 'close' && value.role !== 'price')) return listed;
  const statements = companions.filter(
    ({ column: { role, owner } }) =>
      (role === 'previous' || role === 'return' || role === 'change') && (owner === null || owner === value.owner),
  );
  const splits = impliedSplits(statements, prices, rows, reading.decisions);
  return splits ? { splits } : {};
}

function withoutQuoteSigns(values: Float64Array, { column, rows }: Draft): Float64Array {
  const marked = isCrspPrice(column) ? rows.indexes.filter((_, at) => values[at] < 0) : [];
  if (marked.length === 0) return values;
  rows.note('bid-ask-prices', `The minus sign in ${rows.list(marked)} marks a mean of bid and ask, and was dropped.`);
  return values.map(Math.abs);
}

function finish(each: Draft, kind: SeriesKind, unit: SeriesData['unit'], reading: Reading): SeriesData {
  const { security, rows, read, column } = each;
  if (kind === 'price' && each.values.includes(0)) dropZeroPrices(rows, read.values);
  dropTimeOfDay(rows);
  keepOneRowPerDate(rows, read.values, reading.decisions);
  const asRead = rows.indexes.length === each.values.length ? each.values : pick(read.values, rows.indexes);
  const values = kind === 'price' ? withoutQuoteSigns(asRead, each) : asRead;
  const companions = companionsOf(each, reading);
  const bars = barsOf(column, kind, companions);
  const series: SeriesData = {
    name: security.name,
    column: column.lastLine ?? (column.heading || null),
    origin: reading.origin,
    kind,
    unit,
    dates: rows.dates,
    values,
    ...(kind === 'price' && adjustmentsOf(each, values, companions, reading)),
    ...(kind === 'return' && security.others.some(isCrspPrice) && { splitsKnown: true }),
    ...(bars && { bars }),
    regressors: companions.map(({ name, values: own }) => ({ name, values: own })),
    notes: rows.notes,
  };
  noteOddities(series, rows);
  return withJumpsNoted(series, (row) => rows.place(row), reading.decisions);
}

export function assembleSeries(securities: NamedSecurity[], reading: Reading): SeriesData[] {
  const { decisions } = reading;
  reading.numbers.readAhead(securities.flatMap(({ value, others }) => [value, ...others]));
  const all = orderedRows(securities, reading).map((rows, at) => draft(securities[at], rows, reading));
  const drafts = all.filter(({ values }) => values.length > 0);
  if (drafts.length === 0) throw new InputError(`There are no values under ${quoted(columnName(all[0].column))}.`);
  const kinds = chooseKinds(drafts, decisions);
  const units = chooseUnits(drafts, kinds, decisions);
  const series = drafts
    .map((each, at) => finish(each, kinds[at], units[at], reading))
    .filter(({ values }) => values.length > 0);
  if (series.length === 0)
    throw new InputError('Every price is 0. If the values are returns, say so with --kind return.');
  const read = new Set(series.map(({ name }) => name));
  const empty = securities.filter(({ name }) => !read.has(name));
  if (empty.length > 0)
    decisions.note('empty-series', `Left out ${firstFew(empty, ({ name }) => quoted(name))}, with no values.`);
  return series;
}
