import { InputError } from '../../../core/errors.ts';
import type { Layout } from '../../api/import.ts';
import type { Decisions } from '../decisions.ts';
import { countOf } from '../statistics.ts';
import type { NumberReader } from '../table/numbers.ts';
import { type Column, cellAt, columnChoice, columnName, columnsNamed, type Table } from '../table/table.ts';
import type { Panel } from '../table/timeline.ts';
import { meaningOf, type Role, VALUE_ROLES } from '../table/vocabulary.ts';
import { quoted } from '../wording.ts';
import { withBarRoles } from './bars.ts';
import { findNameColumn, namingColumns, rowsByName } from './long-form.ts';

/** Where one security's figures lie in a table. */
export interface Security {
  /** Null where only the file's name can name it. */
  name: string | null;
  value: Column;
  others: Column[];
  nameColumn?: Column;
  /** Of the table. Absent for all of them. */
  rows?: number[];
  times: Float64Array | null;
}

interface Group {
  name: string | null;
  columns: Column[];
}

const BAR_ROLES: (Role | null)[] = ['open', 'high', 'low', 'quote', 'volume', 'amount', 'change', 'dividend', 'split'];

function isValue({ role }: Column): boolean {
  return role !== null && VALUE_ROLES.includes(role);
}

function isAccessory({ role }: Column): boolean {
  return BAR_ROLES.includes(role);
}

/** LOW, NAV and BID among other tickers are securities, not kinds of column. */
function areTickers(columns: Column[]): boolean {
  const unknown = countOf(columns, (column) => !isValue(column) && !isAccessory(column));
  const tickerLike = columns.every(({ heading }) => /^[A-Z0-9.^=-]{1,12}$/.test(heading) || heading.length > 12);
  const sure = columns.some(({ heading }) => /^(?:CLOSE|PRICE|RETURN|RET|PRC|VOLUME)$/.test(heading));
  return tickerLike && !sure && unknown > columns.length / 2;
}

function ownColumn(column: Column): Group {
  return { name: column.owner ?? (column.heading || null), columns: [column] };
}

/** Groups columns by the security that their headings name. The rest are `shared` by all as regressors. */
function groupColumns(columns: Column[], chosen: Layout | undefined): { groups: Group[]; shared: Column[] } {
  const owners = new Set(columns.map(({ owner }) => owner));
  const sole = owners.size === 1 ? columns[0].owner : null;
  const single = { groups: [{ name: sole, columns }], shared: [] };
  if (chosen === 'single' || chosen === 'long') return single;
  if (columns.length === 1) {
    return {
      groups: [isValue(columns[0]) || isAccessory(columns[0]) ? single.groups[0] : ownColumn(columns[0])],
      shared: [],
    };
  }
  const byHeading = (column: Column): Group => ({ name: column.heading || null, columns: [column] });
  if (areTickers(columns) && owners.size === 1 && sole === null) return { groups: columns.map(byHeading), shared: [] };
  const unowned = columns.filter(({ owner }) => owner === null);
  const bars = countOf(unowned, ({ role }) => role === 'open' || role === 'high' || role === 'low' || role === 'quote');
  const values = unowned.filter(isValue);
  const repeated = values.length > 1 && new Set(values.map(({ heading }) => heading)).size === 1;
  if (!repeated && (values.length > 0 || bars >= 2 || (sole !== null && columns.some(isValue)))) {
    return chosen === 'wide' ? { groups: columns.map(byHeading), shared: [] } : single;
  }
  const owned = [...Map.groupBy(columns, ({ owner }) => owner)].flatMap(([name, group]) =>
    name === null ? [] : [{ name, columns: group }],
  );
  const leads = (column: Column): boolean => !isAccessory(column) || chosen === 'wide';
  const full = owned.filter((group) => group.columns.some(leads));
  if (full.some((group) => group.columns.length > 1 && group.columns.some(isValue))) {
    const valued = full.filter((group) => group.columns.some(isValue));
    return { groups: valued, shared: columns.filter((column) => !valued.some(({ name }) => name === column.owner)) };
  }
  const series = columns.filter(leads);
  if (series.length === 0) return single;
  // "Gold Price" beside "Oil" keeps its whole heading, but AAPL.Close beside MSFT.Close is AAPL.
  const alike = series.every(({ role, owner }) => owner !== null && role === series[0].role);
  const distinct = new Set(series.map(({ owner }) => owner)).size === series.length;
  return {
    groups: series.map(alike && distinct ? ownColumn : byHeading),
    shared: columns.filter((each) => !leads(each)),
  };
}

