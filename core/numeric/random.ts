import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
  /** In 0 … below − 1. */
  integer(below: number): number;
}

/** Spreads every bit of a word over all the others. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Each stream of a seed is independent, so work can be split by stream without changing its result. */
export function createRandom(seed: number, stream = 0): Random {
  // Neighbouring seeds would otherwise begin with nearly the same draws.
  const state = [1, 2, 3, 4].map((word) =>
    [seed, seed / 2 ** 32, stream].reduce((hash, part) => scramble(hash + (part | 0)), scramble(word)),
  );
  const generator = xoroshiro128plusFromState(state);
  const uniform = (): number => uniformFloat64(generator);
  let spare = Number.NaN;
  return {
    uniform,
    integer: (below) => Math.floor(uniform() * below),
    // Marsaglia's polar method, which gives two draws at a time.
    normal() {
      const kept = spare;
      spare = Number.NaN;
      if (!Number.isNaN(kept)) return kept;
      for (;;) {
        const a = 2 * uniform() - 1;
        const b = 2 * uniform() - 1;
        const radius = a * a + b * b;
        if (radius >= 1 || radius === 0) continue;
        const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
        spare = b * scale;
        return a * scale;
      }
    },
  };
}

/** A gamma variate of unit scale, by Marsaglia and Tsang's method. */
export function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * (1 - random.uniform()) ** (1 / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = random.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const cube = root * root * root;
    const u = random.uniform();
    if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - cube + Math.log(cube))) return d * cube;
  }
}
