export type ReturnForm = 'log' | 'simple';

export interface Prices {
  values: Float64Array;
  /** Per row: the cash paid (0 for none) and the split ratio (1 for none). */
  dividends?: Float64Array;
  splits?: Float64Array;
}

/**
 * Returns in percent, and the row of the price that ends each. A price that is not positive is passed over, so one
 * return spans it, and takes in that row's dividend and split.
 */
export function returnsFromPrices(
  { values, dividends, splits }: Prices,
  form: ReturnForm,
): { returns: Float64Array; rows: Int32Array } {
  const returns = new Float64Array(values.length);
  const rows = new Int32Array(values.length);
  let count = 0;
  let previous = 0;
  // What one share bought at the previous price has become.
  let shares = 1;
  let cash = 0;
  for (let row = 0; row < values.length; row++) {
    if (splits) shares *= splits[row] || 1;
    if (dividends) cash += shares * (dividends[row] || 0);
    if (!(values[row] > 0)) continue;
    if (previous > 0) {
      const gross = (values[row] * shares + cash) / previous;
      returns[count] = 100 * (form === 'log' ? Math.log(gross) : gross - 1);
      rows[count++] = row;
    }
    previous = values[row];
    shares = 1;
    cash = 0;
  }
  return { returns: returns.slice(0, count), rows: rows.slice(0, count) };
}

/** The return over several periods. `whole` is what a return of 100% is written as: 100 or 1. */
export function compound(returns: Float64Array, form: ReturnForm, whole: number): number {
  if (form === 'log') return returns.reduce((sum, value) => sum + value, 0);
  return whole * (returns.reduce((gross, value) => gross * (1 + value / whole), 1) - 1);
}

/** How many returns `returnsFromPrices` gives. */
export function countReturns(prices: Float64Array): number {
  let positive = 0;
  for (let row = 0; row < prices.length; row++) if (prices[row] > 0) positive++;
  return Math.max(0, positive - 1);
}
