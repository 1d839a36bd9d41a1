import { addScaled, filled, inner, type Matrix, quadratic, scaled, split, times, type Vector } from './algebra.ts';

/**
 * Directions that run along all the given normals and have unit length in the metric, so that each is about one
 * standard error long. They are built from the coordinates in `order`: the first ones do not move the last coordinates.
 */
export function freeDirections(metric: Matrix, normals: Vector[], order: number[]): Vector[] {
  const across: Vector[] = [];
  const extend = (vector: Vector): Vector | undefined => {
    const { outside } = split(across, vector);
    const length = Math.sqrt(inner(outside, outside));
    if (!(length > 1e-7 * Math.sqrt(inner(vector, vector)))) return undefined;
    across.push(outside.map((value) => (Math.abs(value) < 1e-14 * length ? 0 : value / length)));
    return across.at(-1);
  };
  normals.forEach(extend);
  const directions: Vector[] = [];
  for (const index of order) {
    let direction = extend(filled(metric.length, 0).with(index, 1));
    if (!direction) continue;
    for (const earlier of directions)
      direction = addScaled(direction, -inner(earlier, times(metric, direction)), earlier);
    directions.push(scaled(direction, 1 / Math.sqrt(quadratic(metric, direction))));
  }
  return directions;
}
