import { type Formula, namesIn, nodesIn, parseFormula, sumOf } from '../expression/formula.ts';
import { compileFunction } from '../expression/javascript.ts';
import { lower } from '../expression/lower.ts';
import { LATEX, type Notation, TEXT, typeset, type Vocabulary } from '../expression/typeset.ts';
import { inputsOf } from '../likelihood/inputs.ts';
import { range, type Structure, scopeOf, structureOf } from '../likelihood/structure.ts';
import { LEFT_SIDES, nameAtLag, writtenOut } from '../likelihood/updates.ts';
import { LOG_OFFSET, lagOf } from '../regressors/columns.ts';
import { isVarianceMeasure, readsData } from '../regressors/terms.ts';
import type { Anchors, Params, Spec } from '../types.ts';

export interface EquationLine {
  label: string;
  text: string;
  /** For KaTeX, or LaTeX with amsmath. */
  latex: string;
}

/** `alpha1` as `\alpha_{1}`. */
export const parameterLatex = (name: string): string => LATEX.name(name);

/** A regressor by its own name and lag. Its column is already on the state's scale, which the equation must show. */
function writeTerm({ terms, scale }: Structure, index: number, notation: Notation, anchors?: Anchors): string {
  const [term, anchor] = [terms[index], anchors?.terms?.[index]];
  const name = readsData(term) ? term.source : term.text;
  const series = notation.named(name, `regressor ${index + 1}`, anchor?.lag ?? lagOf(term));
  if (!isVarianceMeasure(term) || scale === 'variance' || scale === 'power') return series;
  if (scale === 'deviation') return notation.call('sqrt', series);
  return notation.call('ln', `${series} + ${anchor ? notation.number(LOG_OFFSET * anchor.mean) : notation.name('c')}`);
}

/** The vocabulary of a model's formulas. A bare series is this period's, and a lagged parameter is that of `lag`. */
function vocabularyOf(
  structure: Structure,
  values: Params,
  notation: Notation,
  anchors?: Anchors,
  lag = 0,
): Vocabulary {
  const { model, parameters, implied, updates, columns } = structure;
  const current = ['e', 'z', 'y', ...columns, ...updates.map(({ name }) => name)];
  const vocabulary: Vocabulary = {
    series(name, back) {
      const term = structure.terms.findIndex(({ column }) => column === name);
      if (term >= 0) return writeTerm(structure, term, notation, anchors);
      // Where the return is not linear in the innovation, e would be mistaken for its residual.
      return name === 'memory' && model.longMemory
        ? notation.product(
            `${notation.name('lambda')}(${notation.name('L')})`,
            typeset(parseFormula('e^2'), vocabulary, notation),
          )
        : notation.series(name === 'e' && model.mean?.surprise ? 'eta' : name, back);
    },
    word(family) {
      if (current.includes(family)) return vocabulary.series(family, 0);
      const name = model.parameters[family]?.lagged ? nameAtLag(family, lag) : family;
      if (Object.hasOwn(values, name)) return values[name];
      const isInline = Object.hasOwn(implied, name) && !model.labels?.[name];
      return isInline ? typeset(parseFormula(`(${implied[name]})`), vocabulary, notation) : notation.name(name);
    },
    lags: (name) =>
      parameters
        .filter(({ family }) => family === name)
        .map((member) => vocabularyOf(structure, values, notation, anchors, member.lag)),
  };
  return vocabulary;
}

function meanEquation({ hasMu, ar, ma, inMean, model }: Structure): Formula {
  const lagged = (family: string, series: string, lag: number): Formula => ({
    type: '*',
    left: { type: 'name', name: `${family}${lag + 1}` },
    right: { type: 'series', name: series, back: lag + 1 },
  });
  const parsed = (...terms: (string | false | undefined)[]): Formula[] =>
    terms.flatMap((term) => (term ? [parseFormula(term)] : []));
  return sumOf([
    ...parsed(hasMu && 'mu'),
    ...range(ar).map((lag) => lagged('ar', 'y', lag)),
    ...range(ma).map((lag) => lagged('ma', 'e', lag)),
    ...parsed(
      model.mean?.terms,
      inMean && (inMean === 'sd' ? 'risk * sqrt(h)' : 'risk * h'),
      model.mean?.surprise ?? 'e',
    ),
  ]);
}

