import { type CellType, cellType } from '../cells/cell-type.ts';
import { type Grid, isBlankRow, rowCells } from '../source/grid.ts';
import { countOf, indexesOf, spread } from '../statistics.ts';

/** One table of a sheet. */
export interface Block {
  /** The rows between the table before and this one's first data: titles and headings. */
  above: number[];
  rows: number[];
  /** Rows among the data that are not data. */
  strays: number[];
}

/** The columns that tell a row of data from any other: those of written dates, or else the fullest of numbers. */
interface Anchors {
  type: 'date' | 'number';
  columns: number[];
  numeric: number[];
}

function findAnchors(grid: Grid, filled: number[]): Anchors | null {
  const dates: number[] = [];
  const numbers: number[] = [];
  const sampleSize = grid.width(filled[filled.length >> 1]) > 200 ? 60 : 300;
  for (const index of spread(filled.length, sampleSize)) {
    rowCells(grid, filled[index]).forEach((cell, column) => {
      const type = cellType(cell);
      dates[column] = (dates[column] ?? 0) + Number(type === 'date');
      numbers[column] = (numbers[column] ?? 0) + Number(type === 'number');
    });
  }
  const [mostDates, mostNumbers] = [Math.max(...dates), Math.max(...numbers)];
  if (mostNumbers === 0) return null;
  const numeric = indexesOf(numbers.length, (column) => numbers[column] > dates[column]);
  const fullest = numbers.findIndex((count) => count >= 0.9 * mostNumbers);
  if (mostDates < 0.3 * mostNumbers) return { type: 'number', columns: [fullest], numeric };
  const columns = indexesOf(dates.length, (column) => dates[column] >= 0.3 * mostDates);
  return { type: 'date', columns, numeric: numeric.filter((column) => !columns.includes(column)) };
}

function typesIn(grid: Grid, row: number, columns: number[]): CellType[] {
  return columns.map((column) => cellType(grid.cell(row, column)));
}

function isData(grid: Grid, row: number, { type, columns, numeric }: Anchors, afterData: boolean): boolean {
  if (columns.some((column) => cellType(grid.cell(row, column)) === type)) return true;
  const key = grid.cell(row, columns[0]);
  // Excel leaves some dates of a column as their serial numbers.
  if (type === 'date') return /^[1-6]\d{4}$/.test(String(key)) && typesIn(grid, row, numeric).includes('number');
  // In an undated table the anchor may itself be missing.
  const types = typesIn(grid, row, numeric);
  if (types.includes('text') || types.includes('date')) return false;
  return afterData || (types.includes('number') && (key !== '' || !rowCells(grid, row).every(isCode)));
}

function isCode(cell: string | number): boolean {
  return /^\d*$/.test(String(cell));
}

/** A key's shape: 192607 and 1927 differ, and so belong to different tables. */
function shapeOf(grid: Grid, row: number, anchors: Anchors): string {
  const key = String(grid.cell(row, anchors.columns[0]));
  if (anchors.type === 'date') return `${key.match(/\d+|\p{L}+/gu)?.length}`;
  return /^\d{4,}$/.test(key) ? `${key.length}` : '';
}

/** What tells a row from all others: its date, and in long form its name. */
function identityOf(grid: Grid, row: number, anchors: Anchors): string {
  return rowCells(grid, row)
    .filter((cell, column) => anchors.columns.includes(column) || cellType(cell) === 'text')
    .join('\t');
}

/** A table that is still being found. */
interface OpenBlock extends Block {
  /** Of its first `identified` rows. They are worked out only when a title makes it necessary. */
  identities: Set<string>;
  identified: number;
}

function hasRowLike(grid: Grid, block: OpenBlock, row: number, anchors: Anchors): boolean {
  while (block.identified < block.rows.length)
    block.identities.add(identityOf(grid, block.rows[block.identified++], anchors));
  return block.identities.has(identityOf(grid, row, anchors));
}

