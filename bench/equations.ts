import { parseEquation } from '../core/equations/parse.ts';
import { startingPoints } from '../core/equations/templates.ts';
import { fitModel } from '../core/estimation/fit.ts';
import type { Sample, SpecInput } from '../core/types.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { examplePanel, longPanel } from './panel.ts';
import { cpuMilliseconds, medianOf, printTable } from './timing.ts';

const SERIES = 5;
const ROUNDS = 3;
/** In log-likelihood. */
const SHORTFALL = 0.01;

/** `delta` stays, since aparch's left side names it. */
function withParameters(equation: string, change: (index: number) => string): string {
  const { parameters } = parseEquation(equation);
  return equation.replace(/\w+/g, (word) =>
    parameters.includes(word) && word !== 'delta' ? change(parameters.indexOf(word)) : word,
  );
}

/** A regressor that tells something of the variance, for the models that read one. */
const withRegressor = (returns: Float64Array): Sample => ({
  returns,
  regressor: returns.map((y, t) => 0.2 + Math.abs(y) + Math.abs(returns[t - 1] ?? 0)),
});

function measure(samples: Sample[], spec: SpecInput): { logLiks: number[]; times: number[] } {
  const logLiks = samples.map((sample) => {
    const fit = fitModel(sample, spec);
    return fit.status === 'failed' ? -Infinity : fit.logLik;
  });
  const timeOf = (sample: Sample): number =>
    cpuMilliseconds(() => Array.from({ length: ROUNDS }, () => fitModel(sample, spec))) / ROUNDS;
  return { logLiks, times: samples.map(timeOf) };
}

/** Typed copies beside their originals: under other names, and in a form that is not recognised as a copy. */
export function run(): void {
  const panel = longPanel() ?? examplePanel();
  const samples = panel.series.slice(0, SERIES).map(({ returns }) => withRegressor(returns));
  const rows = startingPoints().map(({ model, equation }): Cell[] => {
    const original = measure(samples, { model });
    const against = (change: (index: number) => string): Cell[] => {
      const { logLiks, times } = measure(samples, { model: 'copy', equation: withParameters(equation, change) });
      return [
        medianOf(times.map((time, index) => time / original.times[index])),
        logLiks.filter((logLik, index) => logLik < original.logLiks[index] - SHORTFALL).length,
      ];
    };
    return [model, medianOf(original.times), ...against((i) => `p${i}`), ...against((i) => `(2 * p${i})`)];
  });
  printTable(
    `Typed copies, on ${samples.length} of ${panel.title}`,
    [
      { title: 'Model' },
      { title: 'Built in, ms', format: fixed(2) },
      ...['Renamed', 'Rescaled'].flatMap((group) => [
        { title: 'Times as long', group, format: fixed(2) },
        { title: 'Below', group, format: INTEGER },
      ]),
    ],
    rows,
    [
      `Medians of warm fits’ CPU times, under normal errors. Below counts the series on which the copy falls over ${SHORTFALL} short in log-likelihood.`,
      'A rescaled copy has 2 * p for each parameter, so it takes the general search, with no constraint but the floor.',
    ],
  );
}
