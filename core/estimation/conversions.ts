import { compileFunction } from '../expression/javascript.ts';
import { lower, lowerTree } from '../expression/lower.ts';
import { add, constant, type Expr, exp, multiply, symbol, ZERO } from '../expression/node.ts';
import { type Parameter, perStructure, range, type Structure, scopeOf } from '../likelihood/structure.ts';
import type { Formulas } from '../models/declaration.ts';
import { remember } from '../numeric/memo.ts';
import { filled, type Vector } from '../optimiser/algebra.ts';
import { isVarianceMeasure } from '../regressors/terms.ts';

/** Maps between lists of parameter values, each generated from the declarations. */

type Mapping = (...sources: ArrayLike<number>[]) => Vector;

export function compileMapping(sources: Expr[][], targets: Expr[]): Mapping {
  const write = compileFunction<ArrayLike<number>[]>([[], ...sources], { assign: targets });
  return (...values) => {
    const result = filled(targets.length, 0.5);
    write(result, ...values);
    return result;
  };
}

const symbolsOf = ({ parameters }: Structure): Expr[] => parameters.map((parameter) => parameter.symbol);

/** Takes values and `[ln c, ln d, …]`, and gives those for returns times c, x times d, and each term's column likewise. */
export const rescalerOf = perStructure((structure): Mapping => {
  const [logScale, logRegressorScale] = [symbol('log scale'), symbol('log regressor scale')];
  const scope = scopeOf(structure);
  const logTermScales = structure.terms.map(({ column }) => symbol(`log scale of ${column}`));
  const byColumn = (name: string): Expr => {
    const index = structure.terms.findIndex(({ coefficient }) => coefficient === name);
    if (index < 0) return ZERO;
    const raised = structure.scale === 'power' && isVarianceMeasure(structure.terms[index]);
    return multiply(lower(raised ? '-delta / 2' : '-1', scope), logTermScales[index]);
  };
  const targets = structure.parameters.map(({ name, symbol: own, unit, shift, regressorUnit }) => {
    const factor = exp(
      add(multiply(lower(unit, scope), logScale), multiply(regressorUnit, logRegressorScale), byColumn(name)),
    );
    return add(multiply(own, factor), multiply(2, logScale, shift ? lowerTree(shift, scope) : ZERO));
  });
  return compileMapping([symbolsOf(structure), [logScale, logRegressorScale, ...logTermScales]], targets);
});

/** From a structure's inputs to those of its implied parameters that have a label. */
export const impliedMappingOf = perStructure((structure) => {
  const names = Object.keys(structure.implied).filter((name) => structure.model.labels?.[name]);
  return {
    names,
    evaluate: compileMapping(
      [structure.inputs],
      names.map((name) => scopeOf(structure).value(name)),
    ),
  };
});

/** Into the coordinates of `searchAs`, and back. Each takes the values and the model's constants. */
export const searchMappingsOf = perStructure((structure) => {
  const through = (formulas: Formulas = {}): Mapping =>
    compileMapping(
      [symbolsOf(structure), structure.constantNames.map(symbol)],
      structure.parameters.map(({ family, lag, symbol: own }) =>
        family in formulas ? lower(formulas[family], scopeOf(structure, lag)) : own,
      ),
    );
  return { to: through(structure.model.searchAs?.to), back: through(structure.model.searchAs?.back) };
});

/** Takes `[a, b, g]` and each lag's share of the news and of the variance weight, and gives the declared start. */
export const starterOf = perStructure((structure): Mapping => {
  const [a, b, g] = ['a', 'b', 'g'].map((name) => symbol(`start ${name}`));
  const shares = {
    news: range(structure.p).map((lag) => symbol(`news share ${lag}`)),
    variance: range(structure.q).map((lag) => symbol(`variance share ${lag}`)),
  };
  const targets = structure.parameters.map(({ start, lagged, lag }) => {
    const share = lagged ? shares[lagged][lag] : 1;
    return lower(start, scopeOf(structure, lag, { a: multiply(a, share), b: multiply(b, share), g }));
  });
  return compileMapping([[a, b, g], shares.news, shares.variance], targets);
});

const embeddings = perStructure(() => perStructure(() => new Map<string, Mapping>()));

/**
 * Takes a nested model's inputs and this model's default start, and gives the point that the nested model stands for.
 */
export function embeddingOf(structure: Structure, other: Structure, at: Formulas): Mapping {
  return remember(embeddings(structure)(other), JSON.stringify(at), () => {
    const defaults = structure.parameters.map(({ name }) => symbol(`default ${name}`));
    const target = ({ name, family, lag, lagged, role, symbol: own }: Parameter, index: number): Expr => {
      if (lagged && lag >= (lagged === 'news' ? other.p : other.q)) return ZERO;
      if (Object.hasOwn(at, family)) return lower(at[family], scopeOf(other, lag));
      if (Object.hasOwn(other.implied, name)) return scopeOf(other).value(name);
      if (other.inputs.includes(own)) return own;
      return lagged || role === 'mean' ? constant(0) : defaults[index];
    };
    return compileMapping([other.inputs, defaults], structure.parameters.map(target));
  });
}
