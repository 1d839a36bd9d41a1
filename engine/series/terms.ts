import { InputError } from '../../core/errors.ts';
import { rangeVariances } from '../../core/regressors/ranges.ts';
import { isRange } from '../../core/regressors/terms.ts';
import type { SeriesData } from '../../importer/types.ts';

/** What a series has for `meanX` and `varianceX` to read. */

export type Column = SeriesData['regressors'][number];

/** A sentence's end that tells the user what there is to choose from. */
export function otherColumns({ regressors }: SeriesData): string {
  const names = regressors.map(({ name }) => name).join(', ');
  return names ? `Its other columns are ${names}.` : 'It has no other columns.';
}

export function findColumn(series: SeriesData, wanted: string): Column {
  const found =
    series.regressors.find(({ name }) => name === wanted) ??
    series.regressors.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  throw new InputError(`The series has no column "${wanted}" to use as a regressor. ${otherColumns(series)}`);
}

/** A term's source, row for row with the series' values. Throws an InputError that says what the series lacks. */
export function sourceColumn(series: SeriesData, source: string): Float64Array {
  if (!isRange(source)) return findColumn(series, source).values;
  const { bars, values } = series;
  if (!bars) {
    throw new InputError(
      `${source} needs each period's high and low, and the series has none. If its file has them, import it again.`,
    );
  }
  if (source === 'garman-klass' && !bars.open)
    throw new InputError('garman-klass needs the open, and the series has only the high and low. Use parkinson.');
  return rangeVariances(source, { close: values, ...bars });
}

/** Old quotes often repeat the close as the high and low, which is no range. */
const MOST_WITHOUT_RANGE = 0.05;

/** Whether a range term can be fitted to the whole series, without leaving out its first returns. */
export function hasRanges(series: SeriesData, measure: 'parkinson' | 'garman-klass' = 'garman-klass'): boolean {
  if (!series.bars || (measure === 'garman-klass' && !series.bars.open)) return false;
  const ranges = sourceColumn(series, measure);
  const lacking = ranges.reduce((count, value) => count + Number(!(value > 0)), 0);
  return Number.isFinite(ranges[series.kind === 'price' ? 1 : 0]) && lacking <= MOST_WITHOUT_RANGE * ranges.length;
}
