import { InputError } from '../core/errors.ts';
import { MEGABYTE, sizeRefusal } from '../present/data-files.ts';
import { groupDigits } from '../present/format.ts';

export const LIMITS = {
  unpackedBytes: 250 * MEGABYTE,
  rows: 5_000_000,
  columns: 10_000,
  cells: 50_000_000,
  series: 10_000,
  files: 10_000,
  /** JSON takes many times its size in memory. */
  jsonBytes: 100 * MEGABYTE,
};

export function checkFileSize(bytes: number): void {
  const refusal = sizeRefusal(bytes);
  if (refusal) throw new InputError(refusal);
}

export function checkCount(what: 'rows' | 'columns' | 'cells' | 'series' | 'files', count: number): void {
  if (count <= LIMITS[what]) return;
  throw new InputError(
    `The file has more than ${groupDigits(LIMITS[what])} ${what}, which is the limit. Split it into smaller files.`,
  );
}

export function unpackedSizeError(): InputError {
  return new InputError(
    `The file unpacks to more than ${LIMITS.unpackedBytes / MEGABYTE} MB, which is the limit. Save the data as smaller CSV files.`,
  );
}
