import { describe, expect, test } from 'vitest';
import { garchReturns, innovations } from '../../../bench/correlated.ts';
import { align } from '../../../core/correlation/align.ts';
import { correlationPath, hedgeRatios, portfolioRisk } from '../../../core/correlation/portfolio.ts';
import { rollPortfolio } from '../../../core/correlation/rolling.ts';
import { fitModel, forecastFit, parseSpec } from '../../../core/index.ts';
import { DAY } from '../../../core/preprocess/calendar.ts';
import { weekdays } from '../../support/series.ts';

const PERCENT = { form: 'log', whole: 100 };
const SETTINGS = { correlation: 'dcc', horizon: 1, levels: [0.01, 0.05], paths: 4000, seed: 1 };

function assetOf(returns, weight, scale = PERCENT) {
  const sample = { returns };
  const rows = Int32Array.from(returns.keys());
  return { name: 'A', sample, fit: fitModel(sample, { model: 'garch' }), rows, weight, scale };
}

const returns = garchReturns(innovations(3, 1500, 1));
const assets = returns.map((column, i) => assetOf(column, [0.5, 0.7, -0.2][i]));
const weighted = (...weights) => assets.map((asset, i) => ({ ...asset, weight: weights[i] }));

describe('a portfolio’s risk', () => {
  const result = portfolioRisk(assets, { ...SETTINGS, horizon: 10 });

  test('is that of a normal with its variance, where returns are small and normal', () => {
    const small = innovations(3, 30_000, 1).map((z, i) =>
      assetOf(
        z.map((y) => y / 50),
        assets[i].weight,
      ),
    );
    const { risk, nextVariance } = portfolioRisk(small, { ...SETTINGS, horizon: 4, paths: 20_000 });
    const [one, five, , fourDays] = risk;
    const sd = Math.sqrt(nextVariance);
    expect(Math.abs(one.valueAtRisk / sd / 2.326 - 1)).toBeLessThan(0.025);
    expect(Math.abs(five.expectedShortfall / sd / 2.063 - 1)).toBeLessThan(0.025);
    expect(Math.abs(fourDays.valueAtRisk / sd / (2 * 1.645) - 1)).toBeLessThan(0.04);
  });

  test('a contribution is the elasticity of the volatility to a weight', () => {
    const nudged = portfolioRisk(weighted(0.5, 0.7 * 1.0001, -0.2), { ...SETTINGS, correlation: result.estimate });
    expect(Math.log(nudged.nextVariance / result.nextVariance) / 2e-4).toBeCloseTo(result.contributions[1], 3);
  });

  test('the hedge ratio minimises the variance', () => {
    const ratio = hedgeRatios(result, 1)[0];
    const [below, at, above] = [0.99, 1, 1.01].map(
      (share) =>
        portfolioRisk(weighted(1, -share * ratio, 0), { ...SETTINGS, correlation: result.estimate }).nextVariance,
    );
    expect(at).toBeLessThan(Math.min(below, above));
  });

  test('depends on neither the order nor the unit of the series', () => {
    const decimal = assetOf(
      returns[0].map((y) => y / 100),
      0.5,
      { form: 'log', whole: 1 },
    );
    const other = portfolioRisk([assets[2], decimal, assets[1]], { ...SETTINGS, horizon: 10 });
    expect(other.nextVariance).toBeCloseTo(result.nextVariance, 5);
    for (const [i, { valueAtRisk }] of result.risk.entries())
      expect(other.risk[i].valueAtRisk).toBeCloseTo(valueAtRisk, 4);
  });

  test.each(['long', 'short'])('of one %s holding is that holding’s own', (position) => {
    const { sample, fit } = assets[1];
    const settings = { ...SETTINGS, horizon: 5, paths: 20_000 };
    const own = forecastFit(sample, fit, { ...settings, bands: 'residuals', position }, PERCENT);
    const alone = portfolioRisk(weighted(0, position === 'long' ? 1 : -1, 0), settings);
    for (const [i, { positionLoss }] of own.risk.filter(({ shocks }) => shocks === 'residuals').entries()) {
      // Several steps differ by the error of two simulations.
      const tolerance = alone.risk[i].steps === 1 ? 0.003 : 0.04;
      for (const measure of ['valueAtRisk', 'expectedShortfall']) {
        expect(Math.abs(alone.risk[i][measure] / positionLoss[measure] - 1)).toBeLessThan(tolerance);
      }
    }
  });

  test('copies and mirror images count as one series', () => {
    const mirror = assetOf(
      returns[0].map((y) => -y),
      -0.25,
    );
    const split = portfolioRisk([...weighted(0.25, 0.7, -0.2), mirror], SETTINGS);
    expect(split.nextCorrelation[0][3]).toBe(-1);
    expect(split.nextVariance).toBeCloseTo(result.nextVariance, 5);
    const flat = portfolioRisk([assets[0], { ...assets[0], weight: -0.5 }], SETTINGS);
    expect(flat).toMatchObject({ nextVariance: 0, contributions: [0, 0] });
    expect(flat.risk[0].valueAtRisk).toBeCloseTo(0, 10);
  });

  test('a pair’s path ends at the next correlation', () => {
    expect(correlationPath(result.process, 2, 0).at(-1)).toBeCloseTo(result.nextCorrelation[0][2], 12);
  });

  test('is carried over new rows without changing the past', () => {
    const earlier = assets.map(({ weight }, i) => assetOf(returns[i].slice(0, 1400), weight));
    const before = portfolioRisk(earlier, SETTINGS);
    const grown = assets.map((asset, i) => ({ ...asset, fit: earlier[i].fit }));
    const after = portfolioRisk(grown, { ...SETTINGS, correlation: before.estimate });
    expect(after.variances[1400]).toBeCloseTo(before.nextVariance, 10);
    expect(after.carried).toHaveLength(100);
    expect(after.carried[0].tails[0].valueAtRisk).toBeCloseTo(before.risk[0].valueAtRisk, 10);
  });

  test('takes more series than rows', () => {
    const many = garchReturns(innovations(110, 100, 2, { a: 0, b: 0 })).map((column) => assetOf(column, 1 / 110));
    const { risk, nextVariance, estimate } = portfolioRisk(many, {
      ...SETTINGS,
      correlation: 'auto',
      horizon: 2,
      paths: 500,
    });
    expect(estimate.chosen.model).toBe('ccc');
    expect(risk[1].valueAtRisk / Math.sqrt(nextVariance) / 1.645).toBeCloseTo(1, 0.3);
  });
});

