import { beforeAll, describe, expect, it } from 'vitest';
import { fitTests } from '../../../core/diagnostics/index.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { BUILT_IN_STUDIES } from '../../../engine/study/built-in.ts';
import { formatCell } from '../../../present/format.ts';
import { blockOf, engine, returnSeries } from '../../support/analyses.ts';
import { exampleReturns, gjrReturns } from '../../support/data.ts';
import { studyOf } from '../../support/series.ts';

const PAPERS = ['engle-ng', 'hagerud', 'campbell-hentschel', 'li-yang', 'jalili-kanaani'];
const builtIn = (name) => BUILT_IN_STUDIES.find((study) => study.name === name);
const sourcesOf = (analyses) => analyses.map((analysis) => ({ analysis }));
const run = (study, series) => engine.call('study.analyse', { sources: series.map((data) => ({ data })), study });
const layOut = (analyses) => engine.call('view.paper', { sources: sourcesOf(analyses), figures: true });

function withVolume(name, returns) {
  const random = createRandom(9);
  const values = returns.map((value) => Math.abs(value) + Math.exp(random.normal() / 2));
  return returnSeries(name, returns, { regressors: [{ name: 'Volume', values }] });
}

const SKEWED = withVolume('Skewed', gjrReturns(900, 5, { alpha: 0.01, gamma: 0.24, beta: 0.82 }));
const SHORT = withVolume('Skewed', SKEWED.values.slice(0, 400));
const NOISE = withVolume('Noise', gjrReturns(150, 2, { omega: 1, alpha: 0, gamma: 0, beta: 0 }));
const SERIES = {
  hagerud: [NOISE, SKEWED],
  'li-yang': [SKEWED, withVolume('Other', SKEWED.values.slice(50))],
  'jalili-kanaani': [SHORT],
};

const results = {};
beforeAll(async () => {
  for (const name of PAPERS) {
    const { analyses } = await run(builtIn(name), SERIES[name] ?? [SKEWED]);
    results[name] = { analyses, sections: await layOut(analyses) };
  }
}, 120_000);

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const central = (values, power) => {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** power));
};
const skewness = (values) => central(values, 3) / central(values, 2) ** 1.5;
function covariance(a, b) {
  const [x, y] = [mean(a), mean(b)];
  return mean(a.map((value, t) => (value - x) * (b[t] - y)));
}
const correlation = (a, b) => covariance(a, b) / Math.sqrt(central(a, 2) * central(b, 2));

/** GARCH or GJR of order (1,1) by a plain loop, from the residuals of its mean. */
function variancesOf(e, { omega, alpha1, gamma1 = 0, beta1 }) {
  const news = (shock) => (alpha1 + (shock < 0 ? gamma1 : 0)) * shock * shock;
  const h = [omega + mean(e.map(news)) + beta1 * mean(e.map((shock) => shock * shock))];
  for (let t = 1; t < e.length; t++) h.push(omega + news(e[t - 1]) + beta1 * h[t - 1]);
  return h;
}

/** The cell in the first row of that name at or after the panel's heading. */
function cellAt(table, row, column, panel = undefined) {
  const start = panel === undefined ? 0 : table.rows.findIndex(({ heading }) => heading === panel);
  const index = typeof column === 'number' ? column : table.columns.findIndex(({ title }) => title === column);
  expect(Math.min(start, index)).toBeGreaterThanOrEqual(0);
  const nameOf = ({ cells: [first] }) => first?.text ?? first;
  return table.rows.slice(start).find((each) => nameOf(each) === row).cells[index];
}

function valueAt(...place: Parameters<typeof cellAt>) {
  const cell = cellAt(...place);
  return typeof cell === 'number' ? cell : cell.value;
}

const fitOf = ({ fits }, start) => fits.find(({ label }) => label.startsWith(start));

function expectWellFormed(sections) {
  for (const { blocks } of sections) {
    expect(new Set(blocks.map(({ id }) => id)).size).toBe(blocks.length);
    for (const block of blocks.filter(({ kind }) => kind !== 'prose')) {
      expect(block.notes[0]).toMatch(/^Follows .*(Table|Figure|section|equation)/);
      expect(block.notes.join(' ')).not.toMatch(/undefined|NaN/);
      for (const { cells } of block.rows ?? []) {
        expect(cells).toHaveLength(block.columns.length);
        for (const cell of cells.filter((each) => formatCell(each).text === '–')) expect(cell.why).toBeTruthy();
      }
    }
  }
}

