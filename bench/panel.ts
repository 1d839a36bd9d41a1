import { existsSync, readFileSync } from 'node:fs';

export interface Panel {
  title: string;
  series: { name: string; returns: Float64Array }[];
}

function readPanel(file: URL, title: string, toReturns: (column: Float64Array) => Float64Array): Panel {
  const [header, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const series = header.slice(1).map((name, index) => ({
    name,
    returns: toReturns(Float64Array.from(rows, (cells) => Number(cells[index + 1]))),
  }));
  return { title: `${title}, ${series.length} series of ${series[0].returns.length} returns`, series };
}

export function examplePanel(): Panel {
  const file = new URL('../examples/dow30-prices.csv', import.meta.url);
  return readPanel(file, 'the example Dow stocks', (prices) =>
    prices.slice(1).map((price, t) => 100 * Math.log(price / prices[t])),
  );
}

/** The longer panel that lies beside the checkout, where it does. */
export function longPanel(): Panel | undefined {
  const file = new URL('../../shared/data/dow30-returns-1987-2009.csv', import.meta.url);
  return existsSync(file) ? readPanel(file, 'Dow stocks 1987 to 2009', (returns) => returns) : undefined;
}
