import type { Vector } from '../optimiser/algebra.ts';
import { loneTerms } from '../regressors/faults.ts';
import type { EstimatedFit } from '../types.ts';
import { activeConstraints } from './active-constraints.ts';
import { type Unidentified, unidentifiedAt } from './identification.ts';
import type { Problem } from './problem.ts';
import { ERROR_KINDS, standardErrors } from './standard-errors.ts';

export interface ErrorTable extends Pick<EstimatedFit, 'se' | 'missing'> {
  /** The parameters that lie on a constraint of the region. */
  onBound: string[];
  /** Whether the point lies on a curved constraint: stationarity, or a floor. */
  onNonlinearConstraint: boolean;
  /** The likelihood does not curve down in every free direction. */
  flat: boolean;
  /** Sought in typed equations only. */
  unidentified?: Unidentified;
}

/**
 * Each constraint is put down to the last parameter in it that no other constraint has taken. Simple bounds choose
 * first.
 */
function boundCoordinates(linear: Vector[]): number[] {
  const members = linear.map((normal) => normal.flatMap((slope, index) => (slope === 0 ? [] : [index])));
  const bound: number[] = [];
  for (const indices of members.sort((a, b) => a.length - b.length)) {
    const last = indices.findLast((index) => !bound.includes(index));
    if (last !== undefined) bound.push(last);
  }
  return bound.sort((a, b) => a - b);
}

/** In search coordinates that mix a lag's parameters, one of them on a bound puts the last on its bound. */
function boundNames({ coordinates, parameters }: Problem, linear: Vector[]): string[] {
  const mixed = coordinates.searched === coordinates.declared ? {} : (coordinates.declared.model.searchAs?.to ?? {});
  const names: string[] = [];
  for (const { name, family, lag } of boundCoordinates(linear).map((index) => parameters[index])) {
    const partner = parameters.findLast(
      (other) => other.family in mixed && other.lag === lag && !names.includes(other.name),
    );
    names.push(family in mixed && partner ? partner.name : name);
  }
  return names;
}

/** The standard errors by name, with the cause of each that does not exist. */
export function errorTable(problem: Problem, x: Vector, wanted: boolean): ErrorTable {
  const { linear, nonlinear } = activeConstraints(problem, x);
  const onBound = boundNames(problem, linear);
  const { typed } = problem.coordinates.declared.model;
  const thresholds = typed?.thresholds ?? [];
  const unidentified = typed && x.length > 0 ? unidentifiedAt(problem, x, thresholds) : undefined;
  const idle = unidentified?.idle ?? [];
  // The likelihood has no slope in these, so the others' errors are found with them held.
  const held = problem.parameters.flatMap(({ name }, i) =>
    [...thresholds, ...idle].includes(name) ? [x.map((_, j) => Number(i === j))] : [],
  );
  const errors = wanted && x.length > 0 ? standardErrors(problem, x, [...linear, ...nonlinear, ...held]) : undefined;
  const missing: Record<string, string> = {};
  const se: ErrorTable['se'] = { sandwich: {}, hessian: {}, opg: {}, bollerslevWooldridge: {} };
  const lone = loneTerms(problem.spec, problem.data.sample, problem.data.rows.first);
  const declared = problem.coordinates.declared.parameters;
  const implied = Object.keys(problem.impliedAt(x) ?? {}).map((name) => ({ name, family: name }));
  for (const [index, { name, family }] of [...declared, ...implied].entries()) {
    const path = `se.${name}`;
    if (problem.idle.includes(family)) missing[path] = 'Its segment holds no return, so it was dropped.';
    else if (index < declared.length && !problem.coordinates.free.includes(index)) missing[path] = 'It is fixed.';
    else if (thresholds.includes(name)) missing[path] = 'It places a step, so the likelihood has no slope in it.';
    else if (idle.includes(name)) missing[path] = 'It has no effect on the likelihood.';
    else if (unidentified?.confounded.includes(name)) missing[path] = 'The data cannot tell it apart from others.';
    else if (onBound.includes(name)) missing[path] = 'It lies on a bound.';
    else if (lone.some(({ term }) => term.coefficient === name)) missing[path] = 'It rests on one return.';
    for (const kind of ERROR_KINDS) {
      const error = errors?.[kind]?.[index];
      if (error !== undefined && !(error > 0 && error < Infinity))
        missing[path] ??= 'The active constraints leave it no freedom.';
    }
    const lacking = path in missing;
    for (const kind of ERROR_KINDS) se[kind][name] = lacking ? null : (errors?.[kind]?.[index] ?? null);
  }
  for (const kind of ERROR_KINDS) {
    if (errors?.[kind]) continue;
    if (!errors) missing[`se.${kind}`] = wanted ? 'Nothing was estimated.' : 'They were not asked for.';
    else if (kind === 'bollerslevWooldridge' && !problem.isGaussian)
      missing[`se.${kind}`] = 'They assume a plain normal likelihood.';
    else
      missing[`se.${kind}`] = 'The likelihood is flat in some direction, so the data do not pin every parameter down.';
  }
  return {
    se,
    missing,
    onBound,
    unidentified,
    onNonlinearConstraint: nonlinear.length > 0,
    flat: errors !== undefined && !errors.hessian,
  };
}
