import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../core/numeric/random.ts';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { assess } from '../../../engine/assessment/assess.ts';
import { conclusion } from '../../../engine/assessment/conclusion.ts';
import { halfLifeCell } from '../../../present/fit-cells.ts';
import { engine, returnSeries } from '../../support/analyses.ts';
import { gjrReturns } from '../../support/data.ts';
import { priceSeries, studyOf } from '../../support/series.ts';

const STUDY = studyOf(['garch', 'gjr']);
const analyse = async (data, study = STUDY) =>
  (await engine.call('study.analyse', { sources: [{ data }], study })).analyses[0];
const codes = ({ reasons }) => reasons.map(({ code }) => code);

/** Finds the reason, follows its remedy as the window would, and expects the reason to go. */
async function expectRemedied(data, code, grade, study = STUDY) {
  const before = assess(await analyse(data, study));
  const reason = before.reasons.find((each) => each.code === code);
  expect([before.grade, reason?.grade], codes(before).join()).toEqual([grade, grade]);
  const varied = await engine.call('study.vary', { study, change: reason.action.change });
  expect(varied.name).not.toBe(study.name);
  expect(codes(assess(await analyse(data, varied)))).not.toContain(code);
  return reason;
}

const prices = priceSeries('A', 1500);
const returns = gjrReturns(1500, 1);
const dayAt = (row) => dayText(prices.dates[row]);

test('the true model is good on at least 90% of samples, at any scale', async () => {
  const grades = [];
  for (let seed = 1; seed <= 40; seed++) {
    const scale = [1, 1e-3, 0.01][seed % 3];
    const scaled = gjrReturns(2500, seed).map((value) => scale * value);
    grades.push(assess(await analyse(returnSeries('A', scaled, { unit: scale < 1 ? 'decimal' : 'percent' }))).grade);
  }
  expect(grades.filter((grade) => grade === 'good').length).toBeGreaterThanOrEqual(36);
  expect(grades).not.toContain('unreliable');
});

describe('faults of the data', () => {
  test('a split counts only in a sample that holds it', async () => {
    const split = { ...prices, values: prices.values.map((price, row) => (row < 900 ? price : price / 2)) };
    const { grade, reasons } = assess(await analyse(split));
    expect([grade, reasons[0].code]).toEqual(['unreliable', 'probable-split']);
    expect(reasons[0]).toMatchObject({
      message: expect.stringContaining(dayAt(900)),
      remedy: expect.stringContaining('--splits apply'),
    });
    expect(assess(await analyse(split, { ...STUDY, sample: { to: dayAt(899) } })).grade).toBe('good');
  });

  test('a bad tick is left out, in prices and in returns', async () => {
    const ticked = { ...prices, values: prices.values.with(700, 10 * prices.values[700]) };
    expect((await expectRemedied(ticked, 'bad-tick', 'unreliable')).remedy).toContain(`--exclude ${dayAt(700)}`);
    await expectRemedied(returnSeries('A', returns.with(700, 70).with(701, -70)), 'bad-tick', 'unreliable');
    await expectRemedied(returnSeries('A', returns.with(700, 999)), 'bad-tick', 'unreliable');
  });

  test('a peg is cut off at whichever end it lies', async () => {
    const pegged = (isHeld) =>
      returnSeries(
        'A',
        returns.map((value, t) => (isHeld(t) ? value / 500 : value)),
      );
    expect(
      (
        await expectRemedied(
          pegged((t) => t < 400),
          'pegged',
          'unreliable',
        )
      ).remedy,
    ).toContain('--from');
    expect(
      (
        await expectRemedied(
          pegged((t) => t > 1450),
          'pegged',
          'unreliable',
        )
      ).remedy,
    ).toContain('--to');
  });

  test('thin trading is resampled, and a level or a negative price is differenced', async () => {
    await expectRemedied(
      returnSeries(
        'A',
        returns.map((value, t) => (t % 3 === 0 ? 0 : value)),
      ),
      'many-zeros',
      'caution',
    );
    await expectRemedied(
      returnSeries(
        'A',
        prices.values.map((price) => price / 100 - 1),
      ),
      'level',
      'unreliable',
    );
    const middle = prices.values.toSorted()[400];
    await expectRemedied(
      { ...prices, values: prices.values.map((price) => price - middle) },
      'non-positive-prices',
      'unreliable',
    );
  });
});