function failing(analysis, fails) {
  const fail = ({ key, label, model, dist, mean, inMean, region, n, k, condition, version }) => ({
    ...{ key, label, model, dist, mean, inMean, region, n, k, condition, version },
    ...{ status: 'failed', tests: {}, notes: [{ code: 'no-start', message: 'No start was usable.' }] },
  });
  return { ...analysis, fits: analysis.fits.map((fit) => (fails(fit) ? fail(fit) : fit)) };
}

describe.each(PAPERS)('%s', (name) => {
  it('says which of the paper’s exhibits each follows, and why any number is missing', () => {
    expect(results[name].sections[0].blocks.filter(({ kind }) => kind === 'table').length).toBeGreaterThanOrEqual(4);
    expectWellFormed(results[name].sections);
  });

  it('keeps its tables whichever fit fails, and gives the reason when all do', async () => {
    const [analysis] = results[name].analyses;
    for (const { key } of analysis.fits) expectWellFormed(await layOut([failing(analysis, (fit) => fit.key === key)]));
    const sections = await layOut([failing(analysis, () => true)]);
    expectWellFormed(sections);
    expect(JSON.stringify(sections)).toContain('No start was usable.');
  });

  it('lays out a study of other candidates on undated returns', async () => {
    const study = studyOf(['constant', 'gjr'], { layout: name }, { dists: ['normal', 't'] });
    const sections = await layOut((await run(study, [{ ...SKEWED, dates: null }])).analyses);
    expect(sections).toHaveLength(1);
    expectWellFormed(sections);
  });
});

describe('Engle and Ng', () => {
  it('gives weekday effects as differences of means', () => {
    const on = (day) => mean(SKEWED.values.filter((_, t) => t % 5 === day));
    const table = blockOf(results['engle-ng'].sections, 'engle-ng-4-regressions');
    expect(valueAt(table, 'Constant', 1)).toBeCloseTo(on(0), 10);
    expect(valueAt(table, 'Thursday', 1)).toBeCloseTo(on(3) - on(0), 10);
  });

  it('shows both kinds of error, and summarises the variance of a plain recursion', () => {
    const { analyses, sections } = results['engle-ng'];
    const { params, se } = fitOf(analyses[0], 'gjr');
    const estimates = blockOf(sections, 'engle-ng-5-estimates');
    expect([1, 2, 3].map((column) => valueAt(estimates, 'beta1', column, 'gjr(1,1)'))).toEqual([
      params.beta1,
      se.opg.beta1,
      se.bollerslevWooldridge.beta1,
    ]);
    const h = variancesOf(analyses[0].sample.returns, params);
    expect(valueAt(blockOf(sections, 'engle-ng-6'), 'h, gjr(1,1)', 'Mean')).toBeCloseTo(mean(h), 8);
    expect(valueAt(blockOf(sections, 'engle-ng-6'), 'h, gjr(1,1)', 'Maximum')).toBeCloseTo(Math.max(...h), 8);
  });

  it('carries the joint bias test of Table V on to higher lags', () => {
    const { analyses, sections } = results['engle-ng'];
    const byLag = blockOf(sections, 'engle-ng-bias-by-lag');
    const tests = fitTests(analyses[0].sample, fitOf(analyses[0], 'garch'), 12);
    expect(byLag.rows).toHaveLength(13);
    expect(valueAt(byLag, '1', 'garch(1,1)')).toBe(tests['joint-bias'].statistic);
    expect(valueAt(byLag, 'All', 'garch(1,1)')).toBe(tests['joint-bias-lags'].statistic);
    // Only falls raise this series' variance, so GARCH expects too much after a rise.
    expect(valueAt(blockOf(sections, 'engle-ng-bias-by-percentile'), 'Highest 25%', 'garch(1,1)')).toBeLessThan(0);
  });

  it('gives their Table VIII from their estimates and variance, in either unit', async () => {
    const raw = exampleReturns();
    const centre = mean(raw);
    const deviation = Math.sqrt(central(raw, 2));
    for (const [unit, scale] of [
      ['percent', 1],
      ['decimal', 0.01],
    ] as const) {
      const returns = raw.map((value) => (scale * Math.sqrt(0.63966) * (value - centre)) / deviation);
      const fixed = { omega: 0.0241 * scale ** 2, alpha1: 0.1672, gamma1: 0.2636, beta1: 0.7053 };
      const study = studyOf(['gjr'], { layout: 'engle-ng' }, { means: ['zero'], fixed });
      const { analyses } = await run(study, [returnSeries('A', returns, { unit })]);
      const { rows } = blockOf(await layOut(analyses), 'engle-ng-8');
      const values = [rows[0], rows[6], rows[12]].map(({ cells }) => cells[1].value / scale ** 2);
      expect([values[0].toFixed(2), values[1].toFixed(3), values[2].toFixed(3)]).toEqual(['43.56', '0.475', '17.195']);
    }
  });
});

