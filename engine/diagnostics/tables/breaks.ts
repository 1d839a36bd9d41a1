import type { VarianceBreaks } from '../../../core/diagnostics/breaks.ts';
import { variance } from '../../../core/numeric/statistics.ts';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { fixed, formatNumber, INTEGER } from '../../../present/format.ts';
import type { Block, Row, Trace } from '../../../present/report.ts';
import { BREAK_WARNING, pText } from '../../../present/terms.ts';
import { annualised, shownUnit } from '../../../present/units.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { VarianceSpan } from '../api.ts';

/** The stretches between the breaks. */
export function spansOf(sample: PreparedSample, breaks: VarianceBreaks | null): VarianceSpan[] {
  const { returns, dates } = sample;
  if (!breaks?.after.length) return [];
  return [0, ...breaks.after].map((start, index) => {
    const end = breaks.after[index] ?? returns.length;
    const [from, to] = [start, end - 1].map((row) => dates && dayText(dates[row]));
    const volatility = annualised(variance(returns.subarray(start, end)), sample);
    return { from, to, n: end - start, volatility, step: from && start > 0 ? `step:${from}` : null };
  });
}

/** An upright line at each break, as tall as the values. */
export function breakMarks(x: Float64Array, values: Float64Array, breaks: VarianceBreaks | null): Trace[] {
  if (!breaks?.after.length) return [];
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return [
    {
      name: 'Break in the variance',
      mark: 'dashed',
      x: breaks.after.flatMap((row) => [x[row], x[row], x[row]]),
      y: breaks.after.flatMap(() => [low, high, Number.NaN]),
      colour: 'alert',
    },
  ];
}

export function breaksBlock(sample: PreparedSample, breaks: VarianceBreaks | null): Block {
  if (!breaks) return { kind: 'prose', id: 'breaks', text: 'The squared returns vary too little to test for breaks.' };
  const test = `κ₂ = ${formatNumber(breaks.statistic, fixed(2))}, ${pText(breaks)}`;
  if (breaks.after.length === 0)
    return { kind: 'prose', id: 'breaks', text: `No break in the variance is found (${test}).`, tone: 'muted' };
  const rows = spansOf(sample, breaks).map(({ from, to, n, volatility, step }, index): Row => {
    const before = breaks.after[index - 1] ?? 0;
    return { cells: [from ?? `${before + 1}`, to ?? `${before + n}`, n, volatility, ...(sample.dates ? [step] : [])] };
  });
  return {
    kind: 'table',
    id: 'breaks',
    title: 'Between the breaks in the variance',
    columns: [
      { title: sample.dates ? 'From' : 'From return' },
      { title: 'To' },
      { title: 'n', format: INTEGER },
      { title: `Volatility (${shownUnit(sample)} a year)`, format: fixed(1) },
      ...(sample.dates ? [{ title: 'Regressor for the variance' }] : []),
    ],
    rows,
    notes: [BREAK_WARNING, `Sansó, Aragó and Carrion’s test of the whole series gives ${test}.`],
  };
}