describe('the rolling forecasts', () => {
  const candidates = ['constant', 'garch'].map((model) => parseSpec({ model }));
  function roll(columns, settings = {}) {
    const rolled = assets.map((asset, i) => ({ ...asset, sample: { returns: columns[i] }, candidates }));
    const work = rollPortfolio(rolled, { window: 600, refit: 300, levels: [0.05], correlation: 'auto', ...settings });
    for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
  }
  const forecasts = roll(returns);

  test('are breached as often as they should be', () => {
    const breaches = forecasts.returns.filter((gain, t) => gain < -forecasts.valueAtRisk[0][t]).length;
    expect(Math.abs(breaches - 45)).toBeLessThan(15);
  });

  test.each([600, 1000])('know nothing of row %i or later', (from) => {
    const changed = roll(returns.map((column, i) => column.map((y, t) => (t >= from ? 3 * y - i : y))));
    for (let t = 0; t <= from - 600; t++)
      expect(changed.valueAtRisk[0][t]).toBeCloseTo(forecasts.valueAtRisk[0][t], 10);
    expect(changed.valueAtRisk[0][from - 599]).not.toBeCloseTo(forecasts.valueAtRisk[0][from - 599], 4);
  });

  test('begin with the risk that the first window alone gives', () => {
    const past = assets.map(({ weight }, i) => assetOf(returns[i].slice(0, 600), weight));
    const { risk, nextVariance } = portfolioRisk(past, { ...SETTINGS, correlation: 'auto', levels: [0.05] });
    expect(forecasts.variances[0]).toBeCloseTo(nextVariance, 6);
    expect(forecasts.valueAtRisk[0][0]).toBeCloseTo(risk[0].valueAtRisk, 6);
    expect(forecasts.expectedShortfall[0][0]).toBeCloseTo(risk[0].expectedShortfall, 6);
  });
});

describe('alignment', () => {
  const line = (name, dates, length = dates.length) => ({ name, dates, length, condition: 0 });
  const days = weekdays(300);

  test('takes the shared dates, whatever their hour, and says who lacks the others', () => {
    const holidays = days.filter((_, t) => t % 30 > 0).map((date) => date + DAY / 2);
    const { rows, lost, lacking, endingEarly } = align([
      line('A', days),
      line('B', holidays),
      line('C', days.slice(0, -3)),
    ]);
    expect([rows[0].length, rows[0][0], rows[1][0], lost]).toEqual([287, 1, 0, 13]);
    expect(lacking).toEqual([
      { name: 'B', dates: 10 },
      { name: 'C', dates: 3 },
    ]);
    expect(endingEarly).toEqual([{ name: 'C', last: days[296] }]);
  });

  test('matches weeks that are stamped on different days', () => {
    const mondays = weekdays(600).filter((_, t) => t % 5 === 0);
    expect(
      align([
        line('A', mondays),
        line(
          'B',
          mondays.map((date) => date + 4 * DAY),
        ),
      ]).lost,
    ).toBe(0);
  });

  test.each([
    [
      [
        line('A', days),
        line(
          'B',
          days.filter((_, t) => t % 5 === 0),
        ),
      ],
      /A is daily, and B is weekly/,
    ],
    [
      [line('A', days.slice(0, 180)), line('B', days.slice(120))],
      /share 60 dates.*B starts on 2001-06-18, and A ends on/,
    ],
    [[line('A', null, 300), line('B', null, 299)], /equal length.*A has 300 returns and B has 299/],
    [[line('A', days), line('B', null, 300)], /A has dates and B has none/],
    [[line('A', days)], /at least 2 series/],
    [Array(1001).fill(line('A', days)), /at most 1,000 series/],
  ])('refuses case %#', (series, message) => expect(() => align(series)).toThrow(message));
});
