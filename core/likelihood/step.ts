import { type LogDensity, wholeOf } from '../distributions/declaration.ts';
import { InputError } from '../errors.ts';
import { derivative } from '../expression/differentiate.ts';
import { lower } from '../expression/lower.ts';
import {
  add,
  divide,
  type Expr,
  exp,
  freeze,
  max,
  min,
  multiply,
  negate,
  ONE,
  positivePart,
  reaches,
  sqrt,
  square,
  substitute,
  subtract,
  symbol,
  ZERO,
} from '../expression/node.ts';
import { type Level, levelOf, stateOf } from './level.ts';
import { lowerIn } from './period.ts';
import { FLOOR, range, type Structure, scopeOf } from './structure.ts';

/** One step of a model, as expressions. The likelihood, the filter and the simulator are all built from it. */

/** What the past hands to a step. */
export interface Past {
  /** One for each of the structure's carries. */
  carry: Expr[];
  /** Entry i is what the MA terms add to the mean i steps ahead. */
  averages: Expr[];
  /** The latest first. */
  returns: Expr[];
  regressor: Expr;
  /** This period's exogenous columns. */
  columns: Expr[];
  /** Read by a model with a long memory. */
  memory?: Expr;
}

const columnsByName = ({ columns }: Structure, values: Expr[]): [string, Expr][] =>
  columns.map((name, index) => [name, values[index]]);

/** This period's states by name. That of `h` is on the model's own scale. */
export function statesOf(structure: Structure, past: Omit<Past, 'averages'>): { u: Expr; series: Map<string, Expr> } {
  const series = new Map([
    ['y', past.returns[0] ?? ZERO],
    ['x', past.regressor],
    ['memory', past.memory ?? ZERO],
    ...columnsByName(structure, past.columns),
  ]);
  let u = ZERO;
  for (const { name, intercept, slot } of structure.states) {
    u = add(lowerIn(structure, intercept, { series }), slot === undefined ? ZERO : past.carry[slot]);
    series.set(name, u);
  }
  return { u, series };
}

export function meanOf(structure: Structure, past: Omit<Past, 'carry' | 'regressor'>, h: Expr, sd: Expr): Expr {
  const { hasMu, ar, inMean, model } = structure;
  const scope = scopeOf(structure, 0, Object.fromEntries(columnsByName(structure, past.columns)));
  return add(
    hasMu ? symbol('mu') : ZERO,
    ...range(ar).map((lag) => multiply(symbol(`ar${lag + 1}`), past.returns[lag])),
    past.averages[0] ?? ZERO,
    lower(model.mean?.terms ?? '0', scope),
    inMean ? multiply(lower(model.mean?.risk ?? 'risk', scope), inMean === 'sd' ? sd : h) : ZERO,
  );
}

export function nextAverages(averages: Expr[], e: Expr): Expr[] {
  return averages.map((_, lag) => add(averages[lag + 1] ?? ZERO, multiply(symbol(`ma${lag + 1}`), e)));
}

const surpriseOf = (structure: Structure, e: Expr, { h }: Level): Expr =>
  lower(structure.model.mean?.surprise ?? 'e', scopeOf(structure, 0, { e, h }));

/**
 * The innovation behind a surprise: the root of the quadratic that stays near it. The Jacobian is 1 / √discriminant.
 */
function innovationOf(structure: Structure, surprise: Expr, level: Level): { e: Expr; discriminant?: Expr } {
  if (!structure.model.mean?.surprise) return { e: surprise };
  const unknown = symbol('innovation');
  const polynomial = surpriseOf(structure, unknown, level);
  const slope = derivative(polynomial, unknown);
  const curvature = derivative(slope, unknown);
  if (reaches((node) => node === unknown)(curvature)) {
    throw new InputError(`The return of ${structure.model.name} must be at most quadratic in e.`);
  }
  const [offset, linear] = [polynomial, slope].map((part) => substitute(part, [[unknown, ZERO]]));
  const rest = subtract(surprise, offset);
  const discriminant = add(square(linear), multiply(2, curvature, rest));
  return { e: divide(multiply(2, rest), add(linear, sqrt(positivePart(discriminant)))), discriminant };
}

