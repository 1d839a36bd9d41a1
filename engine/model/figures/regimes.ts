import { structureOf } from '../../../core/likelihood/structure.ts';
import { mean } from '../../../core/numeric/statistics.ts';
import type { Paths } from '../../../core/types.ts';
import { fixed, percent } from '../../../present/format.ts';
import type { Block, Row } from '../../../present/report.ts';
import { annualised, periodName, yearlyUnit } from '../../../present/units.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { modelLine, plot, timeline } from './axes.ts';

/** A regime that lasts fewer periods than this on average is no spell that could be dated. */
const BRIEF = 3;

/** None unless the model switches between regimes as a Markov chain. */
export function regimeBlocks(sample: PreparedSample, fit: EstimatedStudyFit, paths: Paths): Block[] {
  const { highProbability, states } = paths;
  if (!structureOf(fit).model.regimes || !highProbability || !states) return [];
  const { axis, x } = timeline(sample, fit.condition);
  const { stayLow, stayHigh } = fit.params;
  const row = (name: string, stay: number, variances: Float64Array): Row => ({
    cells: [name, annualised(mean(variances), sample), 1 - (1 - stay) / (2 - stayLow - stayHigh), 1 / (1 - stay)],
  });
  const isBrief = 1 / (1 - Math.min(stayLow, stayHigh)) < BRIEF;
  return [
    {
      kind: 'table',
      id: 'regimes',
      title: 'The two regimes',
      columns: [
        { title: 'Regime' },
        { title: `Average volatility (${yearlyUnit(sample)})`, format: fixed(2) },
        { title: 'Share of the time', format: percent(1) },
        { title: `Expected duration (${periodName(sample)})`, format: fixed(1) },
      ],
      rows: [row('Low', stayLow, states.hLow), row('High', stayHigh, states.hHigh)],
      notes: isBrief
        ? [
            'One regime is so brief that it shapes the distribution of single returns, and marks no spell in the market.',
          ]
        : [],
    },
    plot(
      {
        id: 'regime-probability',
        title: 'Regime probability through time',
        notes: ['Each probability is given the returns before that period.'],
      },
      axis,
      { label: 'Probability of the high regime', min: 0, max: 1 },
      [modelLine(fit.label, x, highProbability)],
    ),
  ];
}
