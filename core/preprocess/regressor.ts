import { InputError } from '../errors.ts';
import { counted, noted, type SampleRows, sliceRows } from './rows.ts';

/**
 * A missing value takes the last known one, which never looks ahead. Returns before the first value are left out.
 * The column is `regressor`, or the one of that name among `regressors`.
 */
export function fillRegressor(
  rows: SampleRows,
  name: string,
  from: 'regressor' | 'regressors' = 'regressor',
): SampleRows {
  const regressor = from === 'regressor' ? rows.regressor : rows.regressors?.[name];
  if (!regressor) return rows;
  const missing = regressor.reduce((count, value) => count + Number(!Number.isFinite(value)), 0);
  if (missing === 0) return rows;
  const first = regressor.findIndex(Number.isFinite);
  const gaps = missing - first;
  if (first < 0 || gaps > (regressor.length - first) / 2) {
    throw new InputError(`The column "${name}" is missing for ${missing} of ${counted(regressor.length, 'return')}.`);
  }
  const filled = regressor.slice();
  for (let t = first + 1; t < filled.length; t++) if (!Number.isFinite(filled[t])) filled[t] = filled[t - 1];

  const change = from === 'regressor' ? { regressor: filled } : { regressors: { ...rows.regressors, [name]: filled } };
  let result = sliceRows({ ...rows, ...change }, first);
  if (first > 0) {
    result = noted(result, 'regressor-start', `Left out ${counted(first, 'return')} from before "${name}" begins.`);
  }
  if (gaps === 0) return result;
  return noted(
    result,
    'regressor-gaps',
    `"${name}" is missing in ${counted(gaps, 'row')}, where its last value stands.`,
  );
}
