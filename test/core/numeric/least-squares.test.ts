import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { dot, extendBasis, lagColumns, leastSquares, ones } from '../../../core/numeric/least-squares.ts';
import { createRandom } from '../../../core/numeric/random.ts';

function problem(seed, n = 61) {
  const random = createRandom(seed);
  const [a, b, noise] = [0, 1, 2].map(() => Float64Array.from({ length: n }, () => random.normal()));
  return { columns: [ones(n), a, b], y: a.map((value, t) => 1 + 2 * value - b[t] + value * noise[t]) };
}

test('agrees with the textbook matrix formulas', () => {
  const { y, columns } = problem(1);
  const X = new Matrix(columns.map((column) => [...column])).transpose();
  const bread = inverse(X.transpose().mmul(X));
  const beta = bread.mmul(X.transpose()).mmul(Matrix.columnVector([...y]));
  const residuals = Matrix.columnVector([...y])
    .sub(X.mmul(beta))
    .to1DArray();
  const squares = residuals.reduce((sum, e) => sum + e * e, 0);
  const white = bread
    .mmul(X.transpose())
    .mmul(Matrix.diag(residuals.map((e) => e * e)))
    .mmul(X)
    .mmul(bread);
  const mean = y.reduce((sum, value) => sum + value) / y.length;

  const found = leastSquares(y, columns);
  for (const j of [0, 1, 2]) {
    expect(found.coefficients[j]).toBeCloseTo(beta.get(j, 0), 12);
    expect(found.errors[j]).toBeCloseTo(Math.sqrt((bread.get(j, j) * squares) / (y.length - 3)), 12);
    expect(found.robustErrors[j]).toBeCloseTo(Math.sqrt(white.get(j, j)), 12);
  }
  expect(found.rSquared).toBeCloseTo(1 - squares / y.reduce((sum, value) => sum + (value - mean) ** 2, 0), 12);
});

test('the sizes of the columns do not matter, and collinear ones are dropped', () => {
  const power = fc.integer({ min: -60, max: 60 });
  fc.assert(
    fc.property(fc.nat(1000), power, power, (seed, p, q) => {
      const { y, columns } = problem(seed);
      const [one, a, b] = columns;
      const sum = a.map((value, t) => 3 * value - b[t] + 7);
      const scaled = [one, a.map((v) => v * 10 ** p), new Float64Array(y.length), b.map((v) => v * 10 ** q), sum];
      const [plain, found] = [leastSquares(y, columns), leastSquares(y, scaled)];
      expect(found.rank).toBe(3);
      expect(found.rSquared).toBeCloseTo(plain.rSquared, 12);
      expect(found.coefficients[1] * 10 ** p).toBeCloseTo(plain.coefficients[1], 10);
      expect(found.robustErrors[3] * 10 ** q).toBeCloseTo(plain.robustErrors[2], 10);
      expect([found.coefficients[2], found.errors[2], found.coefficients[4], found.errors[4]]).toEqual([
        0,
        null,
        0,
        null,
      ]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('nearly collinear columns keep an orthonormal basis and their coefficients', () => {
  const x = Float64Array.from({ length: 200 }, (_, t) => 1 + t / 199);
  const powers = Array.from({ length: 8 }, (_, k) => x.map((value) => value ** k));
  const basis = extendBasis([], powers);
  expect(basis).toHaveLength(8);
  for (const [i, a] of basis.entries())
    for (const [j, b] of basis.entries()) expect(dot(a, b)).toBeCloseTo(+(i === j), 9);
  const y = x.map((_, t) => powers.reduce((sum, column) => sum + column[t], 0));
  for (const coefficient of leastSquares(y, powers).coefficients) expect(coefficient).toBeCloseTo(1, 4);
});

test('lags line up with the rows that have them all', () => {
  expect(lagColumns(Float64Array.of(1, 2, 3, 4, 5), 2).map((column) => [...column])).toEqual([
    [2, 3, 4],
    [1, 2, 3],
  ]);
});
