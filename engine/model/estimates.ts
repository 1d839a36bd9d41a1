import { normalP } from '../../core/diagnostics/tails.ts';
import { structureOf } from '../../core/likelihood/structure.ts';
import { termsOf } from '../../core/regressors/terms.ts';
import { equations, parameterLatex } from '../../core/spec/equation.ts';
import { estimatesOf } from '../../core/spec/estimates.ts';
import { originalOf } from '../../core/spec/nesting.ts';
import { parseSpec } from '../../core/spec/spec.ts';
import { modelTitle } from '../../core/spec/title.ts';
import type { ErrorKind, EstimatedFit, Spec } from '../../core/types.ts';
import { fixed, INTEGER, P_VALUE, significant, starsFor } from '../../present/format.ts';
import type { Block, Cell, Equations, NumberCell, NumberFormat, Row, Table, TextCell } from '../../present/report.ts';
import { because, ERROR_NAMES, STARS_NOTE } from '../../present/terms.ts';
import type { EstimatedStudyFit } from './estimated.ts';
import { flaggedLabel } from './fit-names.ts';
import { scoreCells } from './scores.ts';

/** Zero is no value that these can take, so a test against it says nothing. Xi is tested against 1, which is symmetry. */
const NULL_VALUES: Record<string, number | null> = {
  nu: null,
  delta: null,
  theta: null,
  decay: null,
  shape: null,
  stay: null,
  rhoLong: null,
  xi: 1,
};

/** Parameters in the order of a model's equations. Those not listed come before the betas. */
const ORDER = [
  'mu',
  'ar',
  'ma',
  'meanX',
  'risk',
  'lambda',
  'omega',
  'rhoLong',
  'phiLong',
  'alpha',
  'gamma',
  '',
  'beta',
  'stay',
  'varianceX',
  'delta',
  'theta',
  'nu',
  'shape',
  'xi',
  'skew',
];

const stem = (name: string): string => name.replace(/(\d+|Up|Down|High|Low)$/, '');

export function estimateFormat(value: number): NumberFormat {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e5) ? significant(3) : fixed(4);
}

export const parameterCell = (name: string): TextCell => ({ text: name, latex: parameterLatex(name) });

/** The same, with a regressor's name beside its coefficient. */
export function parameterCellIn(fits: Spec[], name: string): TextCell {
  const terms = new Set(fits.flatMap(termsOf).flatMap(({ coefficient, text }) => (coefficient === name ? text : [])));
  return terms.size > 0 ? { text: `${name} (${[...terms].join(' or ')})` } : parameterCell(name);
}

interface Inference {
  error: number | null;
  t: number | null;
  p: number | null;
  why?: string;
}

/** A name means nothing in a typed equation, so there only its bounds can rule zero out. */
function nullValueOf(fit: Spec | undefined, name: string): number | null {
  const typed =
    fit?.equation === undefined ? undefined : structureOf(fit).parameters.find((each) => each.name === name);
  if (typed?.role === 'variance') return (typed.min ?? 0) > 1e-6 ? null : 0;
  return stem(name) in NULL_VALUES ? NULL_VALUES[stem(name)] : 0;
}

function inferenceOn(fit: EstimatedFit, name: string, errors: ErrorKind): Inference {
  const error = fit.se[errors]?.[name] ?? null;
  if (error === null) {
    const own = fit.missing[`se.${name}`];
    const why = own
      ? because(`No error for ${name}`, own)
      : because('No standard errors of this kind', fit.missing[`se.${errors}`]);
    return { error, t: null, p: null, why };
  }
  const against = nullValueOf(fit, name);
  const t = against === null || error === 0 ? null : (estimatesOf(fit)[name] - against) / error;
  return { error, t, p: t === null ? null : normalP(t) };
}

/** An estimate with its error and stars. Empty where the model has no such parameter. */
export function estimateCell(fit: EstimatedFit, name: string, errors: ErrorKind): NumberCell | null {
  if (!(name in estimatesOf(fit))) return null;
  const { error, p, why } = inferenceOn(fit, name, errors);
  const value = estimatesOf(fit)[name];
  return { value, format: estimateFormat(value), error, stars: starsFor(p), why };
}

/** Every parameter of these fits, once. */
export function parametersOf(fits: EstimatedFit[]): string[] {
  const place = (name: string): number => ORDER.indexOf(ORDER.includes(stem(name)) ? stem(name) : '');
  return [...new Set(fits.flatMap((fit) => Object.keys(estimatesOf(fit))))].sort((a, b) => place(a) - place(b));
}

