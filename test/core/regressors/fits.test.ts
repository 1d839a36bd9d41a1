import { describe, expect, test } from 'vitest';
import { filterFit } from '../../../core/estimation/filter.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { bareSample } from '../../../core/preprocess/sample.ts';
import { rangeVariances } from '../../../core/regressors/ranges.ts';
import { equations } from '../../../core/spec/equation.ts';
import { nesting } from '../../../core/spec/nesting.ts';
import { conditionOf, parseSpec, specKey, specLabel } from '../../../core/spec/spec.ts';
import { barSample } from '../../support/bars.ts';

const sample = barSample(1200);
const { returns, dates, regressors } = sample;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const withColumn = (name, values) => ({ ...sample, regressors: { ...regressors, [name]: values } });

/** Normal GARCH(1,1) with a lagged column in the mean, and a range and Mondays in the variance, written plainly. */
function plainLogLik({ mu, meanX1, omega, alpha1, beta1, varianceX1, varianceX2 }) {
  const rows = Array.from(returns.keys()).slice(2);
  const e = rows.map((t) => returns[t] - mu - meanX1 * regressors.volume[t - 2]);
  let [square, h, total] = [mean(e.map((x) => x * x)), mean(e.map((x) => x * x)), 0];
  for (const [i, t] of rows.entries()) {
    const monday = new Date(dates[t]).getUTCDay() === 1;
    h = omega + alpha1 * square + beta1 * h + varianceX1 * regressors.parkinson[t - 1] + varianceX2 * monday;
    square = e[i] ** 2;
    total -= 0.5 * (Math.log(2 * Math.PI * h) + square / h);
  }
  return total;
}

describe('a fit with regressors', () => {
  const spec = { model: 'garch', meanX: ['volume@2'], varianceX: ['parkinson', 'monday'], region: 'free' };
  const fit = fitModel(sample, spec);

  test('has the likelihood of the plain recursion, and finds the range', () => {
    expect([fit.n, fit.k]).toEqual([1198, 7]);
    expect(fit.logLik).toBeCloseTo(plainLogLik(fit.params), 7);
    expect(Math.abs(fit.params.varianceX1 - 0.35)).toBeLessThan(3 * fit.se.sandwich.varianceX1);
  });

  test('has the standard errors of that likelihood, in the units of the columns', () => {
    for (const name of ['meanX1', 'varianceX1', 'varianceX2']) {
      const error = fit.se.hessian[name];
      const fixed = (by) => ({ [name]: fit.params[name] + by * error });
      const [below, above] = [-0.05, 0.05].map((by) => fitModel(sample, { ...spec, fixed: fixed(by) }).logLik);
      // The profile likelihood falls by half the square of the distance in standard errors.
      expect((2 * fit.logLik - below - above) / 0.05 ** 2, name).toBeCloseTo(1, 1);
    }
  });

  test('shows each term with its lag', () => {
    const [meanLine, varianceLine] = equations(fit, fit.params, fit.anchors);
    expect(meanLine.text).toMatch(/volume\[t-2\]/);
    expect(varianceLine.text).toMatch(/parkinson\[t-1\] [+-] [\d.]+ monday\[t\]$/);
    expect(varianceLine.latex).toContain('\\text{parkinson}_{t-1}');
  });
});

test("a column's name reaches LaTeX only where it is safe", () => {
  const [{ latex }] = equations(parseSpec({ model: 'garch', meanX: ['a_b', '}\\input{x}%'] }));
  expect(latex).toContain('\\text{a\\_b}');
  expect(latex).not.toContain('input');
});

test('a column in the variance of garch is garch-x', () => {
  const own = fitModel({ returns, regressor: regressors.volume }, { model: 'garch-x' });
  const general = fitModel(sample, { model: 'garch', varianceX: ['volume'] });
  expect(general.logLik).toBeCloseTo(own.logLik, 5);
  expect(general.params.varianceX1 / own.params.kappa).toBeCloseTo(1, 2);
  expect(general.longRunVariance / own.longRunVariance).toBeCloseTo(1, 3);
});

test.each(['gjr', 'tgarch', 'aparch', 'egarch', 'cgarch', 'figarch'])('%s does not depend on any scale', (model) => {
  const spec = { model, meanX: ['volume'], varianceX: ['realised:parkinson', 'friday'] };
  const scaled = { ...bareSample(sample, (column) => column.map((x) => 1e4 * x)), dates };
  const [first, second] = [sample, scaled].map((each) => fitModel(each, spec, { errors: false }));
  expect(second.logLik + first.n * Math.log(1e4)).toBeCloseTo(first.logLik, 3);
  expect(second.nextVariance / first.nextVariance / 1e8).toBeCloseTo(1, 2);
  expect(second.persistence ?? 0).toBeCloseTo(first.persistence ?? 0, 2);
  // The estimates in the user's units give the same likelihood through the filter.
  const { residuals, variances } = filterFit(scaled, second);
  const terms = variances.map((h, t) => -0.5 * (Math.log(2 * Math.PI * h) + residuals[t] ** 2 / h));
  expect(mean(terms) * second.n).toBeCloseTo(second.logLik, 5);
});

test('the stationary region counts the path through a measure', () => {
  const growing = returns.slice(0, 300).map((y, t) => y * Math.exp(t / 100));
  const ranges = regressors.parkinson.slice(0, 300).map((x, t) => x * Math.exp(t / 50));
  const data = { returns: growing, regressors: { parkinson: ranges } };
  const spec = { model: 'garch', varianceX: ['parkinson'] };
  expect(fitModel(data, spec).persistence).toBeGreaterThan(1);
  expect(fitModel(data, { ...spec, region: 'stationary' }).persistence).toBeLessThan(1);
});