/** The parameters of the other form that stand in a sum, and so have one value for each news lag. */
function alsoLagged({ model: { alsoWritten } }: Structure): string[] {
  const sums = nodesIn(parseFormula(alsoWritten?.update ?? '0')).filter(
    (node) => node.type === 'call' && node.name === 'sum',
  );
  return Object.keys(alsoWritten?.parameters ?? {}).filter((name) => sums.flatMap(namesIn).includes(name));
}

/** The estimates, with the numbers that the equations show and that follow from them. */
function shownValues(structure: Structure, spec: Spec, params: Params, anchors?: Anchors): Params {
  const { model, inputs, implied, p } = structure;
  const numbers = inputsOf(structure, spec, params, anchors ?? { variance: 1 });
  const values: Params = { ...params, ...anchors?.constants };
  const derive = (name: string, formula: string, lag = 0): void => {
    const value = compileFunction([inputs], { result: lower(formula, scopeOf(structure, lag)) })(numbers);
    if (Number.isFinite(value)) values[name] = value;
  };
  for (const [name, formula] of Object.entries(implied)) derive(name, formula);
  for (const [name, formula] of Object.entries(model.alsoWritten?.parameters ?? {})) {
    if (!alsoLagged(structure).includes(name)) derive(name, formula);
    else for (const lag of range(p)) derive(nameAtLag(name, lag), formula, lag);
  }
  return values;
}

function linesIn(
  structure: Structure,
  values: Params,
  notation: Notation,
  anchors?: Anchors,
): [label: string, line: string][] {
  const { model, distribution, implied, updates, scale } = structure;
  const { labels = {}, alsoWritten, mixture } = model;
  const write = (formula: Formula | string, shown = values): string =>
    typeset(
      typeof formula === 'string' ? parseFormula(formula) : formula,
      vocabularyOf(structure, shown, notation, anchors),
      notation,
    );
  const equation = (left: string, right: Formula | string, shown = values): string =>
    `${write(left, shown)} = ${write(right, shown)}`;
  const shape = Object.keys(distribution.parameters).map((name) =>
    name in values ? `${notation.name(name)} = ${write(name)}` : notation.name(name),
  );

  const lines: [string, string][] = [['Mean', equation('y', meanEquation(structure))]];
  for (const [name, formula] of Object.entries(implied))
    if (labels[name]) lines.push([labels[name], equation(name, formula, {})]);
  for (const { name, update } of updates) {
    lines.push(
      name === 'h'
        ? ['Variance', equation(LEFT_SIDES[scale], update)]
        : [labels[name] ?? `State ${name}`, equation(name, update)],
    );
  }
  if (model.longMemory) {
    const { lags, polynomial } = model.longMemory;
    const weights = write(polynomial(structure.p, structure.q));
    lines.push([`Weights, up to lag ${lags}`, `${notation.name('lambda')}(${notation.name('L')}) = ${weights}`]);
  }
  if (alsoWritten) {
    const update = writtenOut(structure, alsoWritten.update, alsoLagged(structure));
    lines.push([`As ${alsoWritten.name}`, equation(LEFT_SIDES[scale], update)]);
  }
  lines.push([
    mixture ? 'Errors, in either state' : 'Errors',
    notation.drawn(equation('e', 'sqrt(h) * z'), write('z'), distribution.symbol, shape.join(', ') || '0, 1'),
  ]);
  return lines;
}

/** The model's equations: in symbols, or with the estimates in their places. */
export function equations(spec: Spec, params?: Params, anchors?: Anchors): EquationLine[] {
  const structure = structureOf(spec);
  const values = params ? shownValues(structure, spec, params, anchors) : {};
  const latex = linesIn(structure, values, LATEX, anchors);
  return linesIn(structure, values, TEXT, anchors).map(([label, text], index) => ({
    label,
    text,
    latex: latex[index][1],
  }));
}
