import { dayText } from '../../core/preprocess/calendar.ts';
import { medianOf, usualStep } from '../statistics.ts';
import { meaningOf } from '../table/vocabulary.ts';
import type { NoteEvent, SeriesData } from '../types.ts';

/** `probable-split` and `spike` are faults of the data. `jump` and `wild-returns` may well be real. */
export const JUMP_CODES = ['spike', 'jump', 'wild-returns', 'probable-split'] as const;

export interface Jump extends NoteEvent {
  code: (typeof JUMP_CODES)[number];
}

const SPLIT_RATIOS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100];
const NEIGHBOURS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5];

/** The least change in the log price that counts as a jump, and as a spike in a quiet series. */
const [LEAST_JUMP, LEAST_SPIKE] = [0.35, 0.15];

/** A series' changes in log price, by the row that ends each. */
interface Moves {
  at(row: number): number;
  /** The median size. */
  usual: number;
}

export function wholeReturn({ unit }: SeriesData): number {
  return unit === 'percent' ? 100 : 1;
}

function movesOf(series: SeriesData): Moves {
  const { values, splits, kind } = series;
  const whole = wholeReturn(series);
  const at = (row: number): number =>
    kind === 'return' ? values[row] / whole : Math.log((values[row] * (splits ? splits[row] : 1)) / values[row - 1]);
  return { at, usual: medianOf(values.length - 1, (row) => Math.abs(at(row + 1))) };
}

/** Takes no logarithm of an ordinary row, which millions of rows would feel. */
function rowsBeyond(series: SeriesData, size: number): number[] {
  const { values, splits, kind } = series;
  const bound = kind === 'price' ? Math.exp(size) : size * wholeReturn(series);
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (kind === 'return') {
      if (Math.abs(values[row]) > bound) rows.push(row);
    } else if (row > 0) {
      const growth = (values[row] * (splits ? splits[row] : 1)) / values[row - 1];
      if (growth > bound || (growth > 0 && growth * bound < 1)) rows.push(row);
    }
  }
  return rows;
}

/** A crash comes among other wild days. A split or a bad tick leaves the days round it as they were. */
function isAmidCalm({ at, usual }: Moves, row: number, length = 1): boolean {
  const bound = Math.max(0.2 * Math.abs(at(row)), Math.abs(at(row)) > 0.55 ? 6 * usual : 0);
  return !NEIGHBOURS.some((step) => Math.abs(at(row + step + (step > 0 ? length - 1 : 0))) > bound);
}

/** A split happens overnight, so the day's own range is an ordinary one. */
function movedWithinDay({ bars }: SeriesData, row: number, move: number): boolean {
  return bars !== undefined && Math.log(bars.high[row] / bars.low[row]) > Math.max(0.2, 0.3 * Math.abs(move));
}

function splitNear(move: number, tolerance: number): number | undefined {
  const ratio = SPLIT_RATIOS.find(
    (each) => Math.abs(Math.abs(move) - Math.log(each)) < (each < 2 ? tolerance / 2 : tolerance),
  );
  return ratio && move > 0 ? 1 / ratio : ratio;
}

/** The shares after a split for each one before, if the move into that row has the size of one. */
function splitAt(series: SeriesData, moves: Moves, row: number): number | undefined {
  const move = moves.at(row);
  if (row === series.values.length - 1) return undefined;
  // No crash divides a price by four and lands on a round ratio often enough to matter.
  if (Math.abs(move) < 1.3 && (!isAmidCalm(moves, row) || movedWithinDay(series, row, move))) return undefined;
  const tolerance = Math.min(0.12, 0.02 + 4 * moves.usual);
  if (series.kind === 'price') return splitNear(move, tolerance);
  // Returns are mostly adjusted, so only a close match counts, as a log or as a simple return.
  return [move, Math.log1p(move)].map((each) => splitNear(each, tolerance / 2)).find((ratio) => (ratio ?? 0) >= 2);
}

function isSpike({ kind }: SeriesData, moves: Moves, row: number, large: boolean): boolean {
  const [out, back] = [moves.at(row), moves.at(row + 1)];
  const undoes = (a: number, b: number): boolean => Math.abs(a + b) < (large ? 0.2 : 0.1) * Math.abs(a);
  const undone = undoes(out, back) || (kind === 'return' && undoes(Math.log1p(out), Math.log1p(back)));
  return undone && (Math.abs(out) > 0.65 || isAmidCalm(moves, row, 2));
}

/** A total, a code for missing or a misplaced decimal mark shows as a return far beyond any crash. */
function isWildReturn(series: SeriesData, moves: Moves, row: number): boolean {
  const size = Math.abs(moves.at(row));
  if (size <= Math.max(0.5, (40 * usualStep(series.values)) / wholeReturn(series))) return false;
  return size > 2 || isAmidCalm(moves, row);
}

/** The rows at which a series jumps, oldest first, and what each jump is likely to be. */
export function findJumps(series: SeriesData): Jump[] {
  const { values, dates, kind } = series;
  const moves = movesOf(series);
  const large = Math.max(LEAST_JUMP, 12 * moves.usual);
  const least = moves.usual > 0 ? Math.min(large, Math.max(LEAST_SPIKE, 30 * moves.usual)) : large;
  const splitsKnown = series.splitsKnown || meaningOf(series.column ?? '').role === 'adjusted';
  const jumps: Jump[] = [];
  let spike = Number.NaN;
  for (const row of rowsBeyond(series, least)) {
    const size = Math.abs(moves.at(row));
    const found = (code: Jump['code'], ratio?: number): void => {
      jumps.push({ code, date: dates && dayText(dates[row]), row, ...(ratio && { ratio }) });
    };
    if (row === spike + 1) continue;
    if (isSpike(series, moves, row, size > large)) {
      spike = row;
      found('spike');
    } else if (size > large) {
      const ratio = splitAt(series, moves, row);
      if (ratio && !splitsKnown) found('probable-split', ratio);
      else if (kind === 'return') {
        if (isWildReturn(series, moves, row)) found('wild-returns');
      } else if (ratio || size > 0.6 || row === values.length - 1) found('jump');
    }
  }
  return jumps;
}