describe('Hagerud', () => {
  it('has one set of tables for all the securities, with the verdicts of the guided selection', async () => {
    const { sections } = results.hagerud;
    const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => `4-${number}`);
    expect(sections[0].blocks.map(({ id }) => id.replace('hagerud-', ''))).toEqual([
      'verdicts',
      ...numbers,
      '2-1',
      '2-17',
      '2-2',
    ]);
    const verdicts = blockOf(sections, 'hagerud-verdicts');
    expect(['Noise', 'Skewed'].map((name) => cellAt(verdicts, name, 'Verdict'))).toEqual([
      'homoskedastic',
      'asymmetric',
    ]);
    const { steps } = await engine.call('series.select', { source: { data: SKEWED } });
    const tests = blockOf(sections, 'hagerud-4-4');
    expect(tests.rows.map(({ heading }) => heading)).toEqual(['Asymmetric', 'Homoskedastic']);
    ['lm-quadratic-robust', 'lm-quadratic', 'lm-logistic-robust', 'lm-logistic'].forEach((id, index) => {
      expect(valueAt(tests, 'Skewed', index + 1) / steps[2].tests[id].p).toBeCloseTo(1, 3);
    });
  });

  it('agrees with plain sums of the returns and of the residuals', () => {
    const { analyses, sections } = results.hagerud;
    const y = SKEWED.values;
    expect(valueAt(blockOf(sections, 'hagerud-4-1'), 'Skewed', 'Volatility')).toBeCloseTo(
      Math.sqrt(252 * central(y, 2)) / 100,
      10,
    );
    expect(valueAt(blockOf(sections, 'hagerud-4-3'), 'Skewed', 'Excess kurtosis')).toBeCloseTo(
      central(y, 4) / central(y, 2) ** 2 - 3,
      10,
    );
    const { params } = fitOf(analyses[1], 'gjr');
    const e = y.map((value) => value - params.mu);
    const z = variancesOf(e, params).map((h, t) => e[t] / Math.sqrt(h));
    expect(valueAt(blockOf(sections, 'hagerud-4-8'), 'Skewed', 'gjr(1,1)')).toBeCloseTo(skewness(z), 8);
    expect(valueAt(blockOf(sections, 'hagerud-4-9'), 'Skewed', 'gjr(1,1)')).toBeCloseTo(
      central(z, 4) / central(z, 2) ** 2 - 3,
      8,
    );
  });

  it('tests ARCH(q) as a fit of that model does, though the study has none', async () => {
    const sample = { returns: SKEWED.values };
    const tests = fitTests(sample, fitModel(sample, { model: 'arch(8)' }));
    const table = blockOf(results.hagerud.sections, 'hagerud-2-17');
    expect([1, 2, 3, 4, 5].map((column) => valueAt(table, 'Skewed', column))).toEqual([
      8,
      ...['logistic-arch-robust', 'logistic-arch', 'exponential-arch-robust', 'exponential-arch'].map(
        (id) => tests[`lm-${id}`].p,
      ),
    ]);
  });

  it('places only sound asymmetric fits, and withholds the numbers of a degenerate one', async () => {
    const analysis = results.hagerud.analyses[1];
    const [first, second] = analysis.fits
      .filter(({ model }) => !/^(constant|garch|estgarch)/.test(model))
      .sort((a, b) => a.bic - b.bic);
    expect(cellAt(blockOf(results.hagerud.sections, 'hagerud-4-6'), 'Skewed', '#1')).toBe(first.model);
    const fits = analysis.fits.map((fit) => (fit === first ? { ...fit, degenerate: true } : fit));
    const sections = await layOut([{ ...analysis, fits }]);
    expect(cellAt(blockOf(sections, 'hagerud-4-6'), 'Skewed', '#1')).toBe(second.model);
    expect(cellAt(blockOf(sections, 'hagerud-4-7'), 'Skewed', first.model)).toEqual({
      value: null,
      why: `${first.model} is degenerate on Skewed.`,
    });
  });
});

