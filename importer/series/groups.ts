import { countOf } from '../statistics.ts';
import type { Column } from '../table/columns.ts';
import { type Role, VALUE_ROLES } from '../table/vocabulary.ts';
import type { Layout } from '../types.ts';

/** The columns of one security. */
export interface Group {
  name: string | null;
  columns: Column[];
}

export interface Grouping {
  groups: Group[];
  /** Regressors for every group. */
  shared: Column[];
}

const BAR_ROLES: (Role | null)[] = ['open', 'high', 'low', 'quote'];
const ACCESSORY_ROLES: (Role | null)[] = [...BAR_ROLES, 'volume', 'amount', 'change', 'previous', 'dividend', 'split'];

export function isValue({ role }: Column): boolean {
  return role !== null && VALUE_ROLES.includes(role);
}

/** A plain "Close", as against the "VIX Close" that may stand beside it. */
export function isUnownedValue(column: Column): boolean {
  return isValue(column) && column.owner === null;
}

/** CRSP's prices are unadjusted, and negative where they are the mean of bid and ask. */
export function isCrspPrice({ heading }: Column): boolean {
  return /^(?:dly|mth)?prc$/i.test(heading);
}

function isAccessory({ role }: Column): boolean {
  return ACCESSORY_ROLES.includes(role);
}

function byOwner(column: Column): Group {
  return { name: column.owner ?? (column.heading || null), columns: [column] };
}

export function byHeading(column: Column): Group {
  return { name: column.heading || null, columns: [column] };
}

/** LOW, NAV and BID among other tickers are securities, and so is "Value" among other factors. */
function areAllNames(columns: Column[]): boolean {
  const known = columns.filter((column) => isValue(column) || isAccessory(column));
  if (columns.length - known.length < Math.max(2, columns.length / 2 + 0.5)) return false;
  if (known.every(({ heading }) => /^value$/i.test(heading))) return true;
  const tickers = countOf(columns, ({ heading }) => /^(?:[A-Z0-9.^=-]{1,12}|[a-z]{1,4})$/.test(heading));
  const fields = known.some(({ heading }) => heading.length > 4 || /^(?:ret|retx|prc|last|adj)$/i.test(heading));
  return tickers > 0.8 * columns.length && !fields && columns.length - known.length > 2;
}

function isOneSecurity(columns: Column[], owners: (string | null)[]): boolean {
  if (owners.length === 1 && owners[0] !== null) return columns.some(isValue);
  const values = columns.filter(isUnownedValue);
  if (values.length > 1 && values.every(({ heading }) => heading === values[0].heading)) return false;
  return values.length > 0 || countOf(columns, ({ role, owner }) => owner === null && BAR_ROLES.includes(role)) > 1;
}

/** Several fields for each of several securities, as in AAPL.Close, AAPL.Volume, MSFT.Close and MSFT.Volume. */
function byFields(columns: Column[]): Grouping | null {
  const groups = [...Map.groupBy(columns, ({ owner }) => owner)]
    .map(([name, own]) => ({ name, columns: own }))
    .filter((group) => group.name !== null && group.columns.some(isValue));
  if (groups.every((group) => group.columns.length === 1)) return null;
  const names = new Set(groups.map(({ name }) => name));
  // "Real Price" and "Real Dividend" do not make the other columns of a table their regressors.
  const rest = countOf(columns, (column) => !names.has(column.owner) && !isAccessory(column));
  if (countOf(groups, (group) => group.columns.length > 1) < 2 && rest > 1) return null;
  return { groups, shared: columns.filter(({ owner }) => !names.has(owner)) };
}

/** Groups a panel's columns of numbers by the security that they describe. */
export function groupColumns(columns: Column[], chosen: Layout | undefined): Grouping {
  const owners = [...new Set(columns.map(({ owner }) => owner))];
  const single = { groups: [{ name: owners.length === 1 ? owners[0] : null, columns }], shared: [] };
  const wide = { groups: columns.map(byHeading), shared: [] };
  if (chosen === 'single' || chosen === 'long') return single;
  if (columns.length === 1) {
    return isValue(columns[0]) || isAccessory(columns[0]) ? single : { groups: [byOwner(columns[0])], shared: [] };
  }
  if (owners.length === 1 && owners[0] === null && areAllNames(columns)) return wide;
  if (isOneSecurity(columns, owners)) return chosen === 'wide' ? wide : single;
  const fielded = byFields(columns);
  if (fielded) return fielded;
  // A "Low" with no "High" beside it is a ticker.
  const leads = (column: Column): boolean =>
    chosen === 'wide' || !isAccessory(column) || (column.owner === null && BAR_ROLES.includes(column.role));
  const series = columns.filter(leads);
  if (series.length === 0) return single;
  // "Gold Price" beside "Oil" keeps its whole heading, but AAPL.Close beside MSFT.Close is AAPL.
  const alike = series.every(({ role, owner }) => owner !== null && role === series[0].role);
  const distinct = new Set(series.map(({ owner }) => owner)).size === series.length;
  return {
    groups: series.map(alike && distinct ? byOwner : byHeading),
    shared: columns.filter((each) => !leads(each)),
  };
}

export function bestValue(columns: Column[]): Column {
  const fullest = Math.max(...columns.map(({ fullness }) => fullness));
  const isFilled = ({ fullness }: Column): boolean => fullness >= fullest / 2;
  const own = columns.some(isUnownedValue) ? columns.filter(isUnownedValue) : columns;
  const roles: Role[] = columns.some(isCrspPrice) ? ['return', ...VALUE_ROLES] : VALUE_ROLES;
  // An adjusted close that is mostly blank would lose most of the history.
  const ranked = roles.flatMap((role) =>
    own.filter((each) => each.role === role && (role !== 'adjusted' || isFilled(each))),
  );
  return ranked[0] ?? columns.find((column) => isFilled(column) && !isAccessory(column)) ?? columns[0];
}