/** What the stars mean for these parameters. */
export function starsNote(names: string[], fits: EstimatedFit[] = []): string {
  const holders = (name: string): (Spec | undefined)[] =>
    fits.length > 0 ? fits.filter((fit) => name in estimatesOf(fit)) : [undefined];
  const untested = [...new Set(names)].filter((name) => holders(name).some((fit) => nullValueOf(fit, name) === null));
  return [
    STARS_NOTE,
    ...(names.includes('xi') ? ['The skew xi is tested against 1, which is symmetry.'] : []),
    ...(names.includes('lambda') && holders('lambda').some((fit) => fit?.equation === undefined)
      ? ['A restricted lambda follows from the other estimates, and its standard error is by the delta method.']
      : []),
    ...(untested.length ? [`Not tested, since zero is out of range: ${untested.join(', ')}.`] : []),
  ].join(' ');
}

export function equationBlock(fit: EstimatedFit): Equations {
  return { kind: 'equations', id: 'equations', lines: equations(fit, fit.params, fit.anchors) };
}

/** A name says what a built-in model is. Each typed equation among these fits has to be shown, with its constraints. */
export function typedEquationBlocks(fits: Spec[]): Block[] {
  const typed = new Map(
    fits
      .filter(({ equation }) => equation !== undefined)
      .map((fit) => [JSON.stringify([fit.model, fit.equation, fit.constraints]), fit]),
  );
  return [...typed.values()].flatMap((fit, index): Block[] => {
    const { model, equation, constraints } = fit;
    const spec = parseSpec({ model, equation, constraints });
    const id = `typed-equation-${index + 1}`;
    return [
      { kind: 'prose', id: `${id}-name`, text: `The model ${model} is a typed equation. ${regionOfTyped(spec)}` },
      { kind: 'equations', id, lines: equations(spec).slice(1, -1) },
    ];
  });
}

export function regionOfTyped(spec: Spec, constraints = spec.constraints?.replace(/\s+/g, ' ').trim()): string {
  const original = originalOf(spec);
  const title = original && modelTitle(original.spec);
  if (spec.constraints)
    return `${title ? `It has the form of ${title}. ` : ''}It is subject to ${constraints}, and its fitted variance stays positive.`;
  return title
    ? `It is ${title}, and takes that model’s constraints.`
    : 'Its only constraint is that the fitted variance stays positive.';
}

/** One fit, with t-ratios and p-values. */
export function fitEstimates(fit: EstimatedFit, errors: ErrorKind): Table {
  const names = parametersOf([fit]);
  const rows = names.map((name): Row => {
    const { error, t, p, why } = inferenceOn(fit, name, errors);
    const value = estimatesOf(fit)[name];
    const estimate = { value, format: estimateFormat(value), stars: starsFor(p) };
    return {
      cells: [parameterCellIn([fit], name), estimate, { value: error, format: estimateFormat(error ?? 0), why }, t, p],
    };
  });
  return {
    kind: 'table',
    id: 'estimates',
    title: 'Estimates',
    columns: [
      { title: 'Parameter' },
      { title: 'Estimate', format: fixed(4) },
      { title: 'Std. error', format: fixed(4) },
      { title: 't', format: fixed(2) },
      { title: 'p', format: P_VALUE },
    ],
    rows,
    notes: [`${ERROR_NAMES[errors]}. ${starsNote(names, [fit])}`],
  };
}

/** Several fits side by side, one a column, with standard errors in parentheses. */
export function estimatesTable(fits: EstimatedStudyFit[], errors: ErrorKind): Table {
  const names = parametersOf(fits);
  const row = (name: Cell, cellOf: (fit: EstimatedStudyFit) => Cell): Row => ({ cells: [name, ...fits.map(cellOf)] });
  return {
    kind: 'table',
    id: 'estimates',
    title: 'Estimates',
    columns: [{ title: 'Parameter' }, ...fits.map((fit) => ({ title: flaggedLabel(fit), format: fixed(4) }))],
    rows: [
      ...names.map((name) => row(parameterCellIn(fits, name), (fit) => estimateCell(fit, name, errors))),
      ...scoreCells(fits).map(({ title, cellOf }, index) => ({ ...row(title, cellOf), ruled: index === 0 })),
      row('n', (fit) => ({ value: fit.n, format: INTEGER })),
    ],
    notes: [`${ERROR_NAMES[errors]} are in parentheses. ${starsNote(names, fits)}`],
  };
}
