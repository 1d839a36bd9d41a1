import { InputError } from '../../core/errors.ts';
import type { Decisions } from '../decisions.ts';
import { spread } from '../statistics.ts';
import { type Column, cellAt, columnChoice, columnName, columnsNamed, type Table } from '../table/columns.ts';
import { isPropertyValue } from '../table/headings.ts';
import type { NumberReader } from '../table/numbers.ts';
import type { Panel } from '../table/timeline.ts';
import { meaningOf } from '../table/vocabulary.ts';
import type { Choice } from '../types.ts';
import { firstFew, quoted } from '../wording.ts';
import { withBarRoles } from './bars.ts';
import { bestValue, byHeading, groupColumns, isUnownedValue, isValue } from './groups.ts';
import { findNameColumns, namingColumns, rowsByField } from './long-form.ts';

/** Where one security's figures lie in a table. */
export interface Security {
  /** Null where only the file's name can name it. */
  name: string | null;
  value: Column;
  others: Column[];
  nameColumns?: Column[];
  /** Of the table. Absent for all of them. */
  rows?: number[];
  times: Float64Array | null;
}

const MOST_CHOICES = 500;

function numericColumns(table: Table, columns: Column[], decisions: Decisions): Column[] {
  // A close that cannot be read must be refused, and not passed over for the open.
  const numeric = columns.filter(
    (column) =>
      column.type === 'number' ||
      column.role === 'split' ||
      (isUnownedValue(column) && /\d/.test(String(cellAt(table, 0, column)))),
  );
  if (decisions.options.column !== undefined || numeric.every(({ heading }) => heading === '')) return numeric;
  const isAside = ({ heading, owner, fullness }: Column): boolean => heading === '' && !owner && fullness < 0.5;
  if (numeric.some(isAside)) {
    const names = firstFew(numeric.filter(isAside), columnName);
    decisions.note('unheaded-columns', `Left out ${names.toLowerCase()}, with no heading and few values.`);
  }
  return numeric.filter((column) => !isAside(column));
}

function chooseNameColumns(table: Table, panel: Panel, candidates: Column[], decisions: Decisions): Column[] {
  const { layout, nameColumn } = decisions.options;
  if (layout === 'single' || layout === 'wide') return [];
  if (nameColumn !== undefined) {
    const names = table.columns.some(({ heading }) => heading === nameColumn) ? [nameColumn] : nameColumn.split('+');
    return names.map((name) => columnsNamed(table, name.trim())[0]);
  }
  const found = findNameColumns(table, candidates, panel.times);
  if (found.length > 0 || layout !== 'long') return found;
  if (candidates.length === 0) throw new InputError('No column names the securities, so this is not long form.');
  return [candidates[0]];
}

/** The name that a column gives to every row. One of flags or remarks, which most rows leave blank, gives none. */
function statedName(table: Table, labels: Column[], candidates: Column[]): string | null {
  const isSteady = (column: Column): boolean =>
    spread(table.rows.length, 50).every((index) => cellAt(table, index, column) === cellAt(table, 0, column));
  const label =
    labels[0] ?? candidates.find((column) => column.type === 'text' && column.heading === '' && isSteady(column));
  const name = label ? String(cellAt(table, 0, label)) : '';
  return name === '' || isPropertyValue(name) ? null : name;
}

function panelSecurities(table: Table, panel: Panel, numbers: NumberReader, decisions: Decisions): Security[] {
  const { layout, column: chosen } = decisions.options;
  const candidates = namingColumns(table, panel);
  const nameColumns = chooseNameColumns(table, panel, candidates, decisions);
  const labels = candidates.filter(({ role }) => role !== null);
  const unnamed = panel.columns.filter((column) => !nameColumns.includes(column) && !labels.includes(column));
  const numeric = numericColumns(table, unnamed, decisions);
  if (numeric.length === 0) return [];
  const unexplained = layout !== 'wide' && !numeric.some(isValue);
  const columns = (unexplained && withBarRoles(numeric, numbers, panel.times, decisions)) || numeric;
  const { groups, shared } = groupColumns(columns, nameColumns.length > 0 ? 'long' : layout);
  const stated = groups.length === 1 ? statedName(table, labels, groups[0].name === null ? candidates : []) : null;
  if (!layout && groups.length >= 4 && columns.every(({ heading, owner }) => heading === '' && owner === null)) {
    decisions.note(
      'assumed-layout',
      "The columns have no headings and do not behave as one security's bars, so each was read as a security.",
    );
  }
  const eligible = chosen === undefined ? null : new Set(columnsNamed(table, chosen).map(({ index }) => index));

  return [...groups, ...(eligible ? shared.map(byHeading) : [])].flatMap((group) => {
    const values = group.columns.filter(({ index }) => eligible?.has(index) ?? true);
    if (values.length === 0) return [];
    const value = bestValue(values);
    const others = [...group.columns, ...shared].filter((column) => column !== value);
    const security = { name: stated ?? group.name, value, others, times: panel.times };
    if (nameColumns.length === 0) return [security];
    return [...rowsByField(table, nameColumns, decisions)].map(([name, rows]) => ({
      ...security,
      name: name || null,
      nameColumns,
      rows,
    }));
  });
}

