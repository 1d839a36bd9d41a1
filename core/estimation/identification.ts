import { EigenvalueDecomposition } from 'ml-matrix';
import type { Vector } from '../optimiser/algebra.ts';
import type { Problem } from './problem.ts';

/** An eigenvalue of the scores' correlations below this is rounding: one score is a combination of others. */
const DEPENDENT = 1e-9;
/** The most information along such a combination. Where a filter nearly explodes, huge scores only look dependent. */
const FLAT = 1e-3;
/** A parameter with less weight than this in such a combination is no part of it. */
const INVOLVED = 1e-3;
/** A score whose squares sum to less than this, for the standardised data, is zero. */
const NO_SCORE = 1e-12;

export interface Unidentified {
  /** The parameters that do not move the likelihood. */
  idle: string[];
  /** Those in which a change can be undone by one in the others. */
  confounded: string[];
}

/** `held` names the parameters to leave out. */
export function unidentifiedAt(problem: Problem, x: Vector, held: string[]): Unidentified {
  const { matrix } = problem.information('outer', x);
  const nameOf = (index: number): string => problem.parameters[index].name;
  const free = [...x.keys()].filter((index) => !held.includes(nameOf(index)));
  const moving = free.filter((index) => matrix[index][index] > NO_SCORE);
  const idle = free.filter((index) => !moving.includes(index)).map(nameOf);
  const correlations = moving.map((i) => moving.map((j) => matrix[i][j] / Math.sqrt(matrix[i][i] * matrix[j][j])));
  if (moving.length < 2 || !correlations.flat().every(Number.isFinite)) return { idle, confounded: [] };
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(correlations, { assumeSymmetric: true });
  const isFlat = (eigenvalue: number, column: number): boolean => {
    const longest = Math.max(...moving.map((i, row) => eigenvectorMatrix.get(row, column) ** 2 / matrix[i][i]));
    return eigenvalue < DEPENDENT && Math.max(eigenvalue, Number.EPSILON) / longest < FLAT;
  };
  const flat = realEigenvalues.flatMap((eigenvalue, column) => (isFlat(eigenvalue, column) ? [column] : []));
  const isInvolved = (row: number): boolean =>
    flat.some((column) => Math.abs(eigenvectorMatrix.get(row, column)) > INVOLVED);
  return { idle, confounded: moving.filter((_, row) => isInvolved(row)).map(nameOf) };
}
