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
const LONGEST_NAME = 501;
const GROUPED_AMOUNT = /\s\S?\d{1,3}(,\d{3})+(\.\d+)?\)?$/;

const rowsOf = (grid: Grid): Cell[][] => Array.from({ length: grid.rows }, (_, row) => rowCells(grid, row));

function splitAtLast(line: string, separator: RegExp): Cell[] {
  const at = line.search(separator);
  return at < 0 ? [line.trim()] : [line.slice(0, at).trim(), line.slice(at + 1).trim()];
}

/** A known name may hold any separator, as EURUSD=X and "Apple, Inc." do, so it is looked for first. */
function knownRow(line: string, isName: (cell: Cell) => boolean): Cell[] | undefined {
  if (isName(line)) return [line];
  const cut = [...line.slice(0, LONGEST_NAME).matchAll(/\s*[=,;]\s*|\s+/g)].findLast(({ index }) =>
    isName(line.slice(0, index)),
  );
  if (!cut) return undefined;
  const rest = line.slice(cut.index + cut[0].length);
  const goesOn = /[=;\t"]/.test(rest) || (cut[0].includes(',') && rest.includes(','));
  return goesOn ? undefined : [line.slice(0, cut.index), rest];
}

function lineRows(line: string, isName: (cell: Cell) => boolean): Cell[][] {
  const known = knownRow(line, isName);
  if (known) return [known];
  if (line.includes('\t')) return rowsOf(textGrid(line, 'tab'));
  if (line.includes('=') && !line.includes('"')) {
    return line.split(/[,;](?=[^,;=]*=|\s*$)/).map((item) => splitAtLast(item, /=[^=]*$/));
  }
  if (line.includes(';')) return rowsOf(textGrid(line, 'semicolon'));
  return line.includes(',') && !GROUPED_AMOUNT.test(line)
    ? rowsOf(textGrid(line, 'comma'))
    : [splitAtLast(line, /\s\S+$/)];
}

function textRows(text: string, isName: (cell: Cell) => boolean): Cell[][] {
  return text.split(/[\r\n]+/).flatMap((line) => (line.trim() ? lineRows(line.trim(), isName) : []));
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
  const isList = typeof content === 'string' && content.includes('=') && !/[\r\n]/.test(content.trim());
  const hasHeadings = rows.length > 1 && rows[0].length === 2 && !isName(rows[0][0]) && !/\d/.test(String(rows[0][1]));
  if (hasHeadings && !isList) rows.shift();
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
