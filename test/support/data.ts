import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createRandom } from '../../core/numeric/random.ts';

const tables = new Map();

/** One column of a plain CSV file, with the `date` column where there is one. */
export function readColumn(path, column) {
  if (!tables.has(path)) {
    const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/);
    tables.set(
      path,
      lines.map((line) => line.split(',')),
    );
  }
  const [header, ...rows] = tables.get(path);
  return {
    values: Float64Array.from(rows, (cells) => Number(cells[header.indexOf(column)])),
    dates: header[0] === 'date' ? rows.map((cells) => cells[0]) : null,
  };
}

export const examplePath = (file) => fileURLToPath(new URL(`../../examples/${file}`, import.meta.url));

/** Percent returns of an example series, such as `('dow30-prices.csv', 'IBM')`. */
export function exampleReturns(file = 'dem-gbp-returns.csv', column = 'return') {
  const { values } = readColumn(examplePath(file), column);
  return file.includes('prices') ? values.slice(1).map((price, t) => 100 * Math.log(price / values[t])) : values;
}

/** Normal GJR returns from a plain loop, independent of the product's simulator. */
export function gjrReturns(n, seed, { mu = 0.03, omega = 0.05, alpha = 0.05, gamma = 0.1, beta = 0.85 } = {}) {
  const random = createRandom(seed);
  let h = 1;
  return Float64Array.from({ length: n }, () => {
    const e = Math.sqrt(h) * random.normal();
    h = omega + (alpha + (e < 0 ? gamma : 0)) * e * e + beta * h;
    return mu + e;
  });
}
