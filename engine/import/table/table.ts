import { InputError } from '../../../core/errors.ts';
import type { Choice, Separator } from '../../api/import.ts';
import { type CellType, cellType } from '../cells/cell-type.ts';
import type { Decisions } from '../decisions.ts';
import { type Cell, type Grid, rowCells, transposed } from '../source/grid.ts';
import type { Sheet } from '../source/sheets.ts';
import { best, countOf, indexesOf, spread } from '../statistics.ts';
import { firstFew, quoted, rowList } from '../wording.ts';
import { type Block, type Blocks, findBlocks, hasDatesAcross } from './blocks.ts';
import { type Headings, readHeadings } from './headings.ts';
import { type Meaning, meaningOf, normalised } from './vocabulary.ts';

export interface Column extends Meaning {
  index: number;
  /** '' where it has none. */
  heading: string;
  /** Of most of its cells. */
  type: CellType;
  /** The share of rows that hold that type. */
  fullness: number;
}

/** The rows of data in a sheet, and what their columns hold. */
export interface Table {
  grid: Grid;
  separator: Separator | null;
  /** The grid's row for each row of data. */
  rows: number[];
  headingRows: number[];
  columns: Column[];
}

export interface Survey extends Blocks {
  grid: Grid;
}

export function surveySheet({ grid }: Sheet): Survey {
  const upright = { grid, ...findBlocks(grid) };
  if (upright.dated && upright.blocks.some(({ rows }) => rows.length > 2)) return upright;
  if (!hasDatesAcross(grid)) return upright;
  const turned = transposed(grid);
  return { grid: turned, ...findBlocks(turned) };
}

export function cellAt({ grid, rows }: Table, index: number, column: Column): Cell {
  return grid.cell(rows[index], column.index);
}

export function columnName({ heading, index }: Column): string {
  return heading || `Column ${index + 1}`;
}

/** Each column once, by its heading where that tells it from the rest. */
export function columnChoice(table: Table, column: Column): Choice {
  const unique = column.heading !== '' && countOf(table.columns, ({ heading }) => heading === column.heading) === 1;
  return { value: unique ? column.heading : `${column.index + 1}`, label: columnName(column) };
}

/** The columns that a user's word names: by heading, by what the heading means, or by number. */
export function columnsNamed(table: Table, name: string): Column[] {
  const squeezed = (text: string): string => normalised(text).replaceAll(' ', '');
  const { role, owner } = meaningOf(name);
  const tests: ((column: Column) => boolean)[] = [
    (column) => columnName(column) === name,
    (column) => squeezed(name) !== '' && squeezed(columnName(column)) === squeezed(name),
    (column) => role !== null && owner === null && column.role === role,
    (column) => column.owner?.toLowerCase() === name.toLowerCase(),
    (column) => `${column.index + 1}` === name,
  ];
  for (const test of tests) if (table.columns.some(test)) return table.columns.filter(test);
  const known = table.columns.filter(({ type }) => type !== 'empty').map(columnName);
  throw new InputError(`There is no column ${quoted(name)}. The columns are ${firstFew(known, quoted, 12)}.`);
}

function profile(grid: Grid, rows: number[], column: number, sample: number[]): Pick<Column, 'type' | 'fullness'> {
  const types = sample.map((index) => cellType(grid.cell(rows[index], column)));
  const share = (type: CellType): number => countOf(types, (each) => each === type) / sample.length;
  // Letters or words among numbers stand for missing values.
  const type = best<CellType>(['number', 'date', 'time', 'text'], (each) => share(each) * (each === 'text' ? 0.25 : 1));
  if (share(type) > 0) return { type, fullness: share(type) };
  // Dividends, or a security that was listed for a short while, can slip through the sample.
  const rare = rows.some((row) => /\d/.test(String(grid.cell(row, column))));
  return { type: rare ? 'number' : 'empty', fullness: 0 };
}

