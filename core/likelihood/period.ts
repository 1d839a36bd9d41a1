import { wholeOf } from '../distributions/declaration.ts';
import { InputError } from '../errors.ts';
import { derivative } from '../expression/differentiate.ts';
import type { Formula } from '../expression/formula.ts';
import { lower, lowerTree, type Scope } from '../expression/lower.ts';
import { type Expr, exp, multiply, negate, power, square, substitute, symbol, ZERO } from '../expression/node.ts';
import type { Level } from './level.ts';
import { type Structure, scopeOf } from './structure.ts';

/** One period's series, as an update reads them. */
export interface Period {
  /** Absent until the variance has been computed. */
  level?: Level;
  series: Map<string, Expr>;
}

const isVariance = (formula: Formula): boolean => formula.type === 'series' && formula.name === 'h';

/** Whether a formula is the left side of the variance equation, which is known without a root, power or logarithm. */
function isOwnScale({ scale }: Structure, formula: Formula, scope: Scope): boolean {
  if (formula.type === '^' && scale === 'power' && isVariance(formula.left))
    return lowerTree(formula.right, scope) === lower('delta / 2', scope);
  const inverse = scale === 'log' ? 'ln' : scale === 'deviation' && 'sqrt';
  return formula.type === 'call' && formula.name === inverse && isVariance(formula.argument);
}

function ofDistribution({ distribution }: Structure, name: 'score' | 'density', at: Expr): Expr {
  const z = symbol('argument of the density');
  const logDensity = wholeOf(distribution.logDensity(z, square(z)));
  return substitute(name === 'score' ? negate(derivative(logDensity, z)) : exp(logDensity), [[z, at]]);
}

/** A written-out formula, all of whose series belong to this period. */
export function lowerIn(structure: Structure, formula: Formula, { level, series }: Period): Expr {
  const scope: Scope = {
    ...scopeOf(structure),
    resolve(part) {
      if (level && isOwnScale(structure, part, scope)) return level.u;
      if (part.type === 'call' && (part.name === 'score' || part.name === 'density'))
        return ofDistribution(structure, part.name, lowerTree(part.argument, scope));
      if (part.type !== 'series') return undefined;
      const value = part.name === 'h' ? level?.h : series.get(part.name);
      if (!value) throw new InputError(`${structure.model.name} reads ${part.name} before it is known.`);
      return value;
    },
  };
  return lowerTree(formula, scope);
}

/**
 * A period with innovation e in which every state is at rest: the power of the variance that has its unit, or else 0.
 */
export function restingPeriod(structure: Structure, level: Level, e: Expr): Period {
  const { model, updates, units } = structure;
  const scope = scopeOf(structure);
  const series = new Map([
    ['e', e],
    ['z', multiply(e, level.inverseSd)],
  ]);
  for (const { name } of updates.slice(0, -1)) {
    const { unit, regressorUnit } = units.of(name);
    if (model.initial && Object.hasOwn(model.initial, name)) series.set(name, lower(model.initial[name], scope));
    else if (model.resting && Object.hasOwn(model.resting, name)) series.set(name, lower(model.resting[name], scope));
    else if (unit === '0' || regressorUnit !== 0) series.set(name, ZERO);
    else series.set(name, unit === '2' ? level.h : power(level.sd, lower(unit, scope)));
  }
  return { level, series };
}
