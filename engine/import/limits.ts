import { InputError } from '../../core/errors.ts';

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  fileBytes: 200 * MEGABYTE,
  unpackedBytes: 250 * MEGABYTE,
  rows: 5_000_000,
  columns: 10_000,
  cells: 50_000_000,
  series: 10_000,
};

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `The file is ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${LIMITS.fileBytes / MEGABYTE} MB. Split it into smaller files.`,
  );
}

export function checkCount(what: 'rows' | 'columns' | 'cells' | 'series', count: number): void {
  if (count <= LIMITS[what]) return;
  throw new InputError(
    `The file has more than ${LIMITS[what].toLocaleString('en')} ${what}, which is the limit. Split it into smaller files.`,
  );
}

export function unpackedSizeError(): InputError {
  return new InputError(
    `The workbook unpacks to more than ${LIMITS.unpackedBytes / MEGABYTE} MB, which is the limit. Save the sheet as CSV.`,
  );
}
