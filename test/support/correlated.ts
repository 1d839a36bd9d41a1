import { normalTargets, simulateCorrelated } from '../../core/correlation/simulate.ts';
import { createRandom } from '../../core/numeric/random.ts';

/** Correlations from one market factor, with loadings from 0.45 to 0.8. */
export function factorCorrelations(size: number) {
  const loadings = Array.from({ length: size }, (_, i) => 0.45 + 0.35 * ((i * 0.618) % 1));
  return loadings.map((one, i) => loadings.map((other, j) => (i === j ? 1 : one * other)));
}

export function innovations(size: number, n: number, seed: number, { a = 0.03, b = 0.94, g = 0 } = {}) {
  return simulateCorrelated(normalTargets(factorCorrelations(size)), { a, b, g }, { n, random: createRandom(seed) });
}

/** Percent returns: GARCH(1,1) on each of these innovations. */
export function garchReturns(panel: readonly Float64Array[]) {
  return panel.map((column, i) => {
    let h = 1 + i / 4;
    return column.map((z) => {
      const e = Math.sqrt(h) * z;
      h = 0.05 * (1 + i / 4) + 0.08 * e * e + 0.87 * h;
      return 0.03 + e;
    });
  });
}
