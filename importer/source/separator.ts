import { cellType } from '../cells/cell-type.ts';
import { parseDate } from '../cells/date-text.ts';
import type { Decisions } from '../decisions.ts';
import { best, countOf, spread } from '../statistics.ts';
import type { Separator } from '../types.ts';
import { type Grid, rowCells } from './grid.ts';
import { textGrid } from './text-grid.ts';

const DECLARED: Record<string, Separator> = { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'pipe', ' ': 'space' };
const SAMPLE_LINES = 60;
const SAMPLE_WIDTH = 600;

/** The first lines, and lines from all over the rest, each cut to a length that tells enough. */
function sampleLines(text: string): string[] {
  const lineAt = (from: number): string => text.slice(from, from + SAMPLE_WIDTH).split(/[\r\n]/, 1)[0];
  const breaks = /[\r\n]+/g;
  const starts = new Set([0]);
  while (starts.size < 10 && breaks.exec(text)) starts.add(breaks.lastIndex);
  for (const from of spread(text.length, SAMPLE_LINES)) {
    if (from < breaks.lastIndex) continue;
    breaks.lastIndex = from;
    if (!breaks.exec(text)) break;
    starts.add(breaks.lastIndex);
  }
  return [...starts].map(lineAt).filter((line) => line.trim() !== '');
}

/** How many digits fall in cells that read as a date or a number. */
function digitsUnderstood(grid: Grid): number {
  let digits = 0;
  for (let row = 0; row < grid.rows; row++) {
    for (const cell of rowCells(grid, row)) {
      if (cellType(cell) !== 'text') digits += String(cell).replace(/\D/g, '').length;
    }
  }
  return digits;
}

/** "12,5" is one number, but "20200131,125" and "1,125" above "2,127" are two columns, as is anything below "a,b". */
function commaParts(lines: string[]): boolean {
  const grid = textGrid(lines.slice(0, 10).join('\n'), 'comma');
  const firsts = Array.from({ length: grid.rows }, (_, row) => String(grid.cell(row, 0)));
  const body = firsts.findIndex((cell) => cellType(cell) === 'number');
  if (body > 0) return grid.width(body - 1) > 1;
  const follows = countOf(firsts, (cell, row) => Number(cell) === Number(firsts[row - 1]) + 1);
  const dated = firsts.every((cell) => cell.length >= 6 && !Number.isNaN(parseDate(cell, 'ymd')));
  return dated || (follows > 2 && follows === firsts.length - 1);
}

/** Whether tabs and spaces part the same rows: every row has as many words, and not as many cells between tabs. */
function mixesBlanks(lines: string[]): boolean {
  const isFigure = (text: string): boolean => !['text', 'empty'].includes(cellType(text));
  const rows = lines
    .filter((line) => line.length < SAMPLE_WIDTH)
    .map((line) => line.trim())
    .filter((line) => line.split(/\s+/).every(isFigure));
  if (rows.length <= lines.length / 2 || new Set(rows.map((line) => line.split(/\s+/).length)).size > 1) return false;
  const cells = rows.map((line) => line.split('\t'));
  // Tabs that line columns up may be doubled in the rows, and not in the headings.
  const words = rows[0].split(/\s+/).length;
  const heading = lines
    .slice(0, 10)
    .map((line) => line.trim())
    .findLast((line) => !/\d/.test(line) && line.split(/\s+/).length === words);
  const tabs = heading?.split('\t').length ?? cells[0].length;
  if (tabs !== cells[0].length && Math.max(tabs, cells[0].length) > words) return true;
  return (
    new Set(cells.map(({ length }) => length)).size > 1 ||
    cells.some((row) => row.some((cell) => cellType(cell.trim()) === 'text'))
  );
}

function detectSeparator(text: string): Separator {
  const lines = sampleLines(text);
  const sample = lines.join('\n');
  const scores = new Map<Separator, number>();
  for (const [sign, name] of Object.entries(DECLARED)) {
    if (sample.includes(sign)) scores.set(name, digitsUnderstood(textGrid(sample, name)));
  }
  const score = (name: Separator): number => scores.get(name) ?? -1;
  scores.set('none', digitsUnderstood(textGrid(sample, 'none')));
  if (score('none') > 0.9 * score('comma') && !commaParts(lines)) scores.delete('comma');
  const marked = best<Separator>(['tab', 'semicolon', 'pipe', 'comma', 'none'], score);
  if (marked === 'tab' && score('space') >= score('tab') && mixesBlanks(lines)) return 'space';
  // Spaces also occur inside names, dates and numbers, so they must explain much more.
  return score('space') > 1.5 * score(marked) ? 'space' : marked;
}

/** The lines of a grid whose rows each hold one cell, as when a spreadsheet did not know the separator. */
export function unsplitText(grid: Grid): string | null {
  const filled = spread(grid.rows, 30)
    .map((row) => rowCells(grid, row))
    .filter((cells) => cells.some((cell) => cell !== ''));
  const whole = filled.filter(([first, ...rest]) => rest.every((cell) => cell === '') && cellType(first) === 'text');
  if (countOf(whole, ([first]) => /\d.*[,;\t|]/.test(String(first).slice(0, SAMPLE_WIDTH))) <= filled.length / 2)
    return null;
  return Array.from({ length: grid.rows }, (_, row) => grid.cell(row, 0)).join('\n');
}

export interface SplitText {
  grid: Grid;
  separator: Separator;
}

/** Undoes the quotes that a spreadsheet puts round whole lines. */
function unwrapped(text: string): string {
  const lines = sampleLines(text);
  const wrapped = countOf(lines, (line) => /^"(?:[^"]|"")*"$/.test(line)) > lines.length / 2;
  return (wrapped && unsplitText(textGrid(text, 'none'))) || text;
}

/** The comma of an unquoted "Jan 2, 2020" would part the date. */
function withWholeDates(text: string): string {
  const date = /^([A-Z][a-z]{2,8}\.? \d\d?), ?(?=\d{4},)/gm;
  return text.slice(0, 10_000).search(date) < 0 ? text : text.replace(date, '$1 ');
}

export function splitText(original: string, decisions: Decisions): SplitText {
  const text = withWholeDates(unwrapped(original));
  const declared = DECLARED[/^"?sep=(.)/i.exec(text)?.[1] ?? ''];
  const separator = decisions.options.separator ?? declared ?? detectSeparator(text);
  decisions.record('separator', separator, declared ? 'The first line says so.' : 'It parts the cells best.');
  return { grid: textGrid(text, separator), separator };
}
