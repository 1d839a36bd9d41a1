import { InputError } from '../../core/errors.ts';
import { parseNumber } from '../../importer/cells/number-text.ts';
import { Decisions } from '../../importer/decisions.ts';
import { decodeText } from '../../importer/source/decode.ts';
import { containerOf, formatRefusal } from '../../importer/source/formats.ts';
import { type Cell, type Grid, rowCells } from '../../importer/source/grid.ts';
import { openSheets } from '../../importer/source/sheets.ts';
import { textGrid } from '../../importer/source/text-grid.ts';
import type { DecimalMark, InputFile } from '../../importer/types.ts';
import { pickByName } from '../../present/names.ts';
import type { Holding } from './api.ts';

const EXAMPLE = 'Give a name and a weight or amount for each holding, as AA=0.6,KO=0.4 or one to a line.';
const GROUPED_AMOUNT = /\s\S?\d{1,3}(,\d{3})+(\.\d+)?\)?$/;

const rowsOf = (grid: Grid): Cell[][] => Array.from({ length: grid.rows }, (_, row) => rowCells(grid, row));

function splitAtLast(line: string, separator: RegExp): Cell[] {
  const at = line.search(separator);
  return at < 0 ? [line.trim()] : [line.slice(0, at).trim(), line.slice(at + 1).trim()];
}

function textRows(text: string, isName: (cell: Cell) => boolean): Cell[][] {
  const lines = text.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
  if (lines.every(isName)) return lines.map((line) => [line]);
  if (text.includes('\t')) return rowsOf(textGrid(text, 'tab'));
  // A name may hold an equals sign, as EURUSD=X does.
  if (lines.some((line) => line.includes('=') && !isName(line.split(/[,;\s]/)[0].replaceAll('"', '')))) {
    const items = lines.flatMap((line) => line.split(/[,;](?=[^,;=]*=|\s*$)/));
    return items.map((item) => splitAtLast(item, /=[^=]*$/));
  }
  if (text.includes(';')) return rowsOf(textGrid(text, 'semicolon'));
  if (lines.some((line) => line.includes(',') && !GROUPED_AMOUNT.test(line))) return rowsOf(textGrid(text, 'comma'));
  return lines.map((line) => splitAtLast(line, /\s\S+$/));
}

async function fileRows({ bytes }: InputFile, isName: (cell: Cell) => boolean): Promise<Cell[][]> {
  const decisions = new Decisions({});
  if (containerOf(bytes) === null && !formatRefusal(bytes)) return textRows(await decodeText(bytes, decisions), isName);
  const sheet = (await openSheets(bytes, decisions)).find(({ hidden, grid }) => !hidden && grid.rows > 0);
  return sheet ? rowsOf(sheet.grid) : [];
}

function weightOf(cell: Cell | undefined, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  return parseNumber(cell ?? '', mark) / (cell?.includes('%') ? 100 : 1);
}

/** Holdings from typed or pasted text, or a file, under the spelling of `names`. Names alone get equal weights. */
export async function readHoldings(content: string | InputFile, names: string[]): Promise<Holding[]> {
  const known = new Set(names.map((name) => name.toLowerCase()));
  const isName = (cell: Cell): boolean => known.has(String(cell).toLowerCase());
  const all = typeof content === 'string' ? textRows(content, isName) : await fileRows(content, isName);
  const rows = all.map((cells) => cells.filter((cell) => cell !== '')).filter((cells) => cells.length > 0);
  if (
    rows.length > 1 &&
    !isName(rows[0][0]) &&
    rows[0].length === rows[1].length &&
    !/\d/.test(String(rows[0][1] ?? 0))
  ) {
    rows.shift();
  }
  if (rows.length === 0) throw new InputError(`There are no holdings. ${EXAMPLE}`);
  const wide = rows.find((cells) => cells.length > 2);
  if (wide) throw new InputError(`The row of ${wide[0]} has ${wide.length} columns. ${EXAMPLE}`);

  const readable = (mark: DecimalMark): number => rows.filter(([, cell]) => !Number.isNaN(weightOf(cell, mark))).length;
  const hasDecimalComma = rows.some(([, cell]) => /^\D*0,\d/.test(String(cell)));
  const mark = hasDecimalComma || readable('comma') > readable('point') ? 'comma' : 'point';
  const series = names.map((name) => ({ name }));
  const areEqual = rows.every((cells) => cells.length === 1);
  const holdings = new Map<string, Holding>();
  for (const [given, cell] of rows) {
    const [{ name }] = pickByName(series, [String(given)], 'the data');
    if (holdings.has(name)) throw new InputError(`The holdings name ${name} twice. Add its weights into one.`);
    const weight = areEqual ? 1 / rows.length : weightOf(cell, mark);
    if (cell === undefined && !areEqual) throw new InputError(`${name} has no weight. ${EXAMPLE}`);
    if (!Number.isFinite(weight)) throw new InputError(`The weight of ${name}, "${cell}", is not a number.`);
    holdings.set(name, { name, weight });
  }
  return [...holdings.values()];
}
