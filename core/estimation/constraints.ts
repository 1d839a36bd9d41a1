import { Differentiator } from '../expression/differentiate.ts';
import { lowerInequality } from '../expression/lower.ts';
import type { Expr } from '../expression/node.ts';
import { perStructure, range, type Structure, scopeOf } from '../likelihood/structure.ts';
import type { Vector } from '../optimiser/algebra.ts';
import { compileMapping } from './conversions.ts';

/** A declared inequality at given inputs: the room left, and its slope in each parameter. */
export interface Constraint {
  room: number;
  slopes: Vector;
}

function compileConstraints(
  structure: Structure,
  inequalities: string[] = [],
): (inputs: ArrayLike<number>) => Constraint[] {
  const calculus = new Differentiator(structure.parameters.map((parameter) => parameter.symbol));
  const atEachLag = (inequality: string): Expr[] =>
    range(Math.max(structure.p, structure.q, 1)).map((lag) => lowerInequality(inequality, scopeOf(structure, lag)));
  const rooms = [...new Set(inequalities.flatMap(atEachLag))].filter((room) => room.op !== 'constant');
  const evaluate = compileMapping(
    [structure.inputs],
    rooms.flatMap((room) => [room, ...calculus.gradient(room)]),
  );
  const width = structure.parameters.length + 1;
  return (inputs) => {
    const values = evaluate(inputs);
    return rooms.map((_, index) => ({
      room: values[index * width],
      slopes: values.slice(index * width + 1, (index + 1) * width),
    }));
  };
}

export const constraintsOf = perStructure((structure) => ({
  signs: compileConstraints(structure, structure.model.signs),
  others: compileConstraints(structure, structure.model.constraints),
}));
