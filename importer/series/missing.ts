import { formatCount } from '../../present/format.ts';
import type { Cell } from '../source/grid.ts';
import type { NumberColumn } from '../table/parse-columns.ts';
import { firstFew, quoted } from '../wording.ts';
import type { Rows } from './rows.ts';

/** Kenneth French's, CRSP's and others' numbers for "no value". */
const CODES = new Set([-99.99, -999, -999.9, -999.99, -9999, -99999, -999999, -99.9, -99, -88, -77, -66]);

/** A code counts as one only where it lies well below every other value. */
export function missingCodes(values: Float64Array, indexes: number[]): Set<number> {
  const found = new Set<number>();
  let least = Infinity;
  for (let at = 0; at < indexes.length; at++) {
    const value = values[indexes[at]];
    if (value <= -66 && CODES.has(value)) found.add(value);
    else if (value < least) least = value;
  }
  return new Set([...found].filter((code) => (code <= -99.99 ? least > code : least > code / 3)));
}

function hasMissing(values: Float64Array, indexes: number[]): boolean {
  for (let at = 0; at < indexes.length; at++) if (Number.isNaN(values[indexes[at]])) return true;
  return false;
}

/** Drops the rows that have no value. Those before the first value and after the last are a shorter history. */
export function dropMissing(rows: Rows, { values, unreadable }: NumberColumn, cellOf: (index: number) => Cell): void {
  const codes = missingCodes(values, rows.indexes);
  const coded = codes.size > 0 ? rows.drop((index) => codes.has(values[index])) : [];
  if (coded.length > 0) {
    rows.note(
      'missing-code',
      `${[...codes].join(' and ')} in ${rows.list(coded)} stands for a missing value, and was left out.`,
    );
  }
  const garbled = unreadable.size > 0 ? rows.drop((index) => unreadable.has(index)) : [];
  if (garbled.length > 0) {
    const texts = firstFew([...new Set(garbled.map(cellOf))], quoted);
    rows.note('unreadable-values', `Left out ${rows.list(garbled)}, with ${texts} in place of a number.`);
  }
  if (!hasMissing(values, rows.indexes)) return;
  const isValue = (index: number): boolean => !Number.isNaN(values[index]);
  const [first, last] = [rows.indexes.findIndex(isValue), rows.indexes.findLastIndex(isValue)];
  if (first < 0) {
    rows.indexes = [];
    return;
  }
  const after = rows.indexes.length - 1 - last;
  if (first > 1)
    rows.note(
      'starts-late',
      `The values start late, on ${rows.place(first)}, after ${formatCount(first, 'row')} without one.`,
    );
  if (after > 1)
    rows.note(
      'stops-early',
      `The values stop early, on ${rows.place(last)}, before ${formatCount(after, 'row')} without one.`,
    );
  rows.indexes = rows.indexes.slice(first > 1 ? first : 0, after > 1 ? last + 1 : undefined);
  const blank = rows.drop((index) => !isValue(index));
  if (blank.length > 0) {
    rows.note(
      'missing-values',
      `Left out ${formatCount(blank.length, 'row')} with a missing value: ${rows.list(blank)}.`,
    );
  }
}

export function dropZeroPrices(rows: Rows, values: Float64Array): void {
  const zeros = rows.drop((index) => values[index] === 0);
  if (zeros.length === 0) return;
  rows.note(
    'zero-prices',
    `${formatCount(zeros.length, 'price')} of 0 counted as missing, as on suspended days, and left out: ${rows.list(zeros)}.`,
  );
}
