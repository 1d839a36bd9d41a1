import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { innovations } from '../../../bench/correlated.ts';
import { clusterOrder } from '../../../core/correlation/cluster.ts';
import { constancyTest } from '../../../core/correlation/constancy.ts';
import { fitCorrelations } from '../../../core/correlation/estimate.ts';
import { fullLikelihood, pairLikelihood } from '../../../core/correlation/likelihood.ts';
import { secondMoments, shrinkageIntensity, targetsOf } from '../../../core/correlation/targets.ts';

const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The definition, with a matrix inverse on every row. */
function plainLogLik(panel, { a, b, g }) {
  const z = new Matrix(panel).transpose();
  const n = new Matrix(z.to2DArray().map((row) => row.map((value) => Math.min(value, 0))));
  const [qBar, nBar] = [z, n].map((x) => x.transpose().mmul(x).div(z.rows));
  const outer = (x, t) => x.getRowVector(t).transpose().mmul(x.getRowVector(t));
  let [q, total] = [qBar.clone(), 0];
  for (let t = 0; t < z.rows; t++) {
    const scale = Matrix.diag(q.diag().map((value) => value ** -0.5));
    const r = scale.mmul(q).mmul(scale);
    total -= (Math.log(determinant(r)) + inverse(r).mmul(outer(z, t)).trace() - outer(z, t).trace()) / 2;
    q = q
      .mul(b)
      .add(Matrix.mul(qBar, 1 - a - b))
      .add(outer(z, t).mul(a))
      .add(outer(n, t).sub(nBar).mul(g));
  }
  return total;
}

describe('the likelihood', () => {
  const params = { a: 0.04, b: 0.88, g: 0.03 };
  const panel = innovations(6, 150, 1);

  test.each([
    ['of all the series', fullLikelihood(panel, targetsOf(panel)), panel],
    ['of a pair', pairLikelihood(panel, targetsOf(panel), 1, 4), [panel[1], panel[4]]],
  ])('%s and its score follow the definition', (_, likelihood, series) => {
    const scores = new Float64Array(450);
    expect(likelihood(params, scores)).toBeCloseTo(plainLogLik(series, params), 8);
    for (const [i, name] of ['a', 'b', 'g'].entries()) {
      const at = (step) => plainLogLik(series, { ...params, [name]: params[name] + step });
      const score = scores.reduce((sum, value, place) => (place % 3 === i ? sum + value : sum), 0);
      expect(score).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 4);
    }
    const constant = { a: 0, b: 0, g: 0 };
    expect(likelihood(constant)).toBeCloseTo(plainLogLik(series, constant), 8);
  });
});

describe('estimation', () => {
  test.each([
    ['ccc', { a: 0, b: 0, g: 0 }],
    ['dcc', { a: 0.03, b: 0.94, g: 0 }],
    ['dcc', { a: 0.1, b: 0.4, g: 0 }],
    ['adcc', { a: 0.015, b: 0.92, g: 0.06 }],
  ])('names %s, and recovers %o from 5 series', (model, truth) => {
    const { chosen, se, method, constancy } = fitCorrelations(innovations(5, 3000, 2, truth)).estimate;
    expect([chosen.model, chosen.converged, method]).toEqual([model, true, 'full']);
    for (const name of ['a', 'b', 'g']) {
      expect(Math.abs(chosen.params[name] - truth[name])).toBeLessThanOrEqual(3 * (se[name] ?? 0));
    }
    expect(constancy.p < 0.01).toBe(model !== 'ccc');
  });

  test('above 30 series, recovers them from neighbouring pairs', () => {
    const { chosen, se, method, shrinkage } = fitCorrelations(innovations(40, 2000, 3)).estimate;
    expect([chosen.model, method]).toEqual(['dcc', 'composite']);
    expect(Math.abs(chosen.params.a - 0.03)).toBeLessThan(3 * se.a);
    expect(Math.abs(chosen.params.b - 0.94)).toBeLessThan(3 * se.b);
    expect(se.a).toBeLessThan(0.003);
    expect(shrinkage).toBeGreaterThan(0);
  });

  test('a singular matrix is shrunk', () => {
    const [x, y] = innovations(2, 400, 4);
    const { estimate } = fitCorrelations([x, y, x.map((value, t) => (value + y[t]) / 2)]);
    expect(estimate).toMatchObject({ method: 'composite', constancy: null });
    expect(estimate.fits.every(({ logLik }) => Number.isFinite(logLik))).toBe(true);
  });

  test('the shrinkage is that of Ledoit and Wolf’s double sums', () => {
    const panel = innovations(7, 120, 5).map((column, i) => column.map((z) => z * (1 + i / 10)));
    const moments = secondMoments(panel);
    const s = (i, j) => moments[7 * i + j];
    const pairs = panel.flatMap((_, i) => panel.map((_, j) => [i, j]));
    const off = pairs.filter(([i, j]) => i !== j);
    const sum = (list, term) => list.reduce((total, [i, j]) => total + term(i, j), 0);
    const covariance = (i, j, k, l) =>
      average(panel[0].map((_, t) => (panel[i][t] * panel[j][t] - s(i, j)) * (panel[k][t] * panel[l][t] - s(k, l))));
    const r = sum(off, (i, j) => s(i, j) / Math.sqrt(s(i, i) * s(j, j))) / off.length;
    const pi = sum(off, (i, j) => covariance(i, j, i, j));
    const rho = sum(off, (i, j) => r * Math.sqrt(s(j, j) / s(i, i)) * covariance(i, i, i, j));
    const gamma = sum(off, (i, j) => (r * Math.sqrt(s(i, i) * s(j, j)) - s(i, j)) ** 2);
    expect((pi - rho) / gamma / 120).toBeLessThan(1);
    expect(shrinkageIntensity(panel, moments)).toBeCloseTo((pi - rho) / gamma / 120, 10);
  });
});

describe('the test of constant correlations', () => {
  const sizeAtTenPercent = (size, n) =>
    average(
      Array.from({ length: 150 }, (_, seed) => {
        const panel = innovations(size, n, seed, { a: 0, b: 0 });
        return constancyTest(panel, targetsOf(panel)).p < 0.1;
      }),
    );

  test('holds its size', () => expect(Math.abs(sizeAtTenPercent(3, 300) - 0.1)).toBeLessThan(0.07));

  test('does not reject for the number of pairs alone', () => expect(sizeAtTenPercent(25, 150)).toBeLessThan(0.17));
});

test('clustering puts each sector together', () => {
  const sectors = [0, 1, 2, 0, 2, 1, 0, 1];
  const order = clusterOrder(sectors.map((x, i) => sectors.map((y, j) => (i === j ? 1 : x === y ? 0.7 : 0.2))));
  expect(order.toSorted()).toEqual([...sectors.keys()]);
  expect(order.filter((i, at) => sectors[i] !== sectors[order[at - 1]])).toHaveLength(3);
});
