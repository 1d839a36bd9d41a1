import { baseOf, isSkewed } from './distributions/index.ts';
import { parseFormula } from './expression/formula.ts';
import { compileFunction } from './expression/javascript.ts';
import { lower } from './expression/lower.ts';
import { LATEX, type Notation, TEXT, typeset, type Vocabulary } from './expression/typeset.ts';
import { inputsOf } from './likelihood/inputs.ts';
import { range, type Structure, scopeOf, structureOf } from './likelihood/structure.ts';
import type { Anchors, Params, Spec } from './types.ts';

export interface EquationLine {
  label: string;
  text: string;
  /** For KaTeX, or LaTeX with amsmath. */
  latex: string;
}

/** `alpha1` as `\alpha_{1}`. */
export const parameterLatex = (name: string): string => LATEX.name(name);

const STATES = { variance: 'h', deviation: 'sqrt(h)', power: 'h^(delta / 2)', log: 'ln(h)' };
const LAWS = { normal: 'N', t: 't', ged: 'GED' };

/** A formula, read with its lagged parameters at `lag`, and its series that many rows before the previous one. */
type Term = [formula: string, lag: number];

class Writer {
  private readonly structure: Structure;
  private readonly values: Params;
  private readonly notation: Notation;

  constructor(structure: Structure, values: Params, notation: Notation) {
    this.structure = structure;
    this.values = values;
    this.notation = notation;
  }

  private vocabulary(lag: number): Vocabulary {
    const { structure, values, notation } = this;
    const { model, parameters, p, q } = structure;
    const named = (name: string): string | number => values[name] ?? notation.name(name);
    return {
      word(name) {
        if (name === 'e') return notation.series(model.lambda ? 'eta' : 'e', lag + 1);
        if (/^[hzxypc]$/.test(name)) return notation.series(name, lag + 1);
        const member = parameters.find(
          (parameter) => parameter.family === name && parameter.lag === lag && parameter.lagged,
        );
        return named(member?.name ?? (/^(zeta|ar|ma|beta)$/.test(name) ? `${name}${lag + 1}` : name));
      },
      lags: (name) => range(name === 'beta' ? q - (model.lastBeta ? 1 : 0) : p).map((each) => this.vocabulary(each)),
    };
  }

  /** The terms, added up. */
  sum(terms: Term[]): string {
    const written = terms.map(([formula, lag]) => typeset(parseFormula(formula), this.vocabulary(lag), this.notation));
    return (
      written
        .filter((term) => term !== '0')
        .join(' + ')
        .replace(/\+ -/g, '- ') || '0'
    );
  }

  now(formula: string): string {
    return this.sum([[formula, -1]]);
  }
}

function meanTerms({ hasMu, ar, ma, inMean, model }: Structure): Term[] {
  const terms: (Term | false)[] = [
    hasMu && ['mu', -1],
    ...range(ar).map((lag): Term => ['ar * y', lag]),
    ...range(ma).map((lag): Term => ['ma * e', lag]),
    inMean !== undefined && [inMean === 'sd' ? 'risk * sqrt(h)' : 'risk * h', -1],
    [model.lambda ? 'e - lambda * (e^2 - h)' : 'e', -1],
  ];
  return terms.filter((term) => term !== false);
}

function varianceTerms({ model, p, q }: Structure, intercept: string, news: string, values: Params): Term[] {
  const implied = (lag: number): boolean => model.lastBeta !== undefined && lag === q - 1 && !(`beta${q}` in values);
  const beta = (lag: number): string => (implied(lag) ? `(${model.lastBeta})`.replace(/^\((\w+)\)$/, '$1') : 'beta');
  return [
    [intercept, 0],
    ...range(p).map((lag): Term => [news, lag]),
    ...range(q).map((lag): Term => [`${beta(lag)} * ${STATES[model.state]}`, lag]),
  ];
}

/** The estimates, with the numbers that the equations show and that follow from them. */
function shownValues(structure: Structure, spec: Spec, params: Params, anchors?: Anchors): Params {
  const { model, inputs, p, q } = structure;
  const numbers = inputsOf(structure, spec, params, anchors ?? { variance: 1 });
  const values: Params = { ...params, ...anchors?.constants };
  const derive = (name: string, formula: string, lag: number): void => {
    const value = compileFunction([inputs], { result: lower(formula, scopeOf(structure, lag)) })(numbers);
    if (Number.isFinite(value)) values[name] = value;
  };
  if (model.lastBeta) derive(`beta${q}`, 'beta', q - 1);
  if (model.lambda) derive('lambda', model.lambda, 0);
  for (const [name, formula] of Object.entries(model.alsoWritten?.parameters ?? {})) {
    derive(name, formula, 0);
    for (const lag of range(p)) derive(`${name}${lag + 1}`, formula, lag);
  }
  return Object.fromEntries(Object.entries(values).filter(([name]) => name !== 'zeta'));
}

function linesIn(structure: Structure, values: Params, notation: Notation): [label: string, line: string][] {
  const { model, dist } = structure;
  const { regimes, alsoWritten, lambda } = model;
  const write = new Writer(structure, values, notation);
  const symbolic = new Writer(structure, {}, notation);
  const recursion = (intercept: string, news = model.news): string =>
    write.sum(varianceTerms(structure, intercept, news, values));
  const state = write.now(STATES[model.state]);
  const lines: [string, string][] = [['Mean', `${write.now('y')} = ${write.sum(meanTerms(structure))}`]];
  if (lambda && lambda !== 'lambda')
    lines.push(['Feedback', `${notation.name('lambda')} = ${symbolic.sum([[lambda, 0]])}`]);
  if (regimes) {
    const [high, low] = ['High', 'Low'].map((part) => notation.series(`h${part}`, 0));
    const probability = write.now('p');
    lines.push(
      ['High state', `${high} = ${recursion(regimes.high)}`],
      ['Low state', `${low} = ${recursion(regimes.low)}`],
      ['Probability of the high state', `${probability} = ${write.sum([[`logistic(${regimes.logit})`, 0]])}`],
      [
        'Variance',
        `${state} = ${notation.product(probability, high)} + ${notation.product(write.now('(1 - p)'), low)}`,
      ],
    );
  } else lines.push(['Variance', `${state} = ${recursion(model.intercept ?? 'omega')}`]);
  if (alsoWritten)
    lines.push([`As ${alsoWritten.name}`, `${state} = ${recursion(alsoWritten.intercept, alsoWritten.news)}`]);

  const shape = structure.parameters
    .filter(({ role }) => role === 'shape')
    .map(({ name }) => (name in values ? `${notation.name(name)} = ${write.now(name)}` : notation.name(name)));
  const law = `${isSkewed(dist) ? 'skew-' : ''}${LAWS[baseOf(dist)]}`;
  const shock = `${write.now('e')} = ${write.now('sqrt(h) * z')}`;
  lines.push([
    regimes ? 'Errors, in either state' : 'Errors',
    notation.drawn(shock, write.now('z'), law, shape.join(', ') || '0, 1'),
  ]);
  return lines;
}

/** The model's equations: in symbols, or with the estimates in their places. */
export function equations(spec: Spec, params?: Params, anchors?: Anchors): EquationLine[] {
  const structure = structureOf(spec);
  const values = params ? shownValues(structure, spec, params, anchors) : {};
  const latex = linesIn(structure, values, LATEX);
  return linesIn(structure, values, TEXT).map(([label, text], index) => ({ label, text, latex: latex[index][1] }));
}
