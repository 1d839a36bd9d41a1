import { InputError } from '../../core/errors.ts';
import type { SeriesData } from '../../importer/types.ts';
import { formatNumber, significant } from '../../present/format.ts';
import { prepareSample } from '../series/sample.ts';
import { otherColumns } from '../series/terms.ts';
import type { PreparedSample } from '../series/types.ts';

/** A realised variance leaves out the night, or takes in noise, but not by more than this factor. */
const WIDEST_RATIO = 10;
/** From decimal returns to percent, and back. */
const UNIT_SCALES = [1, 1e4, 1e-4];

function realisedColumn(series: SeriesData, wanted: string): Float64Array {
  const column = series.regressors.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!column)
    throw new InputError(`The series has no column "${wanted}" of realised variances. ${otherColumns(series)}`);
  if (column.values.some((value) => value < 0)) {
    throw new InputError(`The column "${wanted}" has negative values, so it is not a variance.`);
  }
  return column.values;
}

/** For each return, the sum of the column over the rows that it spans, as a weekly return spans five. */
function alignedWithReturns(series: SeriesData, sample: PreparedSample, column: Float64Array): Float64Array {
  const times = series.dates ?? series.values.map((_, row) => row);
  // Undated rows are followed into the sample by their numbers.
  const rows = sample.dates ?? prepareSample({ ...series, dates: times }).dates ?? times;
  const ends = rows.subarray(rows.length - sample.returns.length);
  let row = times.findIndex((time) => time > ends[0]);
  return ends.map((end, t) => {
    if (t === 0) return Number.NaN;
    let sum = 0;
    while (times[row] <= end) sum += column[row++];
    return sum;
  });
}

/** Judged on the first window's worth of rows that have a value. */
function unitScale(name: string, values: Float64Array, returns: Float64Array, window: number): number {
  const known = [...values.keys()].filter((t) => !Number.isNaN(values[t])).slice(0, window);
  const ratio = known.reduce((sum, t) => sum + values[t], 0) / known.reduce((sum, t) => sum + returns[t] ** 2, 0);
  const scale = UNIT_SCALES.find((each) => Math.abs(Math.log(each * ratio)) < Math.log(WIDEST_RATIO));
  if (scale) return scale;
  throw new InputError(
    `The column "${name}" is ${formatNumber(ratio, significant(2), 'plain')} times the squared returns on average, so it is not their variance per period. If it only needs scaling, give the factor (--realised-scale).`,
  );
}

/** The realised variance of each return after the first window, in the unit of squared returns. NaN is a gap. */
export function realisedProxy(
  series: SeriesData,
  sample: PreparedSample,
  { realised, realisedScale, window }: { realised: string; realisedScale?: number; window: number },
): { proxy: Float64Array; notes: string[] } {
  const values = alignedWithReturns(series, sample, realisedColumn(series, realised));
  const targets = values.slice(window);
  const gaps = targets.filter(Number.isNaN).length;
  if (gaps === targets.length) throw new InputError(`The column "${realised}" has no value after the first window.`);
  const scale = realisedScale ?? unitScale(realised, values, sample.returns, window);
  const notes: string[] = [];
  if (scale !== 1) notes.push(`${realised} is multiplied by ${scale}, to the unit of squared returns.`);
  return { proxy: targets.map((value) => value * scale), notes };
}
