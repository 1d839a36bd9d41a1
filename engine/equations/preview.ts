import { UNNAMED } from '../../core/equations/names.ts';
import { typicalParameters } from '../../core/experiments/typical.ts';
import { planForecast } from '../../core/forecast/variance.ts';
import { VARIANCE_FLOOR } from '../../core/likelihood/inputs.ts';
import { structureOf } from '../../core/likelihood/structure.ts';
import { createProcess, type Process } from '../../core/process/process.ts';
import { equations, parameterLatex } from '../../core/spec/equation.ts';
import { containedIn, originalOf } from '../../core/spec/nesting.ts';
import { parseSpec } from '../../core/spec/spec.ts';
import { modelTitle } from '../../core/spec/title.ts';
import type { Params, Spec, TypedEquation } from '../../core/types.ts';
import { fixed, formatList, formatNumber } from '../../present/format.ts';
import type { Figure } from '../../present/report.ts';
import { regionOfTyped } from '../model/estimates.ts';
import { evenlySpaced, plot } from '../model/figures/axes.ts';
import type { EquationPreview } from './api.ts';

const REACH = 4;
const SHOCKS = evenlySpaced(-REACH, REACH);

const processAt = (spec: Spec, values: Params): Process =>
  createProcess({ ...spec, fixed: values }, { variance: 1, regressorMean: 1 });

function newsImpactFigure(curve: Float64Array): Figure {
  const garch = parseSpec({ model: 'garch' });
  const reference = processAt(garch, typicalParameters(garch));
  return plot(
    {
      id: 'news-impact',
      title: 'News impact curve',
      notes: ['For returns with a variance of 1, and all else at that level.'],
    },
    { label: 'Last innovation', min: -REACH, max: REACH },
    { label: 'Next variance' },
    [
      { name: 'Your equation', mark: 'line', x: SHOCKS, y: curve, colour: { model: UNNAMED } },
      {
        name: 'A usual GARCH(1,1)',
        mark: 'dashed',
        x: SHOCKS,
        y: SHOCKS.map((e) => reference.newsImpact(e)),
        colour: 'guide',
      },
    ],
  );
}

function containedModels(spec: Spec): string | false {
  const inside = containedIn(spec).filter((inner) => inner.spec.equation === undefined && !inner.remote);
  const titles = [...new Set(inside.map((inner) => modelTitle(inner.spec)))];
  return !originalOf(spec) && titles.length > 0 && `It contains ${formatList(titles)}.`;
}

const FORECASTS = {
  exact: 'Forecasts are exact',
  simulated: 'Forecasts are simulated',
  median: 'The expected variance is infinite, so forecasts are medians',
};
const PERSISTENCE_METHODS = { exact: '', slope: ' (the slope at the long-run level)', simulated: ' (simulated)' };

function remarksOn(spec: Spec, process: Process): string[] {
  const { model, units, hasNews } = structureOf(spec);
  const { persistence, persistenceMethod } = process;
  const { thresholds = [] } = model.typed ?? {};
  return [
    regionOfTyped(spec, 'your constraints'),
    containedModels(spec),
    !hasNews && 'It reads neither e nor z, so no innovation moves the variance.',
    `At these values persistence is ${persistence === null ? 'infinite' : formatNumber(persistence, fixed(3))}${PERSISTENCE_METHODS[persistenceMethod]}.`,
    `${FORECASTS[planForecast(process, 10).method]} under normal errors.`,
    !units.consistent &&
      'Its terms differ in their units, so it is fitted in those of your returns, and may fit percent and decimal returns differently.',
    model.needsRegressor !== undefined && 'x is the regressor of the study: volume, unless you choose another.',
    thresholds.length > 0 && `The search tries ${formatList(thresholds)} on a grid, since a step has no slope.`,
  ].filter((remark) => remark !== false);
}

export function previewOf({ equation, constraints, start = {} }: TypedEquation): EquationPreview {
  const spec = parseSpec({ model: UNNAMED, equation, constraints });
  const usual = typicalParameters(spec);
  const values = Object.fromEntries(Object.keys(usual).map((name) => [name, start[name] ?? usual[name]]));
  const process = processAt(spec, values);
  const curve = SHOCKS.map((shock) => process.newsImpact(shock)).map((h) =>
    h > VARIANCE_FLOOR && h < Infinity ? h : Number.NaN,
  );
  return {
    lines: equations(spec).slice(1, -1),
    parameters: Object.keys(usual).map((name) => ({ name, latex: parameterLatex(name), usual: usual[name] })),
    newsImpact: newsImpactFigure(curve),
    remarks: remarksOn(spec, process),
    warning: curve.some(Number.isNaN)
      ? 'Where the curve breaks off, these values give no positive, finite variance.'
      : undefined,
  };
}
