import {
  divide,
  type Expr,
  exp,
  log,
  multiply,
  negate,
  power,
  reciprocal,
  sqrt,
  square,
  symbol,
} from '../expression/node.ts';
import type { Structure } from './structure.ts';

/** The variance in each form that a formula may want. Only those that are used get computed. */
export interface Level {
  u: Expr;
  h: Expr;
  sd: Expr;
  inverseSd: Expr;
  inverseVariance: Expr;
  logVariance: Expr;
}

export function levelOf({ scale }: Structure, u: Expr): Level {
  if (scale === 'variance') {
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
  const logSd = { deviation: log(u), power: divide(log(u), symbol('delta')), log: multiply(0.5, u) }[scale];
  const sd = scale === 'deviation' ? u : exp(logSd);
  const inverseSd = scale === 'deviation' ? reciprocal(u) : exp(negate(logSd));
  const logVariance = scale === 'log' ? u : multiply(2, logSd);
  return { u, h: square(sd), sd, inverseSd, inverseVariance: square(inverseSd), logVariance };
}

export function stateOf({ scale }: Structure, h: Expr): Expr {
  return { variance: h, deviation: sqrt(h), power: power(h, multiply(0.5, symbol('delta'))), log: log(h) }[scale];
}
