import { inflateRawSync } from 'node:zlib';
import { type CellObject, read, SSF, type WorkBook } from '@e965/xlsx';
import { InputError } from '../../core/errors.ts';
import { fromExcelSerial, isoText } from '../cells/date-text.ts';
import { checkCount, LIMITS, unpackedSizeError } from '../limits.ts';
import { type Cell, type Grid, gridOf } from './grid.ts';
import { unguarded } from './text-grid.ts';

export interface WorkbookSheet {
  name: string;
  hidden: boolean;
  grid: Grid;
}

const DAYS_FROM_1900_TO_1904 = 1462;

/** Unpacks each part under a cap, since the sizes that an archive declares may be false. */
function checkUnpackedSize(bytes: Uint8Array): void {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: Buffer[] = [];
  let declared = 0;
  let entry = zip.readUInt32LE(zip.lastIndexOf('PK\x05\x06') + 16);
  // SheetJS would search on by itself, and may never finish.
  if (zip.readUInt32LE(entry) !== 0x02014b50) throw new Error('The list of parts is missing.');
  while (zip.readUInt32LE(entry) === 0x02014b50) {
    const local = zip.readUInt32LE(entry + 42);
    const size = zip.readUInt32LE(entry + 24);
    // All ones stands for a size that is given elsewhere.
    if (size !== 0xffffffff) declared += size;
    if (zip.readUInt16LE(entry + 10) === 8) {
      parts.push(zip.subarray(local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28)));
    }
    entry += 46 + zip.readUInt16LE(entry + 28) + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
  }
  if (declared > LIMITS.unpackedBytes) throw unpackedSizeError();
  let room = LIMITS.unpackedBytes;
  for (const part of parts) room -= inflateRawSync(part, { maxOutputLength: Math.max(room, 1) }).length;
}

function openWorkbook(source: Uint8Array | string): WorkBook {
  const options = { dense: true, raw: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false };
  try {
    if (typeof source === 'string') return read(source, { ...options, type: 'string' });
    if (source[0] === 0x50) checkUnpackedSize(source);
    return read(source, { ...options, type: 'array' });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message = '' } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw unpackedSizeError();
    if (/password|encrypt/i.test(message)) throw new InputError('The workbook has a password. Save it without one.');
    if (/unsupported zip file|could not find workbook|cannot find file \/?workbook/i.test(message))
      throw new InputError('This is a document, such as one of Word, and not a workbook. Copy its table and paste it.');
    throw new InputError('The file is damaged or cut short. Save or download it again.');
  }
}

function dateText(serial: number, epochShift: number): Cell {
  if (serial >= 0 && serial < 1) return new Date(fromExcelSerial(serial)).toISOString().slice(11, 19);
  return Math.abs(serial) < 110_000 ? isoText(fromExcelSerial(serial + epochShift)) : serial;
}

/** A source that is text is a web page or an XML sheet, which some vendors name .xls. */
export function readWorkbook(source: Uint8Array | string): WorkbookSheet[] {
  const book = openWorkbook(source);
  const epochShift = book.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  const dateFormats = new Map<string, boolean>();

  function cellOf({ t: type, v: value, z: format }: CellObject): Cell {
    if (type === 'e') return '#N/A';
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : isoText(value.getTime());
    if (typeof value !== 'number') return unguarded(String(value ?? '').trim());
    if (!Number.isFinite(value)) return '#NUM!';
    if (typeof format !== 'string') return value;
    if (!dateFormats.has(format)) dateFormats.set(format, SSF.is_date(format));
    return dateFormats.get(format) ? dateText(value, epochShift) : value;
  }

  return book.SheetNames.map((name, index) => {
    const sheet = book.Sheets[name];
    // A chart sheet keeps a copy of the points that it plots.
    const data: CellObject[][] = (sheet?.['!type'] !== 'chart' && sheet?.['!data']) || [];
    checkCount('rows', data.length);
    const rows = data.map((row) => {
      const cells = row.map((cell) => (cell ? cellOf(cell) : ''));
      cells.length = cells.findLastIndex((cell) => (cell ?? '') !== '') + 1;
      checkCount('columns', cells.length);
      return cells;
    });
    return { name, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), grid: gridOf(rows) };
  });
}
