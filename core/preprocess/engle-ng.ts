import { InputError } from '../errors.ts';
import { lagColumns, leastSquares, ones } from '../numeric/least-squares.ts';
import { nominalFrequency, TRADING_DAYS, weekdayOf } from './calendar.ts';
import { datesFor, noted, type SampleRows, sliceRows } from './rows.ts';

const AR_ORDER = 6;
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export interface AdjustmentTerm {
  name: string;
  coefficient: number;
  /** The ordinary least-squares error. */
  error: number | null;
}

/** The two regressions of Engle and Ng's Table IV. */
export interface Adjustment {
  /** `Constant`, which stands for the week's first trading day, then each later day that occurs. */
  weekdays: AdjustmentTerm[];
  /** `Constant`, then `Lag 1` to `Lag 6`. */
  autoregression: AdjustmentTerm[];
}

function regress(y: Float64Array, terms: [string, Float64Array][]): [AdjustmentTerm[], Float64Array] {
  const names = ['Constant', ...terms.map(([name]) => name)];
  const { coefficients, errors, residuals } = leastSquares(y, [ones(y.length), ...terms.map(([, column]) => column)]);
  return [names.map((name, j) => ({ name, coefficient: coefficients[j], error: errors[j] })), residuals];
}

/** Keeps the part of each return that neither its weekday nor the six before it predict. Those first six are lost. */
export function adjustAsEngleNg(rows: SampleRows): { rows: SampleRows; adjustment: Adjustment } {
  const dates = datesFor("Engle and Ng's weekday adjustment", rows);
  if (nominalFrequency(dates) < TRADING_DAYS) {
    throw new InputError("Engle and Ng's weekday adjustment needs daily returns, and these are further apart.");
  }
  const days = dates.map(weekdayOf);
  const dummies = WEEKDAYS.flatMap((name, day): [string, Float64Array][] =>
    days.includes(day) ? [[name, days.map((other) => Number(other === day))]] : [],
  );
  const [weekdays, u] = regress(rows.returns, dummies.slice(1));
  const lags = lagColumns(u, AR_ORDER).map((column, i): [string, Float64Array] => [`Lag ${i + 1}`, column]);
  const [autoregression, returns] = regress(u.subarray(AR_ORDER), lags);
  const message = 'Weekday effects and an AR(6) were taken out by least squares, which uses up the first six returns.';
  return {
    rows: noted({ ...sliceRows(rows, AR_ORDER), returns }, 'adjusted', message),
    adjustment: { weekdays, autoregression },
  };
}