function bestValue(columns: Column[]): Column {
  const fullest = Math.max(...columns.map(({ fullness }) => fullness));
  const filled = columns.filter(({ fullness }) => fullness >= fullest / 2);
  // CRSP's prices are unadjusted, while its returns take in dividends and splits.
  const crsp = columns.some(({ heading }) => /^(?:dly|mth)?prc$/i.test(heading));
  const roles: Role[] = crsp ? ['return', ...VALUE_ROLES] : VALUE_ROLES;
  for (const role of roles) {
    const matches = (role === 'adjusted' ? filled : columns).filter((column) => column.role === role);
    const match = matches.find(({ owner }) => owner === null) ?? matches.find(() => !columns.some(isUnownedValue));
    if (match) return match;
  }
  return filled.find((column) => !isAccessory(column)) ?? filled[0];
}

function isUnownedValue(column: Column): boolean {
  return isValue(column) && column.owner === null;
}

function numericColumns(table: Table, panel: Panel, excluded: Column[], decisions: Decisions): Column[] {
  const numeric = panel.columns.filter(
    // A close that cannot be read must be refused, and not passed over for the open.
    (column) =>
      !excluded.includes(column) &&
      (column.type === 'number' || (isUnownedValue(column) && /\d/.test(String(cellAt(table, 0, column))))),
  );
  const headed = numeric.filter(({ heading, owner }) => heading !== '' || owner !== null);
  if (headed.length === 0 || headed.length === numeric.length || decisions.options.column !== undefined) return numeric;
  const bare = numeric.filter((column) => !headed.includes(column) && column.fullness < 0.5);
  for (const column of bare)
    decisions.note('unheaded-column', `${columnName(column)} has no heading and few values, and was not read.`);
  return numeric.filter((column) => !bare.includes(column));
}

function chooseNameColumn(table: Table, panel: Panel, candidates: Column[], decisions: Decisions): Column | undefined {
  const { layout, nameColumn } = decisions.options;
  if (nameColumn !== undefined) return columnsNamed(table, nameColumn)[0];
  if (layout === 'single' || layout === 'wide') return undefined;
  const found = findNameColumn(table, candidates, panel.times) ?? (layout === 'long' ? candidates[0] : undefined);
  if (!found && layout === 'long') throw new InputError('No column names the securities. Name one with --name-column.');
  return found;
}

function withChosenValue(table: Table, groups: Group[], name: string): (Group & { value: Column })[] {
  const named = columnsNamed(table, name).map(({ index }) => index);
  const chosen = groups.flatMap((group) => {
    const matches = group.columns.filter(({ index }) => named.includes(index));
    return matches.length > 0 ? [{ ...group, value: bestValue(matches) }] : [];
  });
  return chosen;
}

function panelSecurities(table: Table, panel: Panel, numbers: NumberReader, decisions: Decisions): Security[] {
  const { layout, column: chosen } = decisions.options;
  const candidates = namingColumns(table, panel.columns);
  const nameColumn = chooseNameColumn(table, panel, candidates, decisions);
  const labels = candidates.filter(({ role }) => role !== null);
  const numeric = numericColumns(table, panel, nameColumn ? [nameColumn, ...labels] : labels, decisions);
  if (numeric.length === 0) return [];
  const unexplained = layout !== 'wide' && !numeric.some(isValue);
  const columns = (unexplained && withBarRoles(numeric, numbers, panel.times)) || numeric;
  const { groups, shared } = groupColumns(columns, nameColumn ? 'long' : layout);
  let valued = groups.map((group) => ({ ...group, value: bestValue(group.columns) }));
  if (chosen !== undefined) valued = withChosenValue(table, [...groups, ...shared.map(ownColumn)], chosen);
  const label = labels[0] ?? candidates.find(({ type, heading }) => type === 'text' && heading === '');
  const stated = label && groups.length === 1 ? String(cellAt(table, 0, label)) || null : null;
  return valued.flatMap(({ name, value, columns: own }) => {
    const security = { value, others: [...own, ...shared].filter((each) => each !== value), times: panel.times };
    if (!nameColumn) return [{ ...security, name: stated ?? name }];
    return [...rowsByName(table, nameColumn)].map(([key, rows]) => ({
      ...security,
      name: key || null,
      nameColumn,
      rows,
    }));
  });
}