test('a column that is never negative can only raise the variance, and a dummy acts either way with no lag', () => {
  const calm = regressors.parkinson.map((x) => 1 / (1 + x));
  expect(fitModel(withColumn('calm', calm), { model: 'arch', varianceX: ['calm'] }).params.varianceX1).toBe(0);
  const others = withColumn(
    'others',
    dates.map((date) => Number(new Date(date).getUTCDay() !== 1)),
  );
  const [byColumn, byCalendar] = ['others', 'monday'].map((term) =>
    fitModel(others, { model: 'garch', varianceX: [term] }),
  );
  expect(byColumn.n).toBe(1200);
  expect(byColumn.params.varianceX1).toBeCloseTo(-byCalendar.params.varianceX1, 3);
  expect(conditionOf([parseSpec({ model: 'garch', varianceX: ['others@3'] })], others)).toBe(3);
});

test('a pulse in the mean takes its whole return, and has no standard error', () => {
  const fit = fitModel(sample, { model: 'constant', meanX: ['pulse:2001-01-06'] });
  // The first return on or after that Saturday is the fifth.
  expect(fit.params.mu + fit.params.meanX1).toBeCloseTo(returns[4], 5);
  expect([fit.se.sandwich.meanX1, fit.missing['se.meanX1']]).toEqual([null, 'It rests on one return.']);
  expect(fit.se.sandwich.omega).toBeGreaterThan(0);
});

test.each([
  [{ varianceX: ['sunday'] }, 'sunday is constant: no return falls then'],
  [{ varianceX: ['step:1990-01-01'] }, 'is constant: the scored returns run from 2001-01-02'],
  [{ meanX: ['pulse:1990-01-01'] }, 'is constant'],
  [{ meanX: ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'] }, 'friday is spanned'],
  [{ varianceX: ['volume', 'realised:volume'] }, 'realised:volume is spanned'],
  [{ meanX: ['pulse:2002-03-02'], varianceX: ['pulse:2002-03-04'] }, 'the same return in the mean and the variance'],
  [{ varianceX: ['trades'] }, 'needs the column "trades"'],
  [{ varianceX: ['garman-klass'] }, 'needs highs and lows'],
  [{ varianceX: ['realised:signed'] }, 'has negative values'],
])('%o cannot be fitted', (terms, cause) => {
  const fit = fitModel(withColumn('signed', returns), { model: 'garch', ...terms });
  expect([fit.status, fit.notes[0].message]).toEqual(['failed', expect.stringContaining(cause)]);
});

test('every weekday may stand in a mean without an intercept', () => {
  const meanX = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'];
  const [all, some] = [
    { mean: 'zero', meanX },
    { mean: 'constant', meanX: meanX.slice(1) },
  ].map((spec) => fitModel(sample, { model: 'constant', ...spec }));
  expect(all.logLik).toBeCloseTo(some.logLik, 6);
});

test.each([
  ['monday@1', 'takes no lag'],
  ['volume@-1', 'whole number from 0'],
  ['volume@1.5', 'whole number from 0'],
  ['step:2008-02-30', 'needs a date'],
  ['pulse:', 'needs a date'],
  ['realised:', 'names no column'],
  ['', 'names no column'],
])('the term %j is refused', (term, cause) => {
  expect(() => parseSpec({ model: 'garch', varianceX: [term] })).toThrow(cause);
});

test('terms have one spelling, and a model without any keeps its key and label', () => {
  const spec = parseSpec({ model: 'gjr', meanX: ['Monday'], varianceX: [' Parkinson@1', 'realized:RV@2'] });
  expect(specLabel(spec)).toBe('gjr(1,1) normal mean-x(monday) + parkinson + realised:RV@2');
  expect(() => parseSpec({ model: 'gjr', meanX: ['monday', 'MONDAY'] })).toThrow('given twice');
  expect(specKey(parseSpec({ model: 'gjr', meanX: [], varianceX: [] }))).toBe(
    '{"model":"gjr(1,1)","dist":"normal","mean":"constant","region":"positive"}',
  );
});

test('any subset of the regressors is nested, but not across scales', () => {
  const of = (model, ...varianceX) => parseSpec({ model, varianceX });
  const larger = of('gjr', 'monday', 'parkinson');
  expect(nesting(of('garch', 'parkinson'), larger)).toEqual({ nullDistribution: 'chi-square' });
  expect(nesting(of('gjr', 'monday'), larger)).toEqual({ nullDistribution: 'on-bound' });
  expect(nesting(of('garch', 'friday'), larger)).toBeNull();
  expect(nesting(of('constant', 'parkinson'), of('egarch', 'parkinson'))).toBeNull();
});

test('a range takes the extremes of all four prices, and is missing where they are', () => {
  const [open, high, low, close] = [
    [100, 100, 0],
    [110, Number.NaN, 110],
    [100, 90, 100],
    [120, 100, 105],
  ].map((values) => Float64Array.from(values));
  const squared = (ratio) => (100 * Math.log(ratio)) ** 2;
  const [parkinson, garmanKlass] = ['parkinson', 'garman-klass'].map((name) =>
    rangeVariances(name, { open, high, low, close }),
  );
  expect([...parkinson]).toEqual([squared(1.2) / (4 * Math.LN2), Number.NaN, squared(1.1) / (4 * Math.LN2)]);
  expect(garmanKlass[0]).toBeCloseTo((1.5 - 2 * Math.LN2) * squared(1.2), 10);
  expect([...garmanKlass.slice(1)]).toEqual([Number.NaN, Number.NaN]);
});
