import { createDistribution } from '../../core/distributions/index.ts';
import { createRandom } from '../../core/numeric/random.ts';
import { rangeVariances } from '../../core/regressors/ranges.ts';
import { seriesOf, weekdays } from './series.ts';

const MOVES = 30;

/** Daily bars of a random walk whose variance follows the last day's range, and is higher on Mondays. */
export function barSeries(rows: number, seed = 1) {
  const [random, normal] = [createRandom(seed), createDistribution('normal', {})];
  const [open, high, low, close, volume] = Array.from({ length: 5 }, () => new Float64Array(rows));
  let [price, h] = [100, 1];
  for (let row = 0; row < rows; row++) {
    open[row] = high[row] = low[row] = price;
    for (let move = 0; move < MOVES; move++) {
      price *= Math.exp((Math.sqrt(h / MOVES) * normal.draw(random)) / 100);
      [high[row], low[row]] = [Math.max(high[row], price), Math.min(low[row], price)];
    }
    close[row] = price;
    volume[row] = 1e6 * Math.sqrt(h) * Math.exp(0.3 * normal.draw(random));
    const range = (100 * Math.log(high[row] / low[row])) ** 2 / (4 * Math.LN2);
    h = 0.03 + 0.35 * range + 0.65 * h + (row % 5 === 4 ? 0.2 : 0);
  }
  return seriesOf(close, { bars: { open, high, low }, regressors: [{ name: 'volume', values: volume }] });
}

/** The same as a sample of percent log returns. */
export function barSample(n: number, seed = 1) {
  const { values, bars, regressors } = barSeries(n + 1, seed);
  return {
    returns: values.slice(1).map((price, t) => 100 * Math.log(price / values[t])),
    dates: weekdays(n + 1).slice(1),
    regressors: {
      parkinson: rangeVariances('parkinson', { ...bars, close: values }).slice(1),
      volume: regressors[0].values.slice(1),
    },
  };
}
