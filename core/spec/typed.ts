import type { TypedEquation } from '../types.ts';

/** The typed equation among the fields of a specification or a fit, without what is empty. */
export function equationOf({ equation, constraints, start = {} }: Partial<TypedEquation>): TypedEquation | undefined {
  if (equation === undefined) return undefined;
  return { equation, ...(constraints?.trim() && { constraints }), ...(Object.keys(start).length > 0 && { start }) };
}
