import { InputError } from '../../core/errors.ts';
import type { Decisions } from '../decisions.ts';
import { checkFileSize } from '../limits.ts';
import type { InputFile, Separator } from '../types.ts';
import { quoted } from '../wording.ts';
import type { Allowance } from './archive.ts';
import { decodeText } from './decode.ts';
import { containerOf, formatRefusal } from './formats.ts';
import type { Grid } from './grid.ts';
import { splitText, unsplitText } from './separator.ts';

/** A workbook's sheet, a file in an archive, or the whole of any other file. */
export interface Sheet {
  /** Null where it is the whole file. */
  name: string | null;
  /** The file in an archive that it comes from, without folder and extension. */
  stem?: string;
  hidden: boolean;
  grid: Grid;
  /** Null where the cells came ready parted. */
  separator: Separator | null;
}

/** Archives within archives, such as gzipped files in a ZIP. */
const DEEPEST = 3;

/** Perhaps after a comment, or the fence of a code block that was copied with it. */
const JSON_START = /^(?:(?:```|\/\/|#)[^\n]*\n\s*)?(?:\{\s*["}]|\[\s*(?:[[{\]]|-?[\d.]+\s*,))/;

export function stemOf(path: string): string {
  return path.replace(/^.*\//, '').replace(/(?:\.(?:\w{1,4}|parquet|jsonl|ndjson))?(?:\.gz|\.zip)?$/i, '');
}

function whole(grid: Grid, name: string | null = null): Sheet {
  return { name, hidden: false, grid, separator: null };
}

async function workbookSheets(source: Uint8Array | string, decisions: Decisions): Promise<Sheet[]> {
  const { readWorkbook } = await import('./workbook.ts');
  return readWorkbook(source).map((sheet) => {
    const lines = unsplitText(sheet.grid);
    return { ...sheet, separator: null, ...(lines === null ? {} : splitText(lines, decisions)) };
  });
}

/** One file that cannot be read is left out with a note, unless all are. */
async function memberSheets(
  members: InputFile[],
  open: (bytes: Uint8Array) => Promise<Sheet[]>,
  decisions: Decisions,
): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  const failures: string[] = [];
  for (const { name, bytes } of members) {
    try {
      for (const sheet of await open(bytes)) {
        sheets.push({ stem: stemOf(name), ...sheet, name: sheet.name === null ? name : `${name}: ${sheet.name}` });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(`${quoted(name)} in the archive was not read. ${error.message}`);
    }
  }
  if (sheets.length === 0) throw new InputError(failures[0] ?? 'The archive holds no table.');
  for (const failure of failures.slice(0, 20)) decisions.note('unread-sheet', failure);
  return sheets;
}

async function textSheets(bytes: Uint8Array, decisions: Decisions): Promise<Sheet[]> {
  const text = await decodeText(bytes, decisions);
  if (!/[^\s,;"]/.test(text)) throw new InputError('The file is empty.');
  const head = text.slice(0, 1000).trimStart();
  if (JSON_START.test(head)) {
    const { readJson } = await import('./json.ts');
    return readJson(text, decisions).map(({ name, grid }) => whole(grid, name));
  }
  if (/^<(?:\?xml|!doctype|html|head|meta|body|table|div|style)/i.test(head)) {
    if (/<(?:\w+:)?table/i.test(text)) return workbookSheets(text.trimStart(), decisions);
    throw new InputError('This is a web page or XML with no table. The download may have failed: try it again.');
  }
  return [{ name: null, hidden: false, ...splitText(text, decisions) }];
}

/** Goes by the content, since many a file named .xls is text or a web page. Each format's reader loads on first use. */
export async function openSheets(
  bytes: Uint8Array,
  decisions: Decisions,
  outer?: Allowance,
  depth = 0,
): Promise<Sheet[]> {
  if (depth === 0) checkFileSize(bytes.length);
  const container = containerOf(bytes);
  if (container === null) {
    const refusal = formatRefusal(bytes);
    if (refusal) throw new InputError(refusal);
    return textSheets(bytes, decisions);
  }
  if (container === 'workbook') return workbookSheets(bytes, decisions);
  if (container === 'parquet') return [whole(await (await import('./parquet.ts')).readParquet(bytes))];
  if (container === 'stata') return [whole((await import('./stata.ts')).readStata(bytes, decisions))];

  if (depth === DEEPEST) throw new InputError('This is an archive within archives. Unpack it first.');
  const { fullAllowance, gunzip, unzip } = await import('./archive.ts');
  const allowance = outer ?? fullAllowance();
  const open = (inner: Uint8Array): Promise<Sheet[]> => openSheets(inner, decisions, allowance, depth + 1);
  if (container === 'gzip') return open(gunzip(bytes, allowance));
  const members = await unzip(bytes, allowance);
  return members ? memberSheets(members, open, decisions) : workbookSheets(bytes, decisions);
}
