import { expect, test } from 'vitest';
import { createRandom } from '../../../core/numeric/random.ts';
import { cholesky, inner } from '../../../core/optimiser/algebra.ts';
import { quadraticStep } from '../../../core/optimiser/quadratic-step.ts';
import { maximise } from '../../../core/optimiser/sqp.ts';

const unit = [
  [1, 0],
  [0, 1],
];
const open = { linear: [], nonlinear: [], lower: [-Infinity, -Infinity], upper: [Infinity, Infinity] };

function objectiveOf(value, gradient) {
  const gradientAt = (x) => ({ x, value: value(...x), gradient: gradient(...x) });
  return { value: (x) => value(...x), gradientAt, metric: (x) => ({ ...gradientAt(x), metric: unit }) };
}

const valley = objectiveOf(
  (a, b) => -((1 - a) ** 2) - 10 * (b - a * a) ** 2,
  (a, b) => [2 * (1 - a) + 40 * a * (b - a * a), -20 * (b - a * a)],
);
const bowl = objectiveOf(
  (a, b) => -((a - 2) ** 2) - (b - 1) ** 2,
  (a, b) => [4 - 2 * a, 2 - 2 * b],
);
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

test("follows Rosenbrock's valley", () => {
  expect(maximise(valley, open, [-1.2, 1])).toMatchObject({ end: 'converged', x: near(1, 1) });
});

test('stops on a plane, and on a curved wall, where the closed form says', () => {
  expect(maximise(bowl, { ...open, linear: [{ normal: [-1, -1], offset: 1 }] }, [0, 0]).x).toEqual(near(1, 0));
  expect(maximise(bowl, { ...open, nonlinear: [([a, b]) => 1 - a * a - b * b] }, [0, -0.5]).x).toEqual(
    near(2 / Math.sqrt(5), 1 / Math.sqrt(5)),
  );
});

test('a function with no maximum is not reported as converged', () => {
  expect(
    maximise(
      objectiveOf(
        (a) => a,
        () => [1, 0],
      ),
      open,
      [0, 0],
    ).end,
  ).not.toBe('converged');
});

test('no feasible point beats the quadratic step', () => {
  const random = createRandom(9);
  const vector = () => [random.normal(), random.normal(), random.normal()];
  const curvature = [
    [2, 1, 0],
    [1, 3, -1],
    [0, -1, 1],
  ];
  for (let trial = 0; trial < 100; trial++) {
    const gradient = vector().map((value) => 4 * value);
    const constraints = Array.from({ length: 6 }, () => ({ normal: vector(), slack: random.uniform() }));
    const feasible = (d) => constraints.every(({ normal, slack }) => slack + inner(normal, d) > -1e-12);
    const rise = (d) =>
      inner(gradient, d) -
      0.5 *
        inner(
          d,
          curvature.map((line) => inner(line, d)),
        );
    const step = quadraticStep(cholesky(curvature), gradient, constraints);
    const rivals = Array.from({ length: 200 }, () => vector().map((value, i) => step[i] + 0.05 * value)).filter(
      feasible,
    );
    expect(feasible(step)).toBe(true);
    expect(Math.max(0, ...rivals.map(rise))).toBeLessThanOrEqual(rise(step) + 1e-12);
  }
});
