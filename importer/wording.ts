import { groupDigits } from '../present/format.ts';

/** A cell or a heading in quotes, on one line and of a length fit for a message. */
export function quoted(cell: string | number): string {
  const text = String(cell).replace(/[\p{Cc}\s]+/gu, ' ');
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

/** The first few of a list, and how many more there are. */
export function firstFew<Item>(items: Item[], describe: (item: Item) => string, most = 4): string {
  const shown = items.slice(0, most).map(describe);
  const last = items.length > most ? `${groupDigits(items.length - most)} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}

/** Rows counted from 0, as a spreadsheet numbers them: "rows 4–9 and 12". */
export function rowList(rows: number[]): string {
  const spans: [number, number][] = [];
  for (const row of Int32Array.from(rows).sort()) {
    const span = spans.at(-1);
    if (span && row <= span[1] + 1) span[1] = row;
    else spans.push([row, row]);
  }
  const listed = firstFew(spans, ([from, to]) => (from === to ? `${from + 1}` : `${from + 1}–${to + 1}`));
  return `${rows.length === 1 ? 'row' : 'rows'} ${listed}`;
}