function densityAt({ scale, distribution }: Structure, e: Expr, level: Level): LogDensity {
  const z = multiply(e, level.inverseSd);
  const zSquared = scale === 'variance' ? multiply(square(e), level.inverseVariance) : square(z);
  const density = distribution.logDensity(z, zSquared);
  if (scale === 'log' || scale === 'power') {
    return { ...density, rest: subtract(density.rest, multiply(0.5, level.logVariance)) };
  }
  return { ...density, logs: [...density.logs, { weight: negate(scale === 'variance' ? 0.5 : 1), argument: level.u }] };
}

export interface Component {
  weight: Expr;
  level: Level;
}

/** Relative to the largest of the components' densities, since any of them can underflow. */
function mixtureDensity(
  structure: Structure,
  e: Expr,
  components: Component[],
): { density: LogDensity; posterior: Expr } {
  const logs = components.map(({ level }) => wholeOf(densityAt(structure, e, level)));
  const largest = freeze(logs.reduce((a, b) => max(a, b)));
  const shares = components.map(({ weight }, index) => multiply(weight, exp(subtract(logs[index], largest))));
  const total = add(...shares);
  return {
    density: { level: ZERO, rest: largest, logs: [{ weight: ONE, argument: total }] },
    posterior: divide(shares[0], total),
  };
}

export interface Step {
  level: Level;
  /** Every state, and whatever else an update may read, by name. */
  series: Map<string, Expr>;
  mean: Expr;
  y: Expr;
  e: Expr;
  z: Expr;
  density: LogDensity;
  carry: Expr[];
  averages: Expr[];
  /** The state, or the least among a mixture's components. */
  lowestState: Expr;
  mixture?: Component[];
  /** Where the return is quadratic in the innovation: no innovation gives it if this is negative. */
  discriminant?: Expr;
}

/** From an observed return `y` or a drawn innovation `z`. `floored` holds the variance at or above `FLOOR`. */
export function stepOf(structure: Structure, past: Past, from: { y: Expr } | { z: Expr }, floored = false): Step {
  const { model, scale, carries } = structure;
  const levelAt = (u: Expr): Level =>
    levelOf(structure, floored && scale !== 'log' ? max(u, stateOf(structure, FLOOR)) : u);
  const { u, series } = statesOf(structure, past);
  const level = levelAt(u);
  const mean = meanOf(structure, past, level.h, level.sd);
  const { e, discriminant } =
    'y' in from
      ? innovationOf(structure, subtract(from.y, mean), level)
      : { e: multiply(from.z, level.sd), discriminant: undefined };
  const z = 'z' in from ? from.z : multiply(e, level.inverseSd);

  const scope = scopeOf(structure, 0, Object.fromEntries(series));
  const mixture = model.mixture?.map(({ weight, variance }) => ({
    weight: lower(weight, scope),
    level: levelAt(stateOf(structure, lower(variance, scope))),
  }));
  const { density, posterior } = mixture
    ? mixtureDensity(structure, e, mixture)
    : { density: densityAt(structure, e, level), posterior: ONE };
  const jacobian = discriminant ? [{ weight: negate(0.5), argument: discriminant }] : [];
  const period = { level, series: new Map([...series, ['e', e], ['z', z], ['posterior', posterior]]) };

  return {
    level,
    series,
    mean,
    y: 'y' in from ? from.y : add(mean, surpriseOf(structure, e, level)),
    e,
    z,
    density: { ...density, logs: [...density.logs, ...jacobian] },
    carry: carries.map(({ memory, news }, slot) =>
      add(
        carries[slot + 1]?.lag > 0 ? past.carry[slot + 1] : ZERO,
        lowerIn(structure, memory, period),
        lowerIn(structure, news, period),
      ),
    ),
    averages: nextAverages(past.averages, e),
    lowestState: mixture?.map((component) => component.level.u).reduce((a, b) => min(a, b)) ?? level.u,
    mixture,
    discriminant,
  };
}

/** For each carry, the sum of what its own lag and all later ones add. */
export function accumulated<Value>(
  { carries }: Structure,
  terms: Value[],
  sum: (a: Value, b: Value) => Value,
): Value[] {
  const totals = terms.slice();
  for (let slot = carries.length - 1; slot > 0; slot--)
    if (carries[slot].lag > 0) totals[slot - 1] = sum(terms[slot - 1], totals[slot]);
  return totals;
}
