import type { Distribution } from '../distributions/index.ts';
import type { Random } from '../numeric/random.ts';

/** Nearer to 1 than this, a probability has no digits left. */
const LEAST_TAIL = 1e-15;

/**
 * Fills a path with independent draws, given how rare its most extreme one is: `rarity` is the share of such paths that
 * hold one further out. With evenly spaced rarities the paths are a stratified sample. Under heavy tails, plain draws
 * let one freak innovation move the standard deviation of 20,000 profits by a tenth.
 */
export function fillShocks(shocks: Float64Array, distribution: Distribution, rarity: number, random: Random): void {
  const tail = Math.max(LEAST_TAIL, -Math.expm1(Math.log1p(-rarity) / shocks.length) / 2);
  const [low, high] = [distribution.quantile(tail), distribution.quantile(1 - tail)];
  const extreme = random.integer(shocks.length);
  for (let i = 0; i < shocks.length; i++) {
    if (i === extreme) shocks[i] = random.uniform() < 0.5 ? low : high;
    else {
      do shocks[i] = distribution.draw(random);
      while (shocks[i] < low || shocks[i] > high);
    }
  }
}
