import { InputError } from '../../core/errors.ts';
import { cellType } from '../cells/cell-type.ts';
import type { Decisions } from '../decisions.ts';
import { type Grid, isBlankRow, rowCells } from '../source/grid.ts';
import { indexesOf } from '../statistics.ts';
import { firstFew, quoted, rowList } from '../wording.ts';
import type { Block, Blocks } from './blocks.ts';

/** A date with figures run on to it: a row of data that has another separator than the rest. */
const UNPARTED = /^\d{1,4}[-/.]\d\d?[-/.]\d{2,4}[,;\t| ]+["-]?\d/;

function refuse(grid: Grid, rows: number[], cause: string, remedy: string): never {
  throw new InputError(`${cause} ${rowList(rows)}, such as ${quoted(rowCells(grid, rows[0]).join(' '))}. ${remedy}`);
}

/** No row that may hold data is passed over in silence: a few get a note, and many a refusal. */
export function accountForOtherRows(
  grid: Grid,
  { blocks, below, dated }: Blocks,
  block: Block,
  decisions: Decisions,
): void {
  const [first, last] = [block.rows[0], block.rows[block.rows.length - 1]];
  const isChosen = ({ rows }: Block): boolean => rows[rows.length - 1] === last;
  const others = blocks.filter((each) => !isChosen(each) && each.rows.length > 1);
  if (others.length > 0) {
    const spans = firstFew(others, ({ rows }) => `${rows[0] + 1}–${rows[rows.length - 1] + 1}`);
    decisions.note('other-tables', `Rows ${spans} belong to other tables and were not read.`);
  }

  const footer = isChosen(blocks[blocks.length - 1]) ? below : [];
  const isUnparted = (row: number): boolean => UNPARTED.test(String(grid.cell(row, 0)));
  const titles = decisions.options.headerRow ? [] : block.above;
  const unparted = [...titles, ...block.strays, ...footer].filter(isUnparted);
  if (unparted.length > 3)
    refuse(grid, unparted, 'The columns are parted in another way in', 'Use one separator throughout.');

  const holdsNumber = (row: number): boolean =>
    isUnparted(row) || rowCells(grid, row).some((cell) => cellType(cell) === 'number');
  const strays = dated ? block.strays.filter(holdsNumber) : block.strays;
  if (dated && strays.length > Math.max(3, 0.05 * block.rows.length)) {
    refuse(grid, strays, 'No date can be read in', 'Correct or remove them.');
  }
  // Without dates, an empty row among the others is a missing value, unless the whole file is spaced out.
  const holes = last - first + 1 - block.rows.length - block.strays.length;
  const holed = !dated && holes > 0 && holes < block.rows.length / 4 && grid.width(first) === 1;
  const blank = holed ? indexesOf(last, (row) => row > first && isBlankRow(grid, row)) : [];
  const skipped = [...strays, ...blank, ...footer.filter(holdsNumber), ...(dated ? titles.filter(isUnparted) : [])];
  if (skipped.length > 0) {
    decisions.note('skipped-rows', `Left out ${rowList(skipped)}, with no ${dated ? 'date' : 'value'} to read.`);
  }
}
