/** A `difference` is the change in the value itself, in its own points, which suits a spread or a negative price. */
export const RETURN_FORMS = ['log', 'simple', 'difference'] as const;
export type ReturnForm = (typeof RETURN_FORMS)[number];

export interface Prices {
  values: Float64Array;
  /** Per row: the cash paid (0 for none) and the split ratio (1 for none). */
  dividends?: Float64Array;
  splits?: Float64Array;
}

/**
 * Returns in percent, or differences, and the row of the price that ends each. A price that is NaN, or that has no
 * ratio because it is not positive, is passed over: one return spans it, and takes in that row's dividend and split.
 */
export function returnsFromPrices(
  { values, dividends, splits }: Prices,
  form: ReturnForm,
): { returns: Float64Array; rows: Int32Array } {
  const returns = new Float64Array(values.length);
  const rows = new Int32Array(values.length);
  let count = 0;
  let previous = Number.NaN;
  const least = form === 'difference' ? Number.NEGATIVE_INFINITY : 0;
  // What one share bought at the previous price has become.
  let shares = 1;
  let cash = 0;
  for (let row = 0; row < values.length; row++) {
    if (splits) shares *= splits[row] || 1;
    if (dividends) cash += shares * (dividends[row] || 0);
    if (!(values[row] > least)) continue;
    if (previous > least) {
      const worth = values[row] * shares + cash;
      if (form === 'difference') returns[count] = worth - previous;
      else returns[count] = 100 * (form === 'log' ? Math.log(worth / previous) : worth / previous - 1);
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
  if (form !== 'simple') return returns.reduce((sum, value) => sum + value, 0);
  return whole * (returns.reduce((gross, value) => gross * (1 + value / whole), 1) - 1);
}

/** How many returns `returnsFromPrices` gives. */
export function countReturns(prices: Float64Array): number {
  let positive = 0;
  for (let row = 0; row < prices.length; row++) if (prices[row] > 0) positive++;
  return Math.max(0, positive - 1);
}