describe('Campbell and Hentschel', () => {
  it('gives the restricted λ of their formula, and the ratios against a free one', () => {
    const { analyses, sections } = results['campbell-hentschel'];
    const [none, restricted, free] = ['garch', 'feedback', 'feedback-free'].map((name) =>
      fitOf(analyses[0], `${name}(1,1)`),
    );
    const { risk, alpha1, beta1 } = restricted.params;
    const rho = 0.996 ** (12 / 252);
    const lambda = (risk * rho * alpha1) / (1 - rho * (alpha1 + beta1));
    expect(valueAt(blockOf(sections, 'campbell-hentschel-2'), 'λ restricted', 'lambda', 'Order (1,1)')).toBeCloseTo(
      lambda,
      10,
    );
    const ratios = blockOf(sections, 'campbell-hentschel-3');
    expect(valueAt(ratios, 'Order (1,1)', 'λ = 0')).toBeCloseTo(2 * (free.logLik - none.logLik), 10);
    expect(valueAt(ratios, 'Order (1,1)', 'λ restricted')).toBeCloseTo(2 * (free.logLik - restricted.logLik), 10);
  });

  it('gives the restricted λ the standard error of the delta method', () => {
    const { sample } = results['campbell-hentschel'].analyses[0];
    // With alpha and beta held, λ is a multiple of risk, so their standard errors are in the same ratio.
    const fit = fitModel(sample, { model: 'feedback', fixed: { alpha1: 0.1, beta1: 0.8 } });
    for (const kind of ['sandwich', 'hessian', 'opg']) {
      expect(fit.se[kind].lambda / fit.se[kind].risk).toBeCloseTo(fit.implied.lambda / fit.params.risk, 6);
    }
    expect(fit.params).not.toHaveProperty('lambda');
  });

  it('regresses powers of z on h, and correlates z with the next z²', () => {
    const { analyses, sections } = results['campbell-hentschel'];
    const { standardised: z, variances: h } = filterFit(analyses[0].sample, fitOf(analyses[0], 'garch(1,1)'));
    const table = blockOf(sections, 'campbell-hentschel-specification');
    const power = (order) => z.map((value) => value ** order);
    expect([1, 2, 3].map((column) => valueAt(table, 'λ = 0', column))).toEqual(
      [
        ...[3, 4].map((order) => covariance(power(order), h) / central(h, 2)),
        correlation(z.slice(0, -1), power(2).slice(1)),
      ].map((value) => expect.closeTo(value, 8)),
    );
  });

  it('overlays the model as fitted to each half, and adds the discount at each close to the price', async () => {
    const [analysis] = (await run(studyOf(['feedback'], { layout: 'campbell-hentschel' }), [SKEWED])).analyses;
    const sections = await layOut([analysis]);
    const half = { returns: SKEWED.values.slice(450), periodsPerYear: analysis.sample.periodsPerYear };
    const [, overlay] = blockOf(sections, 'campbell-hentschel-deviation').chart.traces;
    expect(overlay.y.slice(450)).toEqual(
      filterFit(half, fitModel(half, { model: 'feedback' })).variances.map(Math.sqrt),
    );

    const [fit] = analysis.fits;
    const fall = SKEWED.values.indexOf(Math.min(...SKEWED.values));
    const [actual, adjusted] = blockOf(sections, 'campbell-hentschel-fall-price').chart.traces;
    const at = actual.x.indexOf(SKEWED.dates[fall]);
    expect([actual.y[at - 1], actual.y[at]]).toEqual([
      expect.closeTo(100, 10),
      expect.closeTo(100 + SKEWED.values[fall], 10),
    ]);
    const { risk, alpha1, beta1 } = fit.params;
    const next = filterFit(analysis.sample, fit).variances[fall + 1];
    expect(adjusted.y[at] - actual.y[at]).toBeCloseTo(
      (risk * next) / (1 - fit.anchors.constants.rho * (alpha1 + beta1)),
      8,
    );
  });

  it('gives no test from a search that reached no maximum', async () => {
    const [analysis] = results['campbell-hentschel'].analyses;
    const notes = [{ code: 'not-converged', message: 'Not converged.' }];
    const fits = analysis.fits.map((fit) => (fit.model === 'feedback(1,1)' ? { ...fit, notes } : fit));
    const ratios = blockOf(await layOut([{ ...analysis, fits }]), 'campbell-hentschel-3');
    expect(valueAt(ratios, 'Order (1,1)', 'λ restricted')).toBeNull();
    expect(valueAt(ratios, 'Order (1,1)', 'λ = 0')).toBeGreaterThan(0);
  });

  it('says that the skewness by year needs dates', async () => {
    const [analysis] = results['campbell-hentschel'].analyses;
    const sections = await layOut([{ ...analysis, sample: { ...analysis.sample, dates: null } }]);
    expect(blockOf(sections, 'campbell-hentschel-skewness').text).toMatch(/needs dates/);
  });
});