function chooseBlock({ blocks }: Survey, decisions: Decisions): Block {
  const { table, headerRow } = decisions.options;
  if (blocks.length === 0) throw new InputError('No rows of numbers were found.');
  const most = best(blocks, ({ rows }) => rows.length).rows.length;
  let index = blocks.findIndex(({ rows }) => rows.length >= most / 2);
  if (headerRow) index = blocks.findIndex(({ rows }) => rows[rows.length - 1] >= headerRow);
  if (index < 0) throw new InputError(`There are no rows of numbers below row ${headerRow}.`);
  if (table !== undefined) index = table - 1;
  if (!blocks[index]) throw new InputError(`There is no table ${table}: the file has ${blocks.length}.`);
  if (blocks.length > 1) {
    const choices = blocks.slice(0, Math.max(50, index + 1)).map(({ rows }, at) => ({
      value: at + 1,
      label: `Rows ${rows[0] + 1}–${rows[rows.length - 1] + 1}`,
    }));
    decisions.record('table', index + 1, 'It is the first of the long tables.', choices);
  }
  const { above, rows, strays } = blocks[index];
  if (!headerRow) return blocks[index];
  const isAbove = (row: number): boolean => row < headerRow - 1;
  const isBelow = (row: number): boolean => row >= headerRow;
  if (!rows.some(isBelow)) throw new InputError(`That table has no rows of numbers below row ${headerRow}.`);
  return {
    above: [...above.filter(isAbove), headerRow - 1],
    rows: rows.filter(isBelow),
    strays: strays.filter(isBelow),
  };
}

function filledWidth(grid: Grid, row: number): number {
  let width = grid.width(row);
  while (width > 0 && grid.cell(row, width - 1) === '') width--;
  return width;
}

/** R leaves out the heading of its row names, which puts every other heading one column to the left. */
function alignedWithRowNames(headings: Headings, grid: Grid, rows: number[], width: number): Headings {
  if (headings.row === null || grid.width(headings.row) !== width - 1) return headings;
  const first = spread(rows.length, 20).map((index) => grid.cell(rows[index], 0));
  const counted = first.every(
    (cell, at) => /^\d+$/.test(`${cell}`) && (at === 0 || Number(cell) > Number(first[at - 1])),
  );
  const lastIsFraction = rows.slice(0, 20).every((row) => /^\d*$/.test(String(grid.cell(row, width - 1))));
  const { role } = meaningOf(headings.labels[0]);
  const datedByNames = cellType(first[0]) === 'date' && role !== 'date' && (role !== null || !lastIsFraction);
  const numbered = counted && Number(first[0]) < 10_000;
  if (!(datedByNames || numbered) || filledWidth(grid, rows[0]) !== width) return headings;
  return { ...headings, labels: ['', ...headings.labels.slice(0, -1)], owners: headings.owners.map(() => null) };
}

/** A comma inside an unquoted number, or a blank between spaces, moves every later cell into the wrong column. */
function checkAlignment({ grid, rows, separator }: Table, headings: Headings): void {
  if (separator !== 'comma' && separator !== 'space') return;
  const widths = rows.map((row) => filledWidth(grid, row));
  const headed = headings.labels.findLastIndex((label) => label !== '') + 1;
  const narrowest = rows.reduce((least, row, at) => {
    return widths[at] > 1 && at < rows.length - 1 ? Math.min(least, grid.width(row)) : least;
  }, Infinity);
  const expected =
    headings.row === null ? narrowest : Math.max(headed, separator === 'comma' ? grid.width(headings.row) : 0);
  const wide = widths.findIndex(
    (width, at) => width > expected && cellType(grid.cell(rows[at], width - 1)) === 'number',
  );
  if (wide >= 0) {
    throw new InputError(
      `Row ${rows[wide] + 1} has ${widths[wide]} cells where ${expected} are expected, so its columns cannot be told apart. ` +
        'Put quotes round any value that holds the separator, or name another with --separator.',
    );
  }
  const short = separator === 'space' ? widths.findIndex((width) => width > 1 && width < expected) : -1;
  if (short >= 0 && short < rows.length - 1) {
    throw new InputError(
      `Row ${rows[short] + 1} has ${widths[short]} cells where ${expected} are expected, and spaces do not show which is blank. ` +
        'Write NA in the blank, or save the file as CSV.',
    );
  }
}

