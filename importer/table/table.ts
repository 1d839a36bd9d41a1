import { InputError } from '../../core/errors.ts';
import type { Note } from '../../core/types.ts';
import { type CellType, cellType } from '../cells/cell-type.ts';
import type { Decisions } from '../decisions.ts';
import { filledWidth, type Grid, transposed } from '../source/grid.ts';
import type { Sheet } from '../source/sheets.ts';
import { best, countOf, indexesOf, spread } from '../statistics.ts';
import { alignedWithRowNames, checkAlignment } from './alignment.ts';
import { type Block, type Blocks, findBlocks, hasDatesAcross } from './blocks.ts';
import type { Column, Table } from './columns.ts';
import { type Headings, readHeadings } from './headings.ts';
import { unfoldedMonths } from './month-grid.ts';
import { accountForOtherRows } from './other-rows.ts';
import { meaningOf } from './vocabulary.ts';

export interface Survey extends Blocks {
  grid: Grid;
  /** Says how the grid was made from the sheet's, where the two differ. */
  reshaped?: Note[];
}

const TRANSPOSED = {
  code: 'transposed',
  message: 'The series run across, so the row numbers in these notes count columns.',
};

export function surveySheet({ grid, separator }: Sheet): Survey {
  const unfolded = unfoldedMonths(grid, separator === 'space');
  if (unfolded) return { grid: unfolded.grid, reshaped: unfolded.notes, ...findBlocks(unfolded.grid) };
  const upright = { grid, ...findBlocks(grid) };
  if (upright.dated && upright.blocks.some(({ rows }) => rows.length > 2)) return upright;
  const oneLine = !upright.dated && grid.rows - upright.below.length === 1 && grid.width(0) >= 10;
  if (!oneLine && !hasDatesAcross(grid)) return upright;
  const turned = transposed(grid);
  return { grid: turned, reshaped: [TRANSPOSED], ...findBlocks(turned) };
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

function recordHeadings(headings: Headings, block: Block, decisions: Decisions): void {
  const rows = [...block.above.slice(-40), block.rows[0]];
  const choices = [{ value: 0, label: 'None' }, ...rows.map((row) => ({ value: row + 1, label: `Row ${row + 1}` }))];
  const reason = headings.row === null ? 'No row names the columns.' : 'It names the columns.';
  decisions.record('headerRow', (headings.row ?? -1) + 1, reason, choices);
}

/** o, h, l and c mean something only together: C alone is Citigroup. */
function withInitials(columns: Column[]): Column[] {
  const initials = { o: 'open', h: 'high', l: 'low', c: 'close', v: 'volume', t: 'date' } as const;
  const letters = columns.map(({ heading }) => heading.toLowerCase());
  if (columns.length > 24 || ![...'ohlc'].every((letter) => letters.includes(letter))) return columns;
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
    tabbed: sheet.separator === 'tab',
  });
  const headings = sheet.separator === null || found.respaced ? found : alignedWithRowNames(found, grid, rows, width);
  recordHeadings(headings, block, decisions);
  const columns = profiles.map((typed, index) => {
    const heading = headings.labels[index];
    const { role, owner } = meaningOf(heading);
    return {
      index,
      heading,
      lastLine: headings.lastLines?.[index],
      role,
      owner: headings.owners[index] ?? owner,
      ...typed,
    };
  });
  const table = { grid, separator: sheet.separator, rows, headingRows: headings.used, columns: withInitials(columns) };
  for (const { code, message } of survey.reshaped ?? []) decisions.note(code, message);
  if (!survey.reshaped) checkAlignment(table, headings);
  accountForOtherRows(grid, survey, block, decisions);
  return table;
}
