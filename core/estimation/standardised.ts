import { InputError } from '../errors.ts';
import type { ProgramData } from '../expression/program.ts';
import type { Structure } from '../likelihood/structure.ts';
import { blankColumn } from '../numeric/scratch.ts';
import { mean, moments } from '../numeric/statistics.ts';
import { anchorTerms, columnScale, termColumns } from '../regressors/columns.ts';
import type { Anchors, Params, Sample } from '../types.ts';

export const MIN_RETURNS = 30;

export function checkSample({ returns, regressor, regressors, dates, columns = {} }: Sample, condition = 0): void {
  for (let t = 0, n = returns.length; t < n; t++) {
    if (!Number.isFinite(returns[t])) throw new InputError(`Return ${t + 1} is not a finite number.`);
  }
  if (returns.length < MIN_RETURNS) {
    throw new InputError(`A fit needs at least ${MIN_RETURNS} returns, and there are only ${returns.length}.`);
  }
  if (returns.length - condition < MIN_RETURNS / 2) {
    throw new InputError(`After ${condition} lags, only ${returns.length - condition} returns are left to fit.`);
  }
  const { mean: centre, variance } = moments(returns.subarray(condition));
  // Prices that grow at a constant rate give returns that differ by rounding alone.
  if (variance <= 1e-20 * centre * centre)
    throw new InputError('The returns are constant, so there is no variance to model.');
  if (!(variance > 1e-60 && variance < 1e60))
    throw new InputError('The returns are too small or too large to be returns.');
  if (regressor && regressor.length !== returns.length) {
    throw new InputError(`The regressor has ${regressor.length} rows, and the returns have ${returns.length}.`);
  }
  for (const [name, values] of Object.entries({ dates, ...regressors })) {
    if (values && values.length !== returns.length)
      throw new InputError(`The column ${name} has ${values.length} rows, and the returns have ${returns.length}.`);
  }
  for (const [name, values] of Object.entries(columns)) {
    if (values.length < returns.length || values.length > returns.length + 1)
      throw new InputError(`The column ${name} has ${values.length} rows, and the returns have ${returns.length}.`);
    if (!values.every(Number.isFinite)) throw new InputError(`The column ${name} has gaps.`);
  }
}

/** A sample with unit variance over its scored rows, and a regressor of unit mean size. */
export interface Standardised {
  /** As it was given. */
  sample: Sample;
  rows: ProgramData;
  /** The scored returns, and their mean. */
  scored: Float64Array;
  centre: number;
  /** What the returns and the regressor were divided by. */
  scale: number;
  regressorScale: number;
  /** Of the rows that are read, in the user's units. Absent without a regressor. */
  regressor?: { mean: number; least: number; most: number };
  /** The exogenous columns, as given, and their means over the scored rows. */
  exogenous: Record<string, Float64Array>;
  exogenousMeans: Params;
  periodsPerYear: number;
  /** How many scored returns are exactly zero. */
  zeros: number;
  /** The most scored returns in a row that are equal. */
  longestRepeat: number;
}

function divided(values: Float64Array, divisor: number): Float64Array {
  const result = blankColumn(values.length);
  for (let t = 0, n = values.length; t < n; t++) result[t] = values[t] / divisor;
  return result;
}

function longestRepeatIn(values: Float64Array): number {
  let longest = 1;
  for (let t = 1, run = 1, n = values.length; t < n; t++) {
    run = values[t] === values[t - 1] ? run + 1 : 1;
    if (run > longest) longest = run;
  }
  return longest;
}

export function standardise(sample: Sample, condition: number): Standardised {
  const { returns, regressor, columns: exogenous = {}, periodsPerYear = 252 } = sample;
  const { mean: centre, variance } = moments(returns.subarray(condition));
  const scale = Math.sqrt(variance);
  const columns = [divided(returns, scale)];
  const scored = columns[0].subarray(condition);
  let zeros = 0;
  for (let t = 0, n = scored.length; t < n; t++) if (scored[t] === 0) zeros++;
  const read = condition > 0 ? regressor?.subarray(condition - 1, -1) : undefined;
  const regressorScale = (read && mean(read.map(Math.abs))) || 1;
  if (regressor && read) columns.push(divided(regressor, regressorScale));
  return {
    sample,
    rows: { columns, first: condition },
    scored,
    centre: centre / scale,
    scale,
    regressorScale,
    regressor: read && {
      mean: mean(read),
      least: read.reduce((a, b) => Math.min(a, b)),
      most: read.reduce((a, b) => Math.max(a, b)),
    },
    exogenous,
    exogenousMeans: Object.fromEntries(
      Object.entries(exogenous).map(([name, values]) => [name, mean(values.subarray(condition, returns.length))]),
    ),
    periodsPerYear,
    zeros,
    longestRepeat: longestRepeatIn(scored),
  };
}

/** A structure's regressors on a sample, as columns of about unit size, with what each was divided by. */
export interface StandardisedTerms {
  anchors: Pick<Anchors, 'terms' | 'calendar'>;
  columns: Record<string, Float64Array>;
  scales: number[];
}

export function standardiseTerms(structure: Structure, { sample, rows: { first } }: Standardised): StandardisedTerms {
  const anchors = anchorTerms(structure.terms, sample, first);
  const columns = termColumns(structure, sample, first, anchors.terms);
  const scales = (anchors.terms ?? []).map((anchor, index) => {
    const term = structure.terms[index];
    const column = columns[term.column];
    const scale = columnScale(term, anchor, structure.scale, column.subarray(first));
    for (let t = first; t < column.length; t++) column[t] /= scale;
    return scale;
  });
  return { anchors, columns, scales };
}