/** In a wide file, the regressor is a column that would otherwise be a series. */
function withRegressor(table: Table, securities: Security[], decisions: Decisions): Security[] {
  const { regressor, series } = decisions.options;
  if (!regressor) return securities;
  const named = columnsNamed(table, regressor);
  const isNamed = ({ index }: Column): boolean => named.some((column) => column.index === index);
  const source = securities.find(({ value }) => isNamed(value));
  const rest = securities.filter((security) => security !== source || series?.includes(security.name ?? ''));
  return (rest.length > 0 ? rest : securities).map((security) => {
    const own = security.others.find(isNamed);
    const column = own ?? source?.value ?? named[0];
    if (column.type !== 'number') throw new InputError(`The regressor ${quoted(regressor)} does not hold numbers.`);
    if (!own && source && source.times !== security.times) {
      throw new InputError(`The regressor ${quoted(regressor)} has dates of its own. Put it beside the same dates.`);
    }
    // It takes the name that the user knows it by.
    const renamed = { ...column, heading: regressor };
    return { ...security, others: [...security.others.filter((each) => each !== own), renamed] };
  });
}

function recordLayout(table: Table, securities: Security[], decisions: Decisions): void {
  const [{ value, others, nameColumn }] = securities;
  const choicesOf = (columns: Column[]) => columns.slice(0, 500).map((column) => columnChoice(table, column));
  if (nameColumn) {
    decisions.record('layout', 'long', `${quoted(columnName(nameColumn))} names each row's security.`);
    const choices = choicesOf(table.columns.filter(({ type }) => type === 'text' || type === 'number'));
    decisions.record('nameColumn', columnChoice(table, nameColumn).value, 'It parts the rows into series.', choices);
  } else if (securities.length > 1) {
    decisions.record('layout', 'wide', 'The headings name securities.');
  } else decisions.record('layout', 'single', 'The columns describe one security.');

  const wide = !nameColumn && securities.length > 1;
  if (wide && others.length === 0) {
    const choices = [{ value: '', label: 'None' }, ...choicesOf(securities.map((security) => security.value))];
    decisions.record('regressor', '', 'Every column is a series.', choices);
  }
  if (wide && others.every(({ owner }) => owner === null)) return;
  const choice = (column: Column) => {
    const field = column.owner !== null && meaningOf(column.heading).owner !== null ? column.role : column.heading;
    return wide && field ? { value: field, label: field } : columnChoice(table, column);
  };
  const reasons: Partial<Record<Role, string>> = {
    adjusted: 'The adjusted close takes in dividends and splits.',
    close: value.heading === '' ? 'It behaves as the close of each bar.' : 'It is the close.',
  };
  const own = [value, ...others].sort((a, b) => a.index - b.index).slice(0, 500);
  const reason = reasons[value.role ?? 'value'] ?? 'It is the likeliest column of values.';
  decisions.record('column', choice(value).value, reason, own.map(choice));
}

export function findSecurities(table: Table, panels: Panel[], numbers: NumberReader, decisions: Decisions): Security[] {
  const securities = panels.flatMap((panel) => panelSecurities(table, panel, numbers, decisions));
  const { column, regressor } = decisions.options;
  if (securities.length === 0) {
    throw new InputError(column ? `The column ${quoted(column)} holds no values.` : 'No column of values was found.');
  }
  if (regressor) {
    const others = securities.slice(0, 500).map(({ value }) => columnChoice(table, value));
    if (securities.length > 1 && !securities[0].nameColumn) {
      decisions.record('regressor', regressor, '', [{ value: '', label: 'None' }, ...others]);
    }
  }
  recordLayout(table, securities, decisions);
  return withRegressor(table, securities, decisions);
}