/** In a wide file, the regressor is a column that would otherwise be a series. */
function withRegressor(table: Table, securities: Security[], regressor: string, wanted: string[]): Security[] {
  const named = columnsNamed(table, regressor);
  const isNamed = ({ index }: Column): boolean => named.some((column) => column.index === index);
  const source = securities.find(({ value }) => isNamed(value));
  const rest = securities.filter(({ name, value }) => value !== source?.value || wanted.includes(name ?? ''));
  return (rest.length > 0 ? rest : securities).map((security) => {
    const own = security.others.find(isNamed);
    const column = own ?? source?.value ?? named[0];
    if (column.type !== 'number') throw new InputError(`The regressor ${quoted(regressor)} does not hold numbers.`);
    if (!own && source && source.times !== security.times) {
      throw new InputError(`The regressor ${quoted(regressor)} has dates of its own. Put it beside the same dates.`);
    }
    // It takes the name that the user knows it by.
    return {
      ...security,
      others: [...security.others.filter((each) => each !== own), { ...column, heading: regressor }],
    };
  });
}

function valueReason({ role, heading }: Column): string {
  if (role === 'adjusted') return 'The adjusted close takes in dividends and splits.';
  if (role !== 'close') return 'It is the likeliest column of values.';
  return meaningOf(heading).role === role ? 'It is the close.' : 'It behaves as the close of each bar.';
}

function recordLayout(table: Table, securities: Security[], decisions: Decisions): void {
  const [{ value, others, nameColumns }] = securities;
  const choicesOf = (columns: Column[]): Choice[] =>
    columns.slice(0, MOST_CHOICES).map((each) => columnChoice(table, each));
  const own = [value, ...others].sort((a, b) => a.index - b.index);
  if (nameColumns) {
    const choices = choicesOf(table.columns.filter(({ type }) => type === 'text' || type === 'number'));
    const keys = nameColumns.map((column) => columnChoice(table, column));
    const chosen =
      keys.length > 1
        ? { value: keys.map((key) => key.value).join('+'), label: keys.map((key) => key.label).join(' + ') }
        : keys[0];
    if (keys.length > 1) choices.unshift(chosen);
    decisions.record('layout', 'long', `${quoted(chosen.label)} names each row's security.`);
    decisions.record('nameColumn', chosen.value, 'It parts the rows into series.', choices);
  }
  if (nameColumns || securities.length === 1) {
    decisions.record('layout', 'single', 'The headings name no other.');
    decisions.record('column', columnChoice(table, value).value, valueReason(value), choicesOf(own));
    return;
  }
  decisions.record('layout', 'wide', 'The headings name securities.');
  const fields = own.filter(({ owner }) => owner !== null && owner === value.owner);
  if (fields.length > 1) {
    // AAPL.Close is chosen as "close", which then holds for every security.
    const field = ({ heading, role }: Column): string =>
      meaningOf(heading).owner === null ? heading : (role ?? heading);
    const choices = fields.map((column) => ({ value: field(column), label: field(column) }));
    decisions.record('column', field(value), valueReason(value), choices);
  } else {
    const choices = [{ value: '', label: 'None' }, ...choicesOf(securities.map((security) => security.value))];
    decisions.record('regressor', decisions.options.regressor ?? '', 'Every column is a series.', choices);
  }
}

export function findSecurities(table: Table, panels: Panel[], numbers: NumberReader, decisions: Decisions): Security[] {
  const securities = panels.flatMap((panel) => panelSecurities(table, panel, numbers, decisions));
  const { column, regressor, regressors = [], series = [] } = decisions.options;
  if (securities.length === 0) {
    throw new InputError(column ? `The column ${quoted(column)} holds no values.` : 'No column of values was found.');
  }
  const empty = table.columns.filter(({ type, heading }) => type === 'empty' && heading !== '');
  if (empty.length > 0 && (securities[0].others.length === 0 || empty.some(isValue))) {
    decisions.note('empty-columns', `Left out ${firstFew(empty, ({ heading }) => quoted(heading))}, with no values.`);
  }
  recordLayout(table, securities, decisions);
  const has = (name: string): boolean =>
    table.columns.some(({ heading }) => heading.toLowerCase() === name.toLowerCase());
  const carried = [...new Set([...(regressor ? [regressor] : []), ...regressors.filter(has)])];
  return carried.reduce((kept, name) => withRegressor(table, kept, name, series), securities);
}