/** Whether the rows `between` are only an interruption, such as a remark or the headings again after a page break. */
function continues(grid: Grid, block: OpenBlock, between: number[], next: number, anchors: Anchors): boolean {
  const last = block.rows[block.rows.length - 1];
  const holds = (row: number, type: CellType): boolean => typesIn(grid, row, anchors.numeric).includes(type);
  const headings = between.filter(
    (row) => holds(row, 'text') && !holds(row, 'number') && countOf(rowCells(grid, row), (cell) => cell !== '') > 1,
  );
  const line = (row: number): string => rowCells(grid, row).join('\t').replace('\uFEFF', '').trim();
  const known = block.above.slice(-8).map(line);
  if (!headings.every((row) => known.includes(line(row)))) return false;
  // A few rows with no headings of their own are a title's figures, not the start of the table.
  if (block.rows.length < 3 && !between.some((row) => holds(row, 'number'))) {
    if (anchors.type === 'number' || grid.width(block.rows[0]) < grid.width(next)) return false;
  }
  if (headings.length === 0 && next - last === 2) return true;
  const shape = shapeOf(grid, last, anchors);
  if (shape !== shapeOf(grid, next, anchors)) return false;
  // Downloads that are joined end to end may overlap, but they do not start on the same day.
  if (headings.length === between.length)
    return identityOf(grid, next, anchors) !== identityOf(grid, block.rows[0], anchors);
  if (shape === '') return headings.length > 0 || next - last === between.length + 1;
  return !hasRowLike(grid, block, next, anchors);
}

/** Years below months, or months below days, with only a blank row between. */
function turnsCoarser(grid: Grid, last: number, next: number, anchors: Anchors): boolean {
  if (anchors.type === 'date' || next === last + 1) return false;
  return ['8 6', '8 4', '6 4'].includes(`${shapeOf(grid, last, anchors)} ${shapeOf(grid, next, anchors)}`);
}

/** Whole numbers above fractions of quite another size are codes for headings, or a count of the rows. */
function startsWithCodes(grid: Grid, { rows }: Block): boolean {
  const cells = rowCells(grid, rows[0]).filter((cell) => cell !== '');
  if (rows.length < 10 || !cells.every((cell) => /^\d{2,}$/.test(String(cell)))) return false;
  const below = rows.slice(1, 10).map((row) => Number(String(grid.cell(row, 0)).replace(',', '.')));
  const code = Number(cells[0]);
  return countOf(below, Number.isInteger) < 3 && below.every((value) => value < code / 3 || value > 3 * code);
}

export interface Blocks {
  blocks: Block[];
  /** The rows below the last table. */
  below: number[];
  dated: boolean;
}

export function findBlocks(grid: Grid): Blocks {
  const filled = indexesOf(grid.rows, (row) => !isBlankRow(grid, row));
  const anchors = filled.length > 0 ? findAnchors(grid, filled) : null;
  const blocks: OpenBlock[] = [];
  if (!anchors) return { blocks, below: filled, dated: false };
  let between: number[] = [];
  for (const row of filled) {
    const block = blocks.at(-1);
    if (!isData(grid, row, anchors, block !== undefined && between.length === 0)) {
      between.push(row);
    } else if (block && between.length === 0 && !turnsCoarser(grid, block.rows[block.rows.length - 1], row, anchors)) {
      block.rows.push(row);
    } else {
      if (block && between.length > 0 && continues(grid, block, between, row, anchors)) {
        for (const stray of between) block.strays.push(stray);
        block.rows.push(row);
      } else blocks.push({ above: between, rows: [row], strays: [], identities: new Set(), identified: 0 });
      between = [];
    }
  }
  if (anchors.type === 'number' && blocks[0]?.above.length === 0 && startsWithCodes(grid, blocks[0])) {
    blocks[0].above = blocks[0].rows.splice(0, 1);
  }
  return { blocks, below: between, dated: anchors.type === 'date' };
}

/** Whether a row near the top is mostly dates, so that each security may be a row. */
export function hasDatesAcross(grid: Grid): boolean {
  return indexesOf(Math.min(grid.rows, 20), (row) => grid.width(row) > 4).some((row) => {
    const columns = spread(grid.width(row), 40);
    return countOf(typesIn(grid, row, columns), (type) => type === 'date') > 0.6 * columns.length;
  });
}
