import { buffer } from 'node:stream/consumers';
import { crc32, gunzipSync } from 'node:zlib';
import { type Entry, fromBufferPromise } from 'yauzl';
import { InputError } from '../../core/errors.ts';
import { isDataFile } from '../../present/data-files.ts';
import { checkCount, LIMITS, unpackedSizeError } from '../limits.ts';
import type { InputFile } from '../types.ts';

/** The bytes that one file may still unpack to, over all its archives within archives. */
export interface Allowance {
  bytes: number;
}

/** xlsx and xlsb, ods, and Numbers. */
const WORKBOOK_PART = /^(?:\[Content_Types\]\.xml|xl\/workbook\.\w+|content\.xml|Index\/Document\.iwa)$/i;

export function fullAllowance(): Allowance {
  return { bytes: LIMITS.unpackedBytes };
}

function damaged(): InputError {
  return new InputError('The file is damaged or cut short. Save or download it again.');
}

function spend(allowance: Allowance, bytes: number): void {
  allowance.bytes -= bytes;
  if (allowance.bytes < 0) throw unpackedSizeError();
}

export function gunzip(bytes: Uint8Array, allowance: Allowance): Uint8Array {
  try {
    const unpacked = gunzipSync(bytes, { maxOutputLength: allowance.bytes + 1 });
    spend(allowance, unpacked.length);
    return unpacked;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? unpackedSizeError() : damaged();
  }
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function dataEntries(entries: Entry[]): Entry[] {
  const files = entries.filter(({ fileName }) => !/\/$|(?:^|\/)(?:__MACOSX\/|\.)/.test(fileName));
  const known = files.filter(({ fileName }) => isDataFile(baseName(fileName)));
  if (known.length === 0 && files.length !== 1) throw new InputError('The ZIP archive holds no data file.');
  return known.length > 0 ? known : files;
}

/** The data files of a ZIP archive, or null for a workbook. yauzl stops any that outgrows its declared size. */
export async function unzip(bytes: Uint8Array, allowance: Allowance): Promise<InputFile[] | null> {
  let listed = false;
  try {
    const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    checkCount('files', zip.entryCount);
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    if (entries.some(({ fileName }) => WORKBOOK_PART.test(fileName))) return null;
    listed = true;
    const chosen = dataEntries(entries);
    for (const entry of chosen) {
      if (entry.isEncrypted()) throw new InputError('The ZIP archive has a password. Unpack it first.');
      if (![0, 8].includes(entry.compressionMethod))
        throw new InputError('The ZIP archive is compressed by a method other than Deflate. Unpack it first.');
      spend(allowance, entry.uncompressedSize);
    }
    const files: InputFile[] = [];
    for (const entry of chosen) {
      const unpacked = await buffer(await zip.openReadStreamPromise(entry));
      if (crc32(unpacked) !== entry.crc32) throw damaged();
      files.push({ name: entry.fileName, bytes: unpacked });
    }
    return files;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (listed || !/xl\/workbook|content\.xml/.test(Buffer.from(bytes.subarray(-100_000)).toString('latin1')))
      throw damaged();
    // Some programs write workbooks whose list of parts is not quite in order. Their reader decides.
    return null;
  }
}
