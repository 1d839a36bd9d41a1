import { InputError } from '../errors.ts';
import { parseFormula, termsOf as summandsOf } from '../expression/formula.ts';
import type { Scale } from '../likelihood/updates.ts';
import type { Formulas, ModelDeclaration, ParameterDeclaration } from '../models/declaration.ts';
import { isVarianceMeasure, type PlacedTerm, readsData } from './terms.ts';

/** Writes regressors into a model's formulas, so that everything derived from those has them too. */

/** A column's mean, and of a measure that follows the variance, its multiple of h and its offset under a logarithm. */
export const constantsOf = ({ column }: PlacedTerm): Record<'mean' | 'ratio' | 'offset', string> => ({
  mean: `${column}Mean`,
  ratio: `${column}Ratio`,
  offset: `${column}Offset`,
});

const interceptOf = (update: string, parameters: ModelDeclaration['parameters']): string | undefined =>
  summandsOf(parseFormula(update))
    .flatMap((term) => (term.type === 'name' ? term.name : []))
    .find((name) => Object.hasOwn(parameters, name));

/** The states that take the variance regressors: the last if it has an intercept, or else the earlier ones that have. */
function receivingStates(states: Formulas, parameters: ModelDeclaration['parameters']): string[] {
  const hasIntercept = (name: string): boolean => interceptOf(states[name], parameters) !== undefined;
  const names = Object.keys(states);
  const earlier = names.slice(0, -1).filter(hasIntercept);
  return earlier.length === 0 || names.slice(-1).every(hasIntercept) ? names.slice(-1) : earlier;
}

/** A state that starts at its own fixed point takes the mean of its intercept there. */
function restingWith({ states, parameters, resting = {} }: ModelDeclaration, terms: PlacedTerm[]): Formulas {
  const means = terms.map((term) => `${term.coefficient} * ${constantsOf(term).mean}`);
  const entries = Object.entries(resting).map(([name, formula]) => {
    const intercept = receivingStates(states, parameters).includes(name) && interceptOf(states[name], parameters);
    return [name, formula.replace(/\w+/g, (word) => (word === intercept ? `(${[word, ...means].join(' + ')})` : word))];
  });
  return Object.fromEntries(entries);
}

/** A measure's expected value, on the state's scale. */
function followingVariance(term: PlacedTerm, scale: Scale): string {
  const { ratio, offset } = constantsOf(term);
  const h = `h(-${(readsData(term) && term.lag) || 1})`;
  return {
    variance: `${ratio} * ${h}`,
    deviation: `sqrt(${ratio}) * sqrt(${h})`,
    power: `${ratio}^(delta / 2) * ${h}^(delta / 2)`,
    log: `ln(${ratio} * ${h} + ${offset})`,
  }[scale];
}

/**
 * Without `following`, the model that is fitted, in which every term is a column of data. With it, the model that runs
 * on after the sample: the measures that it names follow the variance, and their columns hold what departs from that.
 */
export function withRegressors(
  model: ModelDeclaration,
  scale: Scale,
  terms: PlacedTerm[],
  following?: string[],
): ModelDeclaration {
  const clash = terms.flatMap((term) => [term.coefficient, term.column]).find((name) => name in model.parameters);
  if (clash) throw new InputError(`${clash} belongs to a regressor, so ${model.name} needs another name for it.`);
  const followers = terms.filter(({ column }) => following?.includes(column));
  const product = (term: PlacedTerm): string => {
    // Only an estimated power cannot be taken beforehand.
    const raised = !following && scale === 'power' && isVarianceMeasure(term);
    const own = `${term.coefficient} * ${term.column}${raised ? '^(delta / 2)' : ''}`;
    return followers.includes(term) ? `${own} + ${term.coefficient} * ${followingVariance(term, scale)}` : own;
  };
  const [inMean, inVariance] = ['mean', 'variance'].map((name) =>
    terms.filter(({ equation }) => equation === name).map(product),
  );
  const coefficients = Object.fromEntries(
    terms.map((term): [string, ParameterDeclaration] => [
      term.coefficient,
      isVarianceMeasure(term) && scale !== 'log' ? { start: '0', min: 0 } : { start: '0' },
    ]),
  );

  type Form = Pick<ModelDeclaration, 'states' | 'parameters' | 'mean'>;
  const extended = ({ states, parameters, mean }: Form): Form => ({
    states: {
      ...states,
      ...Object.fromEntries(
        receivingStates(states, parameters).map((name) => [name, [states[name], ...inVariance].join(' + ')]),
      ),
    },
    parameters: { ...parameters, ...coefficients },
    mean: inMean.length > 0 ? { ...mean, terms: [mean?.terms ?? [], inMean].flat().join(' + ') } : mean,
  });
  const { searchAs, alsoWritten, constants } = model;
  const units = followers.map(constantsOf).flatMap(({ ratio, offset }) => [
    [ratio, -2],
    [offset, 0],
  ]);
  const averaged = model.resting ? terms.filter(({ equation }) => equation === 'variance') : [];
  units.push(...averaged.map((term) => [constantsOf(term).mean, 0]));
  return {
    ...model,
    ...extended(model),
    resting: model.resting && restingWith(model, averaged),
    columns: [...(model.columns ?? []), ...terms.map(({ column }) => column)],
    searchAs: searchAs && !following ? { ...searchAs, ...extended({ ...model, ...searchAs }) } : undefined,
    alsoWritten: alsoWritten && { ...alsoWritten, update: [alsoWritten.update, ...inVariance].join(' + ') },
    ...(units.length > 0 && {
      constants: {
        from: constants?.from ?? (() => ({ values: {} })),
        units: { ...constants?.units, ...Object.fromEntries(units) },
      },
    }),
  };
}