function noteUnread(survey: Survey, block: Block, decisions: Decisions): void {
  const { grid } = survey;
  const holdsNumber = (row: number): boolean => rowCells(grid, row).some((cell) => cellType(cell) === 'number');
  const others = survey.blocks.filter(({ rows }) => rows.at(-1) !== block.rows.at(-1) && rows.length > 1);
  if (others.length > 0) {
    const spans = firstFew(others, ({ rows }) => `${rows[0] + 1}–${rows[rows.length - 1] + 1}`);
    decisions.note('other-tables', `Rows ${spans} belong to other tables and were not read.`);
  }
  const strays = block.strays.filter(holdsNumber);
  if (survey.dated && strays.length > Math.max(3, 0.05 * block.rows.length)) {
    const example = quoted(rowCells(grid, strays[0]).join(' '));
    throw new InputError(`No date can be read in ${rowList(strays)}, such as ${example}. Correct or remove them.`);
  }
  const loose = survey.blocks.at(-1)?.rows.at(-1) === block.rows.at(-1) ? survey.below.filter(holdsNumber) : [];
  const skipped = [...(survey.dated ? strays : block.strays), ...loose];
  if (skipped.length > 0) {
    decisions.note('skipped-rows', `Left out ${rowList(skipped)}, with no ${survey.dated ? 'date' : 'value'} to read.`);
  }
}

function recordHeadings(headings: Headings, block: Block, decisions: Decisions): void {
  const rows = [...block.above.slice(-40), block.rows[0]];
  const choices = [{ value: 0, label: 'None' }, ...rows.map((row) => ({ value: row + 1, label: `Row ${row + 1}` }))];
  const reason = headings.row === null ? 'No row names the columns.' : 'It names the columns of numbers.';
  decisions.record('headerRow', (headings.row ?? -1) + 1, reason, choices);
}

/** o, h, l and c mean something only together: C alone is Citigroup. */
function withInitials(columns: Column[]): Column[] {
  const initials = { o: 'open', h: 'high', l: 'low', c: 'close', v: 'volume', t: 'date' } as const;
  const letters = columns.map(({ heading }) => heading.toLowerCase());
  if (columns.length > 10 || ![...'ohlc'].every((letter) => letters.includes(letter))) return columns;
  return columns.map((column, at) =>
    Object.hasOwn(initials, letters[at]) ? { ...column, role: initials[letters[at] as keyof typeof initials] } : column,
  );
}

export function readTable(sheet: Sheet, survey: Survey, decisions: Decisions): Table {
  const { grid } = survey;
  const { headerRow } = decisions.options;
  const block = chooseBlock(survey, decisions);
  const { rows } = block;
  const width = rows.reduce((most, row) => (grid.width(row) > most ? Math.max(most, filledWidth(grid, row)) : most), 0);
  const sample = spread(rows.length, width > 200 ? 50 : 200);
  const profiles = Array.from({ length: width }, (_, column) => profile(grid, rows, column, sample));
  const found = readHeadings(grid, {
    rows: headerRow === 0 ? [] : block.above,
    chosen: headerRow ? headerRow - 1 : undefined,
    width,
    numeric: indexesOf(width, (column) => profiles[column].type === 'number'),
    spaced: sheet.separator === 'space',
  });
  const headings = sheet.separator === null ? found : alignedWithRowNames(found, grid, rows, width);
  recordHeadings(headings, block, decisions);
  const columns = profiles.map((typed, index) => {
    const heading = headings.labels[index];
    const { role, owner } = meaningOf(heading);
    return { index, heading, role, owner: headings.owners[index] ?? owner, ...typed };
  });
  const table = { grid, separator: sheet.separator, rows, headingRows: headings.used, columns: withInitials(columns) };
  if (grid === sheet.grid) checkAlignment(table, headings);
  else decisions.note('transposed', 'The dates run across, so the row numbers in these notes count columns.');
  noteUnread(survey, block, decisions);
  return table;
}