describe('Li and Yang', () => {
  it('has a panel for each security, with the errors and persistence of a plain recursion', () => {
    const { analyses, sections } = results['li-yang'];
    const { params } = fitOf(analyses[1], 'garch(');
    const y = analyses[1].sample.returns;
    const e = y.slice(1).map((value, t) => value - params.mu - params.ar1 * y[t]);
    const misses = variancesOf(e, params).map((h, t) => e[t] ** 2 - h);
    const scores = blockOf(sections, 'li-yang-3');
    expect(valueAt(scores, 'MSE', 'garch(1,1)', 'Other')).toBeCloseTo(mean(misses.map((miss) => miss ** 2)), 8);
    expect(valueAt(scores, 'MAE', 'garch(1,1)', 'Other')).toBeCloseTo(mean(misses.map(Math.abs)), 8);
    expect([1, 2, 3, 4, 5].map((column) => valueAt(scores, 'k', column))).toEqual([3, 5, 6, 8, 10]);
    const { alpha1, beta1 } = fitOf(analyses[0], 'stgarch').params;
    expect(valueAt(blockOf(sections, 'li-yang-4'), 'Skewed', 'stgarch(1,1)')).toBeCloseTo(alpha1 + beta1, 10);
  });

  it('correlates the squared return with the volume before it', () => {
    const [squared, volume] = [SKEWED.values.slice(1).map((y) => y * y), SKEWED.regressors[0].values.slice(0, -1)];
    expect(valueAt(blockOf(results['li-yang'].sections, 'li-yang-1'), 'Skewed', 'Correlation')).toBeCloseTo(
      covariance(squared, volume) / Math.sqrt(central(squared, 2) * central(volume, 2)),
      10,
    );
  });
});

