import { type Codes, codesOf } from '../cells/codes.ts';
import { plainNumber } from '../cells/number-text.ts';
import { checkCount, LIMITS } from '../limits.ts';
import type { Separator } from '../types.ts';
import type { Grid } from './grid.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const CODES: Record<Separator, number> = { comma: 44, semicolon: 59, tab: TAB, pipe: 124, space: SPACE, none: -1 };

/** A quote that stays open for longer than this is a stray one, and must not swallow the rows below. */
const LONGEST_QUOTED = 4000;

class Offsets {
  values: Uint32Array;
  length = 0;

  /** Room that is never written to costs no memory. */
  constructor(room: number) {
    this.values = new Uint32Array(Math.ceil(room) + 16);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }
}

function endsCell(code: number, separator: number): boolean {
  return code === separator || code === LF || code === CR || (separator === SPACE && code === TAB);
}

function cellEnd(codes: Codes, from: number, separator: number): number {
  for (let at = from; at < codes.length; at++) {
    const code = codes[at];
    if (code === separator || (code <= CR && endsCell(code, separator))) return at;
  }
  return codes.length;
}

function skipBlanks(codes: Codes, from: number, separator: number): number {
  let at = from;
  while (codes[at] === SPACE || (separator !== TAB && codes[at] === TAB)) at++;
  return at;
}

/** Where the quoted cell that opens at `open` closes, or `open` itself if it never properly does. */
function closingQuote(codes: Codes, open: number, separator: number): number {
  const limit = Math.min(codes.length, open + LONGEST_QUOTED);
  for (let at = open + 1; at < limit; at++) {
    if (codes[at] !== QUOTE) continue;
    if (codes[at + 1] === QUOTE) {
      at++;
      continue;
    }
    const next = separator === SPACE ? at + 1 : skipBlanks(codes, at + 1, separator);
    return next >= codes.length || endsCell(codes[next], separator) ? at : open;
  }
  return open;
}

/** Takes off quotes, and the ="…" and ' that keep a spreadsheet from converting a cell. */
function unquoted(raw: string): string {
  const text = raw.trim();
  const first = text.charCodeAt(0);
  if (first === QUOTE && text.length > 1 && text.endsWith('"')) {
    const inner = text.slice(1, -1);
    return inner.includes('"') ? unguarded(inner.replaceAll('""', '"').trim()) : unguarded(inner.trim());
  }
  return first === 39 || first === 61 ? unguarded(text) : text;
}

export function unguarded(text: string): string {
  if (text.startsWith("'")) return text.slice(1, text.endsWith("'") ? -1 : undefined).trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1).trim() : text;
}

/** Keeps only where each cell starts and ends: millions of small strings would take many times the file's size. */
export function textGrid(text: string, name: Separator): Grid {
  const codes = codesOf(text);
  const separator = CODES[name];
  // Each row adds its start, and then the place just past the separator that ends each of its cells.
  const bounds = new Offsets(codes.length / 4);
  const rowStarts = new Offsets(codes.length / 16);
  let at = 0;
  while (at < codes.length) {
    const rowStart = bounds.length;
    rowStarts.push(rowStart);
    bounds.push(at);
    for (;;) {
      if (codes[at] <= QUOTE) {
        at = skipBlanks(codes, at, separator);
        if (codes[at] === QUOTE) at = closingQuote(codes, at, separator);
      }
      at = cellEnd(codes, at, separator);
      bounds.push(++at);
      const end = codes[at - 1];
      if (at > codes.length || end === LF || end === CR || bounds.length - rowStart > LIMITS.columns + 1) break;
    }
    if (codes[at - 1] === CR) {
      // CR CR LF is what a second conversion to Windows' line ends leaves.
      if (codes[at] === LF) at++;
      else if (text.startsWith('\r\n', at)) at += 2;
    }
    checkCount('columns', bounds.length - rowStart - 1);
    checkCount('rows', rowStarts.length);
    checkCount('cells', bounds.length - rowStarts.length);
  }
  rowStarts.push(bounds.length);
  const [starts, cells] = [rowStarts.values, bounds.values];
  return {
    rows: rowStarts.length - 1,
    width: (row) => starts[row + 1] - starts[row] - 1,
    plainNumber(row, column, mark) {
      const index = starts[row] + column;
      if (index + 1 >= starts[row + 1]) return Number.NaN;
      const from = cells[index];
      const to = cells[index + 1] - 1;
      const quotes = Number(codes[from] === QUOTE && codes[to - 1] === QUOTE);
      return plainNumber(codes, from + quotes, to - quotes, mark);
    },
    cell(row, column) {
      const index = starts[row] + column;
      return index + 1 < starts[row + 1] ? unquoted(text.slice(cells[index], cells[index + 1] - 1)) : '';
    },
  };
}
