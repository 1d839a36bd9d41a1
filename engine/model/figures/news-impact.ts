import { processOf } from '../../../core/process/process.ts';
import { familyOf } from '../../../core/spec/spec.ts';
import { fixed, formatNumber } from '../../../present/format.ts';
import type { Axis, Figure } from '../../../present/report.ts';
import { returnUnit } from '../../../present/units.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { evenlySpaced, modelLine, plot, roundedUp } from './axes.ts';

const DEVIATIONS = 4;

function shocksOf(sample: PreparedSample, variance: number): { axis: Axis; x: Float64Array } {
  const reach = roundedUp(DEVIATIONS * Math.sqrt(variance));
  return {
    axis: { label: `Last shock (${returnUnit(sample)})`, min: -reach, max: reach },
    x: evenlySpaced(-reach, reach),
  };
}

/** Every curve starts from one level of variance, so that they can be compared. */
export function newsImpactFigure(sample: PreparedSample, fits: EstimatedStudyFit[]): Figure {
  const { variance } = fits[0].anchors;
  const { axis, x } = shocksOf(sample, variance);
  const traces = fits.map((fit) => {
    const process = processOf(fit);
    const y = x.map((shock) => process.newsImpact(shock, variance));
    return modelLine(fit.label, x, y);
  });
  return plot(
    {
      id: 'news-impact',
      title: fits.length > 1 ? 'News impact curves' : 'News impact curve',
      notes: [`Everything earlier is held at the sample variance, ${formatNumber(variance)}.`],
    },
    axis,
    { label: `Next variance (${returnUnit(sample)}²)` },
    traces,
  );
}

const TRANSITIONS = new Map<string, (scaled: number, shock: number) => number>([
  ['lstgarch', (scaled) => 1 / (1 + Math.exp(-scaled)) - 0.5],
  ['estgarch', (scaled, shock) => 1 - Math.exp(-scaled * shock)],
]);

/** None unless the model has a smooth transition. */
export function transitionFigures(sample: PreparedSample, fit: EstimatedStudyFit): Figure[] {
  const transition = TRANSITIONS.get(familyOf(fit));
  if (!transition) return [];
  const { theta, alpha1, gamma1 } = fit.params;
  const { axis, x } = shocksOf(sample, fit.anchors.variance);
  const y = x.map((shock) => transition(theta * shock, shock));
  const weights = y.map((value) => alpha1 + gamma1 * value);
  const notes = [`The speed of transition is θ = ${formatNumber(theta, theta < 1e3 ? undefined : fixed(0))}.`];
  return [
    plot({ id: 'transition', title: 'Transition function', width: 'half', notes }, axis, { label: 'Transition F(e)' }, [
      modelLine(fit.label, x, y),
    ]),
    plot(
      { id: 'transition-weight', title: 'Weight on the squared shock', width: 'half' },
      axis,
      { label: 'α + γ F(e)' },
      [modelLine(fit.label, x, weights)],
    ),
  ];
}