describe('faults of the fit', () => {
  test('each failed check has a remedy that meets it', async () => {
    const autocorrelated = returns.map((value, t) => value + 0.25 * (returns[t - 1] ?? 0));
    await expectRemedied(returnSeries('A', autocorrelated), 'check-mean', 'caution');
    await expectRemedied(returnSeries('A', gjrReturns(3000, 2)), 'check-asymmetry', 'caution', studyOf(['garch']));
    const random = createRandom(3);
    const fatTailed = returns.map((value) => value * Math.exp(0.4 * random.normal()));
    await expectRemedied(returnSeries('A', fatTailed), 'check-distribution', 'caution');
  });

  test('drifting parameters are dated', async () => {
    const shifted = gjrReturns(3000, 4).map((value, t) => (t < 1200 ? value + 0.8 : value));
    const data = returnSeries('A', shifted);
    const { action } = await expectRemedied(data, 'check-stability', 'caution');
    expect(Math.abs(data.dates.indexOf(Date.parse(action.change.sample.from)) - 1200)).toBeLessThan(60);
  });

  test('white noise is said to need no model', async () => {
    const random = createRandom(5);
    const analysis = await analyse(
      returnSeries(
        'A',
        returns.map(() => random.normal()),
      ),
    );
    expect(codes(assess(analysis))).toContain('no-clustering');
    expect(conclusion(analysis, 'bic', assess(analysis))).toMatch(/constant variance does as well/);
  });

  test('a missing test, a missing candidate and a degenerate fit are each no pass', async () => {
    const analysis = await analyse(prices);
    const [garch, gjr] = analysis.fits;
    const { nyblom: _, ...tests } = gjr.tests;
    expect(assess(analysis).grade).toBe('good');
    expect(codes(assess({ ...analysis, fits: [{ ...gjr, tests }] }))).toEqual(['untested']);
    expect(codes(assess({ ...analysis, pending: 3 }))).toEqual(['unfinished']);
    const degenerate = { ...garch, degenerate: true, notes: [{ code: 'not-converged', message: 'It stopped.' }] };
    expect(assess({ ...analysis, fits: [degenerate] })).toMatchObject({
      grade: 'unreliable',
      model: null,
      tied: [],
      reasons: [{ code: 'no-eligible-fit', message: expect.stringContaining('It stopped.') }],
    });
  });
});

test('ties are the eligible fits within 2 points, with the range of their volatilities', async () => {
  const analysis = await analyse(prices);
  const [, gjr] = analysis.fits;
  const rival = (label, behind, rest = {}) => ({ ...gjr, label, bic: gjr.bic + behind, ...rest });
  const fits = [
    rival('far', 2.1),
    gjr,
    rival('near', 1.9, { nextVariance: 4 * gjr.nextVariance }),
    rival('broken', -9, { degenerate: true }),
  ];
  const assessment = assess({ ...analysis, fits });
  const now = Math.sqrt(252 * gjr.nextVariance);
  expect(assessment).toMatchObject({
    tied: [gjr.label, 'near'],
    tiedVolatility: [expect.closeTo(now, 9), expect.closeTo(2 * now, 9)],
  });
  expect(conclusion({ ...analysis, fits }, 'bic', assessment)).toMatch(/tied with near.*the choice matters/);
  expect(halfLifeCell({ ...gjr, halfLife: 1e4 })).toBe('> 1499');
});
