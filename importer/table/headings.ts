import { cellType } from '../cells/cell-type.ts';
import type { Grid } from '../source/grid.ts';
import { best, countOf } from '../statistics.ts';
import { meaningOf, normalised, type Role } from './vocabulary.ts';

/** Rows above the data that describe each column, but do not name it. */
const PROPERTY =
  /^(?:units?|unit multiplier|multiplier|magnitude|scale|currency|curr|freq|frequency|periodicity|time format|sources?|type|decimals|last updated?|updated|publication date|start|end|comments?|notes?|status|category|collection|seasonal adjustment|method|bbk \w+|einheit|dimension|dezimalstellen|stand vom|quelle|frequenz|kategorie|bemerkung|format der zeitangabe|unite|periodicite|unidad|unidades|frecuencia|fuente|periodicidad|单位|频率|来源|更新时间|単位)(?![\p{L}\d])/u;

/** What such a row says, whatever it is called. No security is named so. */
const PROPERTY_VALUE =
  /^(?:[dwmqab] )?(?:daily|weekly|monthly|quarterly|annual|yearly|business(?: daily)?|daily businessweek|taglich|monatlich|quotidienne?|mensuelle?|diari[ao]|mensual|p1[dmy]|original|end of period|(?:not )?seasonally adjusted|no value(?: available)?|kein wert(?: vorhanden)?|normal value(?: a)?|laborable|provisional|vorlaufig)$/;

const NAMING_TITLE =
  /^(?:code|codigo|codice|name|nom|nombre|nome|titre|titulo|titel|series?|bezeichnung|指标名称)(?![\p{L}\d])/u;

export function isPropertyValue(text: string): boolean {
  return PROPERTY_VALUE.test(normalised(text));
}

const MOST_HEADING_ROWS = 12;
const LONGEST_HEADING = 200;
const TIME_ROLES: (Role | null)[] = ['date', 'time', 'year', 'quarter', 'month', 'day', 'hour', 'minute'];

export interface Headings {
  /** The row of labels, if there is one. */
  row: number | null;
  /** That row and any other that was used. */
  used: number[];
  labels: string[];
  /** Each column's security, where a row names them. */
  owners: (string | null)[];
  lastLines?: (string | undefined)[];
  /** The headings are parted by spaces, and the rows by tabs. */
  respaced?: boolean;
}

interface Candidate {
  row: number;
  cells: string[];
  respaced?: boolean;
}

export function isTimeRole(role: Role | null): boolean {
  return TIME_ROLES.includes(role);
}

