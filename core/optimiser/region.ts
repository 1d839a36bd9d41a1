import { filled, inner, type Matrix, moved, type Vector } from './algebra.ts';
import { type Face, quadraticStep } from './quadratic-step.ts';

/** `offset + normal · x ≥ 0`. */
export interface Plane {
  normal: Vector;
  offset: number;
}

/** A curved limit, as the room left at a point. */
export type Wall = (x: Vector) => number;

export interface Region {
  /** The planes include the bounds. */
  planes: Plane[];
  lower: Vector;
  upper: Vector;
  walls: Wall[];
}

/** A point this near a wall is on it. */
const WALL_MARGIN = 1e-9;

/** Takes off the rounding error of a step, so that a parameter on a bound, or held at zero by a plane, equals it. */
export function snapped({ lower, upper }: Region, x: Vector): Vector {
  for (let i = 0; i < x.length; i++) {
    if (x[i] < lower[i] + 1e-13) x[i] = lower[i];
    else if (x[i] > upper[i] - 1e-13) x[i] = upper[i];
    else if (Math.abs(x[i]) < 1e-14) x[i] = 0;
  }
  return x;
}

export function wallNormal({ lower, upper }: Region, wall: Wall, x: Vector): Vector {
  return x.map((value, i) => {
    const [below, above] = [Math.max(lower[i], value - 1e-6), Math.min(upper[i], value + 1e-6)];
    const slope = (wall(x.with(i, above)) - wall(x.with(i, below))) / (above - below);
    return Number.isFinite(slope) ? slope : 0;
  });
}

/** The region as seen from a point inside it, with the walls made flat. */
export function facesAt(region: Region, x: Vector): Face[] {
  const faces = region.planes.map(({ normal, offset }) => ({ normal, slack: Math.max(0, offset + inner(normal, x)) }));
  for (const wall of region.walls) {
    faces.push({ normal: wallNormal(region, wall, x), slack: Math.max(0, wall(x) - WALL_MARGIN) });
  }
  return faces;
}

/** The nearest point of the region, in the metric whose Cholesky factor is given. Null if none is found. */
export function projected(region: Region, start: Vector, factor: Matrix): Vector | null {
  let x = start;
  for (let round = 0; round < 12; round++) {
    const faces: Face[] = region.planes.map(({ normal, offset }) => ({ normal, slack: offset + inner(normal, x) }));
    if (faces.every(({ slack }) => slack > -1e-12)) {
      x = snapped(region, x.slice());
      const rooms = region.walls.map((wall) => wall(x));
      if (rooms.every((room) => room >= 0)) return x;
      if (!rooms.every(Number.isFinite)) return null;
      for (const [index, wall] of region.walls.entries()) {
        faces.push({ normal: wallNormal(region, wall, x), slack: rooms[index] - WALL_MARGIN / 2 });
      }
    }
    const step = quadraticStep(factor, filled(x.length, 0), faces);
    if (!step) return null;
    x = moved(x, 1, step);
  }
  return null;
}

/** The region with some coordinates held where they are. */
export function holding(region: Region, x: Vector, held: number[]): Region {
  const pins = held.flatMap((index) =>
    [1, -1].map((side) => ({ normal: filled(x.length, 0).with(index, side), offset: -side * x[index] })),
  );
  const pinned = (bounds: Vector): Vector => bounds.map((bound, index) => (held.includes(index) ? x[index] : bound));
  return { ...region, planes: [...region.planes, ...pins], lower: pinned(region.lower), upper: pinned(region.upper) };
}
