import { type LogDensity, logDensity, wholeOf } from '../distributions/log-density.ts';
import { lower } from '../expression/lower.ts';
import {
  add,
  divide,
  type Expr,
  exp,
  log,
  logistic,
  min,
  multiply,
  negate,
  positivePart,
  power,
  reciprocal,
  softplus,
  sqrt,
  square,
  subtract,
  symbol,
  ZERO,
} from '../expression/node.ts';
import { range, type Structure, scopeOf } from './structure.ts';

/** One step of a model, as expressions. The likelihood, the filter and the simulator are all built from it. */

/** The variance in each form that a formula may want. Only those that are used get computed. */
export interface Level {
  u: Expr;
  h: Expr;
  sd: Expr;
  inverseSd: Expr;
  inverseVariance: Expr;
  logVariance: Expr;
}

export function levelOf({ model }: Structure, u: Expr): Level {
  if (model.state === 'variance') {
    const inverseVariance = reciprocal(u);
    return {
      u,
      h: u,
      sd: sqrt(u),
      inverseSd: multiply(sqrt(u), inverseVariance),
      inverseVariance,
      logVariance: log(u),
    };
  }
  const logSd = { deviation: log(u), power: divide(log(u), symbol('delta')), log: multiply(0.5, u) }[model.state];
  const sd = model.state === 'deviation' ? u : exp(logSd);
  const inverseSd = model.state === 'deviation' ? reciprocal(u) : exp(negate(logSd));
  const logVariance = model.state === 'log' ? u : multiply(2, logSd);
  return { u, h: square(sd), sd, inverseSd, inverseVariance: square(inverseSd), logVariance };
}

export function stateOf({ model }: Structure, h: Expr): Expr {
  return { variance: h, deviation: sqrt(h), power: power(h, multiply(0.5, symbol('delta'))), log: log(h) }[model.state];
}

export function newsOf(structure: Structure, lag: number, e: Expr, { h, inverseSd }: Level): Expr {
  return lower(structure.model.news, scopeOf(structure, lag, { e, h, z: multiply(e, inverseSd) }));
}

export const betaOf = (structure: Structure, lag: number): Expr => scopeOf(structure, lag).value('beta');

/** What the past hands to a step. */
export interface Past {
  /** Entry i is what the returns so far add to the state i steps ahead. */
  carry: Expr[];
  /** Likewise for the mean, through its MA terms. */
  averages: Expr[];
  /** The latest first. */
  returns: Expr[];
  regressor: Expr;
}

export const carryLength = ({ p, q }: Structure): number => Math.max(p, q, 1);

/** The intercept, and for a mixture its two parts and the log-odds of the high one. */
export function interceptOf(
  structure: Structure,
  y: Expr,
  x: Expr,
): { value: Expr; high?: Expr; low?: Expr; logit?: Expr } {
  const { intercept = 'omega', regimes } = structure.model;
  const scope = scopeOf(structure, 0, { y, x });
  if (!regimes) return { value: lower(intercept, scope) };
  const [high, low, logit] = [regimes.high, regimes.low, regimes.logit].map((formula) => lower(formula, scope));
  return { value: add(low, multiply(logistic(logit), subtract(high, low))), high, low, logit };
}

export function meanOf(structure: Structure, past: Pick<Past, 'averages' | 'returns'>, h: Expr, sd: Expr): Expr {
  const { hasMu, ar, inMean } = structure;
  return add(
    hasMu ? symbol('mu') : ZERO,
    ...range(ar).map((lag) => multiply(symbol(`ar${lag + 1}`), past.returns[lag])),
    past.averages[0] ?? ZERO,
    inMean ? multiply(lower(structure.model.risk ?? 'risk', scopeOf(structure)), inMean === 'sd' ? sd : h) : ZERO,
  );
}

export function nextAverages(averages: Expr[], e: Expr): Expr[] {
  return averages.map((_, lag) => add(averages[lag + 1] ?? ZERO, multiply(symbol(`ma${lag + 1}`), e)));
}

function densityAt(structure: Structure, e: Expr, level: Level): LogDensity {
  const { state } = structure.model;
  const z = multiply(e, level.inverseSd);
  const zSquared = state === 'variance' ? multiply(square(e), level.inverseVariance) : square(z);
  const density = logDensity(structure.dist, z, zSquared);
  if (state === 'log' || state === 'power') {
    return { ...density, rest: subtract(density.rest, multiply(0.5, level.logVariance)) };
  }
  return { ...density, logs: [...density.logs, { weight: negate(state === 'variance' ? 0.5 : 1), argument: level.u }] };
}

export interface Step {
  level: Level;
  mean: Expr;
  y: Expr;
  e: Expr;
  z: Expr;
  density: LogDensity;
  carry: Expr[];
  averages: Expr[];
  /** The state, or that of a mixture's low part. */
  lowestState: Expr;
  mixture?: { probability: Expr; high: Level; low: Level };
  /** Under feedback: the return has no shock behind it where this is negative. */
  discriminant?: Expr;
}

/** From an observed return `y` or a drawn shock `z`. `floored` holds the variance at or above the input `floor`. */
export function stepOf(structure: Structure, past: Past, from: { y: Expr } | { z: Expr }, floored = false): Step {
  const { model, p } = structure;
  const intercept = interceptOf(structure, past.returns[0] ?? ZERO, past.regressor);
  const levelWith = (value: Expr): Level => {
    const u = add(value, past.carry[0]);
    if (!floored || model.state === 'log') return levelOf(structure, u);
    return levelOf(structure, negate(min(negate(u), negate(stateOf(structure, symbol('floor'))))));
  };
  const level = levelWith(intercept.value);
  const mean = meanOf(structure, past, level.h, level.sd);
  const lambda = model.lambda ? lower(model.lambda, scopeOf(structure)) : ZERO;

  let e = 'y' in from ? subtract(from.y, mean) : multiply(from.z, level.sd);
  let discriminant: Expr | undefined;
  if (model.lambda && 'y' in from) {
    const c = subtract(e, multiply(lambda, level.h));
    discriminant = subtract(1, multiply(4, lambda, c));
    e = divide(multiply(2, c), add(1, sqrt(positivePart(discriminant))));
  }

  let density = densityAt(structure, e, level);
  let mixture: Step['mixture'];
  if (discriminant) density = { ...density, logs: [...density.logs, { weight: negate(0.5), argument: discriminant }] };
  if (intercept.high && intercept.low && intercept.logit) {
    mixture = {
      probability: logistic(intercept.logit),
      high: levelWith(intercept.high),
      low: levelWith(intercept.low),
    };
    const [high, low] = [mixture.high, mixture.low].map((part) => wholeOf(densityAt(structure, e, part)));
    // In logarithms, since either density can underflow.
    const lift = subtract(softplus(add(intercept.logit, subtract(high, low))), softplus(intercept.logit));
    density = { level: ZERO, rest: add(low, lift), logs: [] };
  }

  return {
    level,
    mean,
    y: 'y' in from ? from.y : subtract(add(mean, e), multiply(lambda, subtract(square(e), level.h))),
    e,
    z: multiply(e, level.inverseSd),
    density,
    carry: past.carry.map((_, lag) =>
      add(
        past.carry[lag + 1] ?? ZERO,
        multiply(betaOf(structure, lag), level.u),
        lag < p ? newsOf(structure, lag, e, level) : ZERO,
      ),
    ),
    averages: nextAverages(past.averages, e),
    lowestState: mixture?.low.u ?? level.u,
    mixture,
    discriminant,
  };
}
