import {
  add,
  constant,
  divide,
  type Expr,
  exp,
  less,
  log,
  logGamma,
  multiply,
  negate,
  power,
  reciprocal,
  sqrt,
  square,
  subtract,
  symbol,
  ZERO,
} from '../expression/node.ts';
import type { ParameterDeclaration } from '../models/declaration.ts';
import type { DistributionName } from '../types.ts';
import { baseOf, isSkewed } from './index.ts';

/** `level + rest + Σ weight · ln argument`. Only `rest` and the arguments change from row to row. */
export interface LogDensity {
  level: Expr;
  rest: Expr;
  logs: { weight: Expr; argument: Expr }[];
}

export function wholeOf({ level, rest, logs }: LogDensity): Expr {
  return add(level, rest, ...logs.map(({ weight, argument }) => multiply(weight, log(argument))));
}

const nu = symbol('nu');
const xi = symbol('xi');

interface SymmetricForm {
  parameters: Record<string, ParameterDeclaration>;
  at(zSquared: Expr): LogDensity;
  meanAbsolute: Expr;
}

function studentForm(): SymmetricForm {
  const excess = subtract(nu, 2);
  const half = multiply(0.5, add(nu, 1));
  const level = subtract(
    subtract(logGamma(half), logGamma(multiply(0.5, nu))),
    multiply(0.5, log(multiply(Math.PI, excess))),
  );
  return {
    parameters: { nu: { start: '7', min: 2.05, max: 500, search: 'reciprocal' } },
    at: (zSquared) => ({
      level,
      rest: ZERO,
      logs: [{ weight: negate(half), argument: add(1, divide(zSquared, excess)) }],
    }),
    meanAbsolute: divide(multiply(2, exp(level), excess), subtract(nu, 1)),
  };
}

function gedForm(): SymmetricForm {
  const logGammaAt = (order: number): Expr => logGamma(divide(order, nu));
  const logScale = multiply(0.5, subtract(logGammaAt(1), logGammaAt(3)));
  const level = subtract(log(multiply(0.5, nu)), add(logScale, logGammaAt(1)));
  return {
    parameters: { nu: { start: '1.4', min: 0.3, max: 50, search: 'log' } },
    at: (zSquared) => ({
      level,
      rest: negate(power(multiply(zSquared, exp(multiply(-2, logScale))), multiply(0.5, nu))),
      logs: [],
    }),
    meanAbsolute: exp(add(logScale, subtract(logGammaAt(2), logGammaAt(1)))),
  };
}

const FORMS: Record<ReturnType<typeof baseOf>, SymmetricForm> = {
  normal: {
    parameters: {},
    at: (zSquared) => ({ level: constant(-0.5 * Math.log(2 * Math.PI)), rest: multiply(-0.5, zSquared), logs: [] }),
    meanAbsolute: constant(Math.sqrt(2 / Math.PI)),
  },
  t: studentForm(),
  ged: gedForm(),
};

export function shapeParameters(name: DistributionName): Record<string, ParameterDeclaration> {
  const { parameters } = FORMS[baseOf(name)];
  return isSkewed(name) ? { ...parameters, xi: { start: '1', min: 0.1, max: 10, search: 'log' } } : parameters;
}

/** The square comes separately because most models have it without taking a root. */
export function logDensity(name: DistributionName, z: Expr, zSquared: Expr): LogDensity {
  const form = FORMS[baseOf(name)];
  if (!isSkewed(name)) return form.at(zSquared);
  const inverse = reciprocal(xi);
  const gap = subtract(xi, inverse);
  const shift = multiply(form.meanAbsolute, gap);
  const spread = sqrt(subtract(add(square(gap), 1), square(shift)));
  const raw = add(shift, multiply(spread, z));
  const density = form.at(square(multiply(raw, add(inverse, multiply(less(raw, 0), gap)))));
  return { ...density, level: add(density.level, log(divide(multiply(2, spread), add(xi, inverse)))) };
}
