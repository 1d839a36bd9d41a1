import { quantileOfSorted } from '../numeric/statistics.ts';
import { DEFAULT_KNOTS } from '../spec/settings.ts';
import type { Params, Spec } from '../types.ts';
import { beta, type Constants, constantAt, type ModelDeclaration, omega } from './declaration.ts';

const SIDES = [
  { slope: 'up', knot: 'knotUp', sign: 1 },
  { slope: 'down', knot: 'knotDown', sign: -1 },
];

/**
 * Knots lie at whole standard deviations, or split each side's returns into equal shares. Each is a distance from zero.
 */
function placeKnots(centred: Float64Array, spec: Spec): ReturnType<Constants['from']> {
  const count = spec.knots ?? DEFAULT_KNOTS;
  const values: Params = {};
  const idle: string[] = [];
  for (const { slope, knot, sign } of SIDES) {
    const sizes = centred
      .map((value) => sign * value)
      .filter((size) => size > 0)
      .sort();
    const edge = (index: number): number =>
      index > 0 && spec.knotsAt === 'quantiles' ? quantileOfSorted(sizes, index / (count + 1)) : index;
    for (let index = 0; index <= count; index++) {
      const [from, to] = [edge(index), index < count ? edge(index + 1) : Infinity];
      if (index > 0) values[`${knot}${index}`] = from;
      if (!sizes.some((size) => size > from && size <= to)) idle.push(`${slope}${index}`);
    }
  }
  return { values, idle };
}

function declare(knots: number): ModelDeclaration {
  const segments = Array.from({ length: knots + 1 }, (_, index) => index);
  const parameters: ModelDeclaration['parameters'] = { omega };
  const terms: string[] = [];
  const constraints: string[] = [];
  const units: Constants['units'] = {};
  for (const { slope, knot, sign } of SIDES) {
    const at = (index: number): string => (index === 0 ? '0' : `${knot}${index}`);
    for (const index of segments) {
      // The start follows GARCH's parabola over whole standard deviations.
      const start = `${sign * (index === 0 ? 1 : 1.5)} * a * (1 - ${sign} * g)`;
      parameters[`${slope}${index}`] = { start, lagged: 'news' };
      if (index === 0) {
        terms.push(`${slope}0 * ${sign > 0 ? '[0 < e]' : '[e < 0]'} * e`);
        continue;
      }
      units[at(index)] = 1;
      const beyond = sign > 0 ? `[${at(index)} < e] * (e - ${at(index)})` : `[e < -${at(index)}] * (e + ${at(index)})`;
      terms.push(`${slope}${index} * ${beyond}`);
      const height = segments.slice(0, index).map((below) => `${slope}${below} * (${at(index)} - ${at(below)})`);
      constraints.push(`${sign} * (${height.join(' + ')}) >= 0`);
    }
    constraints.push(`${sign} * (${segments.map((index) => slope + index).join(' + ')}) >= 0`);
  }
  return {
    name: 'pnp',
    title: 'Partially nonparametric ARCH',
    source: 'Engle and Ng (1993)',
    states: { h: `omega + sum(${terms.join(' + ')}) + sum(beta * h)` },
    parameters: { ...parameters, beta },
    signs: [...constraints, 'beta >= 0'],
    contains: [constantAt({})],
    settings: ['knots', 'knotsAt'],
    specialise: (spec) => declare(spec.knots ?? DEFAULT_KNOTS),
    constants: { units, from: placeKnots },
  };
}

export const pnp = declare(DEFAULT_KNOTS);