function tidied(cell: string | number): string {
  return String(cell)
    .slice(0, LONGEST_HEADING)
    .replace(/^#(?:N\/A.*|.*[!?])$|^[#\uFEFF]+\s*(?=\S)|^Unnamed: \d+.*/, '')
    .replace(/^<([^<>]*)>$/, '$1')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

/** With spaces between columns, "Adj Close" arrives as two cells. */
function rejoined(cells: string[], width: number): string[] {
  const joined = cells.filter((cell) => cell !== '');
  for (let at = joined.length - 2; at >= 0 && joined.length > width; at--) {
    const phrase = `${joined[at]} ${joined[at + 1]}`;
    const { role, owner } = meaningOf(phrase);
    if (role && owner === null) joined.splice(at--, 2, phrase);
  }
  return joined;
}

/** The words of a row that has too few cells, if they are one heading for each column. R leaves out the first. */
function respaced(cells: string[], width: number, isLast: boolean): string[] | null {
  const filled = cells.filter((cell) => cell !== '');
  if (cells.length >= width || !filled.some((cell) => cell.includes(' '))) return null;
  const words = rejoined(
    filled.flatMap((cell) => cell.split(' ')),
    0,
  );
  const known = countOf(words, (word) => meaningOf(word).role !== null);
  const namesDates = isTimeRole(meaningOf(words[0]).role);
  if (words.length === width)
    return namesDates || (cells.length < width - 1 && (known > 1 || (isLast && width > 3))) ? words : null;
  return words.length === width - 1 && cells.length < width - 1 && !namesDates && known > 1 ? ['', ...words] : null;
}

/** A name over a group of columns stands in its first cell only, as a merged cell does. */
function filledRight(cells: string[]): string[] {
  let last = '';
  return cells.map((cell) => {
    last = cell || last;
    return last;
  });
}

function describes(cells: string[], numeric: number[]): boolean {
  if (numeric.includes(0) || cells.some((cell) => isTimeRole(meaningOf(cell).role))) return false;
  return PROPERTY.test(normalised(cells[0])) || numeric.every((column) => isPropertyValue(cells[column]));
}

function labelScore({ cells }: Candidate, numeric: number[]): number {
  const labels = numeric.map((column) => cells[column]).filter((label) => label !== '');
  if (labels.length === 0) return -Infinity;
  const roles = countOf(labels, (label) => meaningOf(label).role !== null) / numeric.length;
  const figures = countOf(labels, (label) => cellType(label) !== 'text') / numeric.length;
  const namesDates = cells.some((cell) => isTimeRole(meaningOf(cell).role));
  // Among rows that each say one thing about the columns, the one that names them has no title, or a title such as "Code".
  const titled =
    !namesDates &&
    !numeric.includes(0) &&
    cells[0] !== '' &&
    meaningOf(cells[0]).role === null &&
    !NAMING_TITLE.test(normalised(cells[0]));
  const coded = labels.every((label) => /^[^\s]*[A-Z][^\s]*\.[^\s]+\.[^\s]+$/.test(label));
  const fullness = (labels.length + new Set(labels).size) / numeric.length;
  return (
    3 * roles +
    fullness -
    figures / 2 +
    Number(namesDates) / 2 -
    Number(titled) / 4 +
    Number(coded) / 4 -
    5 * Number(describes(cells, numeric))
  );
}

function findOwners(others: Candidate[], labels: string[], numeric: number[]): Candidate | undefined {
  const distinct = (names: string[]): number =>
    new Set(numeric.map((column) => `${names[column] ?? ''}\t${labels[column]}`)).size;
  const named = others.filter(({ cells }) => !PROPERTY.test(normalised(cells[0])) && !describes(cells, numeric));
  const keyed = named.find(
    ({ cells }) => !numeric.includes(0) && meaningOf(cells[0]).role === 'symbol' && numeric.every((at) => cells[at]),
  );
  if (keyed && distinct(keyed.cells) === numeric.length) return keyed;
  if (distinct([]) === numeric.length) return undefined;
  const filled = named.map(({ row, cells }) => ({ row, cells: filledRight(cells) })).reverse();
  const telling = best(filled, ({ cells }) => distinct(cells));
  return telling && distinct(telling.cells) > distinct([]) ? telling : undefined;
}

/** Joins a heading that is written over two rows, such as "Adj" above "Close", and fills in those left blank. */
function completed(main: Candidate, others: Candidate[], numeric: number[]): string[] {
  const upper = others.find(({ row }) => row === main.row - 1);
  return main.cells.map((label, column) => {
    const phrase = `${upper?.cells[column] ?? ''} ${label}`.trim();
    if (meaningOf(phrase).role === 'adjusted' && meaningOf(phrase).owner === null) return phrase;
    if (numeric.includes(column) && column > 0) return label;
    const dateHeading = others.find(({ cells }) => meaningOf(cells[column]).role === 'date')?.cells[column];
    const replaces = label === '' || (column === 0 && !numeric.includes(0) && !isTimeRole(meaningOf(label).role));
    return replaces && dateHeading ? dateHeading : label;
  });
}

/** Whether a row names groups of columns that each have the same fields below. */
function namesGroups(upper: string[], lower: string[], numeric: number[]): boolean {
  const names = filledRight(upper);
  const groups = [...Map.groupBy(numeric, (column) => names[column]).values()];
  return new Set(groups.map((columns) => columns.map((column) => lower[column]).join('\t'))).size === 1;
}

/**
 * Headings that were typed a word or two to a row. They reach to different heights, which rows that each say one thing
 * about every column do not.
 */
function wrappedHeadings(candidates: Candidate[], numeric: number[]): Headings | null {
  const last = candidates.at(-1);
  const namesDates = (column: number): boolean =>
    (column === 0 ? candidates : candidates.slice(-1)).some(({ cells }) => isTimeRole(meaningOf(cells[column]).role));
  const values = numeric.filter((column) => !namesDates(column));
  if (!last || values.length < 2) return null;
  // Above a blank row, words over a single column are a title.
  const adjoins = ({ cells, row }: Candidate, at: number): boolean => {
    const gap = (candidates[at + 1]?.row ?? row + 1) - row - 1;
    return gap === 0 || (gap === 1 && cells[0] === '' && countOf(values, (column) => cells[column] !== '') > 1);
  };
  const isLine = ({ cells, row }: Candidate, at: number): boolean =>
    adjoins(candidates[at], at) &&
    !describes(cells, numeric) &&
    // A title with its value beside it.
    (row === last.row ||
      (values[0] === 0 && last.cells[0] !== '') ||
      cells[0] === '' ||
      cells[values[0]] === '' ||
      isTimeRole(meaningOf(cells[0]).role)) &&
    values.some((column) => cells[column] !== '') &&
    values.every((column) => cellType(cells[column]) !== 'number');
  const lines = candidates.slice(candidates.findLastIndex((each, at) => !isLine(each, at)) + 1);
  if (lines.length < 2) return null;
  const heights = values.map((column) => countOf(lines, ({ cells }) => cells[column] !== ''));
  if (new Set(heights).size === 1 || countOf(heights, (height) => height > 1) === 0) return null;
  const standsAlone = ({ cells }: Candidate): boolean => {
    const labels = values.map((column) => cells[column]);
    const named =
      lines.length === 2 ||
      countOf(heights, (height) => height > 1) === 1 ||
      labels.some((label) => /^(?:close|adjusted)$/.test(`${meaningOf(label).role}`));
    return (
      named &&
      !labels.includes('') &&
      new Set(labels).size === labels.length &&
      cells.some((cell) => isTimeRole(meaningOf(cell).role))
    );
  };
  const grouped = lines
    .slice(0, -1)
    .some(
      ({ cells }) =>
        countOf(values, (column) => cells[column] !== '') > 1 &&
        cells.includes('', values[0]) &&
        namesGroups(cells, last.cells, values),
    );
  if (grouped || lines.some(standsAlone)) return null;
  const labels = last.cells.map((_, column) => {
    const words = lines.map(({ cells }) => cells[column]).filter((cell) => cell !== '');
    // A title may stand above the heading of the dates.
    return values.includes(column)
      ? words.join(' ')
      : (words.findLast((word) => isTimeRole(meaningOf(word).role)) ?? words.at(-1) ?? '');
  });
  const lastLines = last.cells.map((cell) =>
    cell !== '' && countOf(last.cells, (other) => other === cell) === 1 ? cell : undefined,
  );
  return { row: last.row, used: lines.map(({ row }) => row), labels, lastLines, owners: labels.map(() => null) };
}

export interface HeadingSearch {
  /** The rows that may hold headings. */
  rows: number[];
  /** The row that the user named. */
  chosen?: number;
  width: number;
  numeric: number[];
  spaced: boolean;
  tabbed: boolean;
}

export function readHeadings(grid: Grid, { rows, chosen, width, numeric, spaced, tabbed }: HeadingSearch): Headings {
  const isProperty = (row: number): boolean =>
    row !== chosen && grid.width(row) > 1 && PROPERTY.test(normalised(tidied(grid.cell(row, 0))));
  const reach = MOST_HEADING_ROWS + countOf(rows.slice(-4 * MOST_HEADING_ROWS), isProperty);
  const candidates = rows.slice(-reach).map((row): Candidate => {
    const written = Array.from({ length: grid.width(row) }, (_, column) => tidied(grid.cell(row, column)));
    const words = tabbed ? respaced(written, width, row === rows.at(-1)) : null;
    if (words) return { row, cells: words, respaced: true };
    const joined = spaced ? rejoined(written, width) : written;
    // More words than columns are a title.
    const cells = spaced && joined.length > width ? [] : joined;
    return { row, cells: Array.from({ length: width }, (_, column) => cells[column] ?? '') };
  });
  const wrapped = chosen === undefined && !spaced ? wrappedHeadings(candidates, numeric) : null;
  if (wrapped) return wrapped;
  const main =
    candidates.find(({ row }) => row === chosen) ??
    best(candidates.toReversed(), (candidate) => labelScore(candidate, numeric));
  if (!main || (chosen === undefined && labelScore(main, numeric) < -1)) {
    return { row: null, used: [], labels: Array(width).fill(''), owners: Array(width).fill(null) };
  }
  const others = candidates.filter((candidate) => candidate !== main);
  const labels = completed(main, others, numeric);
  const owners = findOwners(others, labels, numeric);
  return {
    row: main.row,
    used: owners ? [main.row, owners.row] : [main.row],
    labels,
    respaced: main.respaced,
    owners: labels.map((_, column) => owners?.cells[column] || null),
  };
}
