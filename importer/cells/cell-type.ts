import type { Cell } from '../source/grid.ts';
import type { DateFormat } from '../types.ts';
import { COMMON_SHAPE, parseDate } from './date-text.ts';
import { parseNumber } from './number-text.ts';
import { parseTime } from './time-text.ts';

export type CellType = 'empty' | 'missing' | 'number' | 'date' | 'time' | 'text';

const MISSING =
  /^(?:[-–—−‐.…:?*_/]+|#.*|n\.? ?[/.]? ?[acdv]\.?|<na>|[+-]?nan|nat|null|none|nil|missing|[+-]?inf(?:inity)?|\\n|k\. ?a\.|\$\$er.*|[$€£] ?-)$/i;

const WRITTEN_FORMATS: DateFormat[] = ['dmy', 'mdy', 'ymd', 'year-month'];

export function isMissingMark(text: string): boolean {
  return MISSING.test(text);
}

/** A date that is written as a bare number, such as 20200131, counts as a number. */
export function cellType(cell: Cell): CellType {
  if (typeof cell === 'number') return 'number';
  if (cell === '') return 'empty';
  if (COMMON_SHAPE.test(cell)) return 'date';
  if (/^\d\d?[- ][A-Za-z]{3}[- ]\d/.test(cell) && !Number.isNaN(parseDate(cell, 'dmy'))) return 'date';
  if (!Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'))) return 'number';
  if (isMissingMark(cell)) return 'missing';
  if (!/[\d０-９]/.test(cell)) return 'text';
  if (WRITTEN_FORMATS.some((format) => !Number.isNaN(parseDate(cell, format)))) return 'date';
  return Number.isNaN(parseTime(cell)) ? 'text' : 'time';
}
