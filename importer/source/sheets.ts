import { InputError } from '../../core/errors.ts';
import type { Decisions } from '../decisions.ts';
import { checkFileSize } from '../limits.ts';
import type { Separator } from '../types.ts';
import { decodeText } from './decode.ts';
import type { Grid } from './grid.ts';
import { splitText, unsplitText } from './separator.ts';

/** A workbook's sheet, or the whole of a text file. */
export interface Sheet {
  /** Null for a text file. */
  name: string | null;
  hidden: boolean;
  grid: Grid;
  /** Null where the cells came ready parted. */
  separator: Separator | null;
}

const WORKBOOK_STARTS = ['PK\x03\x04', '\xd0\xcf\x11\xe0', '\x09\x00\x04\x00', '\x09\x02\x06\x00', '\x09\x04\x06\x00'];
const OTHER_FORMATS = Object.entries({
  '%PDF': 'This is a PDF. Copy its table and paste it, or save the data as CSV.',
  '\x1f\x8b': 'This file is compressed. Unpack it first.',
  'SQLite format': 'This is a database, not a file of prices. A portfolio is opened, not imported.',
});

async function workbookSheets(source: Uint8Array | string, decisions: Decisions): Promise<Sheet[]> {
  const { readWorkbook } = await import('./workbook.ts');
  return readWorkbook(source).map((sheet) => {
    const lines = unsplitText(sheet.grid);
    return { ...sheet, separator: null, ...(lines === null ? {} : splitText(lines, decisions)) };
  });
}

/** Goes by the content, since many a file named .xls is text or a web page. */
export async function openSheets(bytes: Uint8Array, decisions: Decisions): Promise<Sheet[]> {
  checkFileSize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (WORKBOOK_STARTS.some((magic) => start.startsWith(magic))) return workbookSheets(bytes, decisions);
  for (const [magic, refusal] of OTHER_FORMATS) if (start.startsWith(magic)) throw new InputError(refusal);

  const text = await decodeText(bytes, decisions);
  if (!/[^\s,;"]/.test(text)) throw new InputError('The file is empty.');
  const head = text.slice(0, 1000).trimStart();
  if (/^(?:\{\s*"|\[\s*[[{])/.test(head)) throw new InputError('This is JSON. Download the data as CSV instead.');
  if (/^<(?:\?xml|!doctype|html|head|meta|body|table|div|style)/i.test(head)) {
    if (/<(?:\w+:)?table/i.test(text)) return workbookSheets(text.trimStart(), decisions);
    throw new InputError('This is a web page or XML with no table. The download may have failed: try it again.');
  }
  return [{ name: null, hidden: false, ...splitText(text, decisions) }];
}
