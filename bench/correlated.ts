import { normalTargets, simulateCorrelated } from '../core/correlation/simulate.ts';
import type { CorrelationParams, Panel } from '../core/correlation/types.ts';
import { createRandom, drawGamma } from '../core/numeric/random.ts';

/** Correlations from one market factor, with loadings from 0.45 to 0.8. */
function factorCorrelations(size: number): number[][] {
  const loadings = Array.from({ length: size }, (_, i) => 0.45 + 0.35 * ((i * 0.618) % 1));
  return loadings.map((one, i) => loadings.map((other, j) => (i === j ? 1 : one * other)));
}

/** Normal, or with `df` multivariate Student's t. */
export function innovations(
  size: number,
  n: number,
  seed: number,
  { a = 0.03, b = 0.94, g = 0, df }: Partial<CorrelationParams> & { df?: number } = {},
): Panel {
  const random = createRandom(seed);
  const draw = (row: Float64Array): void => {
    const scale = df ? Math.sqrt((df - 2) / (2 * drawGamma(random, df / 2))) : 1;
    for (let i = 0; i < size; i++) row[i] = scale * random.normal();
  };
  return simulateCorrelated(normalTargets(factorCorrelations(size)), { a, b, g }, { n, random, draw });
}

/** Independent sectors of 50 series, since drawing hundreds together takes longer than fitting them. */
export function sectorInnovations(size: number, n: number, params: CorrelationParams, seed: number): Panel {
  const sectors = Array.from({ length: Math.ceil(size / 50) }, (_, i) => Math.min(50, size - 50 * i));
  return sectors.flatMap((members, i) => innovations(members, n, 1000 * seed + i, params));
}

/** Percent returns: GARCH(1,1) on each of these innovations. */
export function garchReturns(panel: Panel): Float64Array[] {
  return panel.map((column, i) => {
    const level = 1 + (i % 8) / 4;
    let h = level;
    return column.map((z) => {
      const e = Math.sqrt(h) * z;
      h = 0.05 * level + 0.08 * e * e + 0.87 * h;
      return 0.03 + e;
    });
  });
}