describe('Jalili and Kanaani', () => {
  it('has variance lags down the grid, and their five models at the order that it chooses', () => {
    const { analyses, sections } = results['jalili-kanaani'];
    const grid = blockOf(sections, 'jalili-kanaani-2');
    expect(valueAt(grid, '1', '2')).toBe(fitOf(analyses[0], 'garch(2,1)').bic);
    expect(cellAt(grid, '1', '1').best).toBe(true);
    expect(blockOf(sections, 'jalili-kanaani-3').columns.map(({ title }) => title)).toEqual([
      'Parameter',
      ...['garch', 'gjr'].map((name) => `${name}(1,1) arma(1,1)`),
      ...['garch', 'gjr', 'egarch'].map((name) => `${name}(1,1) variance-in-mean`),
    ]);
  });

  it('adds their order, and fits the five models at a chosen order that the study lacks', async () => {
    const [analysis] = results['jalili-kanaani'].analyses;
    const fits = analysis.fits.map((fit) => (fit.model === 'garch(2,1)' ? { ...fit, bic: 0 } : fit));
    const sections = await layOut([{ ...analysis, fits }]);
    const spec = { model: 'gjr(2,1)', inMean: 'variance', region: 'free' };
    expect(valueAt(blockOf(sections, 'jalili-kanaani-3'), 'logLik', 'gjr(2,1) variance-in-mean')).toBe(
      fitModel(analysis.sample, spec, { condition: 1 }).logLik,
    );
    expect(blockOf(sections, 'jalili-kanaani-4-their-order').columns[1].title).toMatch(/^garch\(1,2\) arma/);
  });

  it('describes and draws the returns, the rate and their difference', async () => {
    const rates = SHORT.values.map((_, t) => 0.01 + t / 1e5);
    const excessOver = { rate: { data: returnSeries('Bill', rates) }, quoted: 'per-period' };
    const study = studyOf(['garch'], { layout: 'jalili-kanaani', sample: { excessOver } });
    const sections = await layOut((await run(study, [SHORT])).analyses);
    const means = blockOf(sections, 'jalili-kanaani-1').rows.map(({ cells }) => cells[2]);
    const expected = [mean(SHORT.values), mean(rates), mean(SHORT.values) - mean(rates)];
    expect(means).toEqual(expected.map((value) => expect.closeTo(value, 4)));
    const [{ x, y }] = blockOf(sections, 'jalili-kanaani-figure-1').chart.traces;
    const width = x[1] - x[0];
    expect(width * sum(y)).toBeCloseTo(1, 10);
    expect(Math.abs(width * sum(y.map((height, bin) => height * x[bin])) - expected[0])).toBeLessThan(width / 10);
  });

  it('regresses e² on h, and h on its lag', async () => {
    const { analyses } = await run(studyOf(['garch'], { layout: 'jalili-kanaani' }), [SKEWED]);
    const { params } = analyses[0].fits[0];
    const e = SKEWED.values.map((value) => value - params.mu);
    const [h, squared] = [variancesOf(e, params), e.map((value) => value * value)];
    const table = blockOf(await layOut(analyses), 'jalili-kanaani-4');
    expect(valueAt(table, 'R² of e² on h', 1)).toBeCloseTo(
      covariance(h, squared) ** 2 / central(h, 2) / central(squared, 2),
      8,
    );
    const earlier = h.slice(0, -1);
    expect(valueAt(table, 'Slope of h on its lag', 1)).toBeCloseTo(
      covariance(earlier, h.slice(1)) / central(earlier, 2),
      8,
    );
    const r = correlation(earlier, h.slice(1));
    expect(valueAt(table, 'Its t-ratio', 1)).toBeCloseTo(r * Math.sqrt((earlier.length - 2) / (1 - r * r)), 6);
    const next = squared.map((value, t) => value / h[t]).slice(1);
    const terms = {
      Sign: (x) => +(x < 0),
      'Negative size': (x) => Math.min(x, 0),
      'Positive size': (x) => Math.max(x, 0),
    };
    for (const [name, term] of Object.entries(terms)) {
      const x = e.slice(0, -1).map(term);
      expect(valueAt(table, `${name} bias, slope`, 1)).toBeCloseTo(covariance(x, next) / central(x, 2), 8);
    }
  });
});

describe('a report', () => {
  const idsOf = async (analyses, request = {}) => {
    const { sections } = await engine.call('report.build', { sources: sourcesOf(analyses), ...request });
    return sections.map(({ blocks }) => blocks.map(({ id }) => id));
  };

  it('has the paper’s tables and figures by default, and none for the standard study', async () => {
    const [analysis] = results['engle-ng'].analyses;
    expect((await idsOf([analysis])).flat()).toEqual(expect.arrayContaining(['engle-ng-8', 'engle-ng-curves']));
    const standard = { ...analysis, study: { ...analysis.study, layout: 'standard' } };
    expect((await idsOf([standard])).flat().filter((id) => /^(engle-ng|estimates)/.test(id))).toEqual(['estimates']);
    expect((await layOut([standard]))[0].blocks.map(({ id }) => id)).toEqual([
      'estimates',
      'diagnostics',
      'moments',
      'persistence',
    ]);
  });

  it('prints the joint tables once, for the securities that follow their paper', async () => {
    const analyses = [...results['li-yang'].analyses, ...results['jalili-kanaani'].analyses];
    expect(await idsOf(analyses, { parts: ['paper'] })).toEqual([
      ['grades', ...[1, 2, 3, 4].map((number) => `li-yang-${number}`)],
      [
        'assessment',
        ...[1, 2, 3, 4, 'pagan-sabau', '3-their-order', '4-their-order', 'pagan-sabau-their-order'].map(
          (number) => `jalili-kanaani-${number}`,
        ),
      ],
    ]);
  });
});
