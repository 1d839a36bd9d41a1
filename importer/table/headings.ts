import { cellType } from '../cells/cell-type.ts';
import type { Grid } from '../source/grid.ts';
import { best, countOf } from '../statistics.ts';
import { meaningOf, normalised, type Role } from './vocabulary.ts';

/** Rows above the data that describe each column, but do not name it. */
const PROPERTY =
  /^(?:units?|unit multiplier|multiplier|currency|curr|frequency|source|type|decimals|last update|publication date|start|end|comment|einheit|dimension|stand vom|unite|unidad|单位|频率|単位)\b/;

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
}

interface Candidate {
  row: number;
  cells: string[];
}

export function isTimeRole(role: Role | null): boolean {
  return TIME_ROLES.includes(role);
}

function tidied(cell: string | number): string {
  return String(cell)
    .slice(0, LONGEST_HEADING)
    .replace(/^#(?:N\/A.*|.*[!?])$|^[#\uFEFF]+\s*(?=\S)|^Unnamed: \d+.*/, '')
    .replace(/^<(.*)>$/, '$1')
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

/** A name over a group of columns stands in its first cell only, as a merged cell does. */
function filledRight(cells: string[]): string[] {
  let last = '';
  return cells.map((cell) => {
    last = cell || last;
    return last;
  });
}

function labelScore({ cells }: Candidate, numeric: number[]): number {
  const labels = numeric.map((column) => cells[column]).filter((label) => label !== '');
  if (labels.length === 0) return -Infinity;
  const roles = countOf(labels, (label) => meaningOf(label).role !== null) / numeric.length;
  const figures = countOf(labels, (label) => cellType(label) !== 'text') / numeric.length;
  const namesDates = cells.some((cell) => isTimeRole(meaningOf(cell).role));
  const describes = !namesDates && !numeric.includes(0) && PROPERTY.test(normalised(cells[0]));
  const fullness = (labels.length + new Set(labels).size) / numeric.length;
  return 3 * roles + fullness - figures / 2 + Number(namesDates) / 2 - 5 * Number(describes);
}

function findOwners(others: Candidate[], labels: string[], numeric: number[]): Candidate | undefined {
  const distinct = (names: string[]): number =>
    new Set(numeric.map((column) => `${names[column] ?? ''}\t${labels[column]}`)).size;
  const named = others.filter(({ cells }) => !PROPERTY.test(normalised(cells[0])));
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

export interface HeadingSearch {
  /** The rows that may hold headings. */
  rows: number[];
  /** The row that the user named. */
  chosen?: number;
  width: number;
  numeric: number[];
  spaced: boolean;
}

export function readHeadings(grid: Grid, { rows, chosen, width, numeric, spaced }: HeadingSearch): Headings {
  const candidates = rows.slice(-MOST_HEADING_ROWS).map((row) => {
    const written = Array.from({ length: grid.width(row) }, (_, column) => tidied(grid.cell(row, column)));
    const joined = spaced ? rejoined(written, width) : written;
    // More words than columns are a title.
    const cells = spaced && joined.length > width ? [] : joined;
    return { row, cells: Array.from({ length: width }, (_, column) => cells[column] ?? '') };
  });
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
    owners: labels.map((_, column) => owners?.cells[column] || null),
  };
}
