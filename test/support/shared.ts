import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readColumn } from './data.ts';

/** A path in the reference folder beside the checkout. */
export function sharedPath(...parts) {
  const folder = fileURLToPath(new URL('../../../shared/', import.meta.url));
  if (!existsSync(folder)) throw new Error('The reference suite needs the folder ../shared.');
  return folder + parts.join('/');
}

/** The returns that a reference row names, read without the product's importer. */
export function referenceSample({ file, column, kind = 'return', regressor, from = '', to = '9999' }) {
  const path = sharedPath(file);
  const skip = kind === 'price' ? 1 : 0;
  const { values, dates } = readColumn(path, column);
  const returns = kind === 'price' ? values.slice(1).map((price, t) => 100 * Math.log(price / values[t])) : values;
  const inRange = (_, t) => !dates || (dates[t + skip] >= from && dates[t + skip] <= to);
  return {
    returns: returns.filter(inRange),
    regressor: regressor ? readColumn(path, regressor).values.slice(skip).filter(inRange) : undefined,
    periodsPerYear: file.includes('monthly') ? 12 : 252,
  };
}

/** The rows of `fits.json` or `panel.json`, each with a title, its specification and its sample. */
export function referenceRows(name) {
  return JSON.parse(readFileSync(sharedPath('reference', name), 'utf8')).map((row) => {
    const { model, dist, mean, inMean, rho } = row;
    const title = [row.file, row.column, model, dist, mean, inMean].filter(Boolean).join(' ');
    return { ...row, title, spec: { model, dist, mean, inMean, rho }, sample: () => referenceSample(row) };
  });
}
