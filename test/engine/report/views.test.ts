import { beforeAll, describe, expect, it } from 'vitest';
import { catalogue } from '../../../core/models/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { createProcess } from '../../../core/process/process.ts';
import { simulate } from '../../../core/process/simulate.ts';
import { parseSpec } from '../../../core/spec/spec.ts';
import { assess } from '../../../engine/assessment/assess.ts';
import { conclusion } from '../../../engine/assessment/conclusion.ts';
import { compareSections } from '../../../engine/compare/sections.ts';
import { rankingTable } from '../../../engine/study/tables/ranking.ts';
import { picturesOf } from '../../../export/figures.ts';
import { analyse, blockOf, engine, returnSeries, simulatedSeries } from '../../support/analyses.ts';
import { gjrReturns } from '../../support/data.ts';

const conclusionOf = (analysis) => conclusion(analysis, 'bic', assess(analysis));

const viewOf = (analysis, fit, errors = 'sandwich') =>
  engine.call('view.model', { source: { analysis }, fitKey: fit.key, errors });
const tracesOf = (sections, id) => blockOf(sections, id).chart.traces;

describe('one security', () => {
  let analysis;
  let garch;
  let gjr;
  beforeAll(async () => {
    [analysis] = await analyse([returnSeries('A', gjrReturns(3000, 5, { gamma: 0.16, beta: 0.82 }))], ['garch', 'gjr']);
    [garch, gjr] = analysis.fits;
  });

  it('concludes with the winner, its lead, its asymmetry and its half-life', async () => {
    const view = await engine.call('view.ranking', { source: { analysis }, by: 'bic' });
    expect(view.conclusion).toContain(
      `is GJR GARCH(1,1), normal (gjr(1,1) normal), ${(garch.bic - gjr.bic).toFixed(1)} points ahead of garch(1,1) normal: a decisive lead.`,
    );
    expect(view.conclusion).toContain(
      `a large fall leaves the variance ${Math.round(100 * (gjr.asymmetry - 1))}% higher than an equal rise does, and a shock to volatility halves in ${Math.round(gjr.halfLife)} days`,
    );
    expect(view.table.rows.map(({ cells }) => cells[0])).toEqual([
      { text: gjr.label, best: true },
      { text: garch.label, best: false },
    ]);
  });

  it('claims no more of a half-life than the sample can tell', () => {
    const concluded = (changes) => conclusionOf({ ...analysis, fits: [{ ...gjr, ...changes }] });
    expect(concluded({ halfLife: 322.3, asymmetry: 0.8 })).toMatch(
      /rise leaves the variance 25% higher.*roughly 320 days/,
    );
    expect(concluded({ halfLife: 4641.6, asymmetry: 1.004 })).toMatch(/alike.*longer than the whole sample to halve/);
  });

  it('never names or marks a degenerate fit, and gives a failed one its reason', () => {
    const failed = {
      key: 'x',
      ...parseSpec({ model: 'pnp' }),
      label: 'pnp(1,1) normal',
      status: 'failed',
      tests: {},
      notes: [{ code: 'x', message: 'It broke.' }],
    };
    const flawed = { ...analysis, fits: [failed, { ...gjr, degenerate: true }, garch] };
    expect(conclusionOf(flawed)).toMatch(
      /^GARCH\(1,1\), normal \(garch\(1,1\) normal\) is the only usable fit among 3 candidates\./,
    );
    const { rows, columns, notes } = rankingTable(flawed, 'bic');
    expect(rows.map(({ cells }) => cells.filter((cell) => cell?.best).length)).toEqual([5, 0, 0]);
    expect(rows.map(({ cells }) => cells.length)).toEqual(rows.map(() => columns.length));
    expect(notes).toContain('pnp(1,1) normal: It broke.');
    expect(conclusionOf({ ...analysis, fits: [failed] })).toMatch(/^No model can be named the best/);
  });

  it('tests each estimate with the kind of standard error asked for', async () => {
    const { rows, notes } = blockOf(await viewOf(analysis, gjr, 'hessian'), 'estimates');
    const [, estimate, error, t, p] = rows.find(({ cells }) => cells[0].text === 'gamma1').cells;
    expect([estimate.value, error.value, t]).toEqual([
      gjr.params.gamma1,
      gjr.se.hessian.gamma1,
      gjr.params.gamma1 / gjr.se.hessian.gamma1,
    ]);
    // Mills' ratio bounds the normal tail from both sides.
    const upper = (2 * Math.exp((-t * t) / 2)) / Math.sqrt(2 * Math.PI) / t;
    expect(p).toBeLessThan(upper);
    expect(p).toBeGreaterThan(upper * (1 - 1 / (t * t)));
    expect([estimate.stars, notes[0]]).toEqual([3, expect.stringContaining('Hessian')]);
  });

  it('overlays news impact curves from one level of variance', async () => {
    const [news, paths] = await engine.call('view.overlay', { source: { analysis }, fitKeys: [garch.key, gjr.key] });
    const { omega, alpha1, gamma1, beta1 } = gjr.params;
    const { x, y } = news.chart.traces[1];
    for (const at of [0, 77, 200]) {
      expect(y[at]).toBeCloseTo(
        omega + (alpha1 + (x[at] < 0 ? gamma1 : 0)) * x[at] ** 2 + beta1 * garch.anchors.variance,
        10,
      );
    }
    const last = paths.chart.traces[1].y.at(-1) ** 2 / 252;
    const shock = analysis.sample.returns.at(-1) - gjr.params.mu;
    expect(omega + (alpha1 + (shock < 0 ? gamma1 : 0)) * shock ** 2 + beta1 * last).toBeCloseTo(gjr.nextVariance, 10);
  });

  it('draws normal residuals on the QQ line, and a histogram of unit area', async () => {
    const sections = await viewOf(analysis, gjr);
    const { x, y } = tracesOf(sections, 'qq')[1];
    expect(
      Math.max(...x.map((quantile, at) => (Math.abs(quantile) < 2 ? Math.abs(y[at] - quantile) : 0))),
    ).toBeLessThan(0.12);
    const [bars] = tracesOf(sections, 'density');
    expect(bars.y.reduce((area, height) => area + height * (bars.x[1] - bars.x[0]), 0)).toBeCloseTo(1, 2);
  });
});

describe('every model', () => {
  const returns = gjrReturns(500, 11);
  const volume = returns.map((value, t) => 1e6 * (1 + Math.abs(value) + ((t * 7) % 5)));
  const OWN = {
    cgarch: 1,
    cgjr: 1,
    figarch: 1,
    msgarch: 2,
    lstgarch: 2,
    estgarch: 2,
    stgarch: 2,
    feedback: 4,
    'feedback-free': 4,
  };
  let analysis;
  const viewOfModel = async (name) => {
    const fit = analysis.fits.find(({ model }) => model.split('(')[0] === name);
    return { fit, sections: await viewOf(analysis, fit) };
  };
  beforeAll(async () => {
    const series = returnSeries('A', returns, { regressors: [{ name: 'Volume', values: volume }] });
    [analysis] = await analyse(
      [series],
      catalogue().map(({ name }) => name),
      ['normal'],
      { regressor: 'Volume' },
    );
  });

  it.each(catalogue().map(({ name }) => name))('%s has its pictures, and no NaN', async (name) => {
    const { sections } = await viewOfModel(name);
    expect(sections.find(({ id }) => id === 'own-pictures')?.blocks.length).toBe(OWN[name]);
    JSON.stringify(sections, (key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
      return value;
    });
  });

  it('dates each variance by its own return', async () => {
    const [absolute] = tracesOf((await viewOfModel('garch')).sections, 'volatility');
    expect([absolute.x[0], absolute.y[0], absolute.x.length]).toEqual([
      analysis.series.dates[1],
      Math.abs(returns[1]),
      499,
    ]);
  });

  it.each(['lstgarch', 'estgarch'])('draws the transition that makes %s’s news impact', async (name) => {
    const { fit, sections } = await viewOfModel(name);
    const [[weight], [news]] = ['transition-weight', 'news-impact'].map((id) => tracesOf(sections, id));
    for (const at of [10, 95, 130])
      expect(news.y[at]).toBeCloseTo(
        fit.params.omega + weight.y[at] * weight.x[at] ** 2 + fit.params.beta1 * fit.anchors.variance,
        10,
      );
  });

  it('draws state probabilities that lie on their curves against the regressor', async () => {
    const { sections } = await viewOfModel('stgarch');
    const [[path], curves] = ['state-probability', 'state-by-regressor'].map((id) => tracesOf(sections, id));
    const t = volume.indexOf(curves[0].x[0]);
    expect(path.y[t] / curves[returns[t] >= 0 ? 0 : 1].y[0]).toBeCloseTo(1, 9);
  });
});

it('warns beside a forecast whose errors barely have a variance', async () => {
  const fixed = { mu: 0, omega: 0.1, alpha1: 0.05, beta1: 0.9, nu: 2.1 };
  const { returns } = simulate(createProcess({ model: 'garch', dist: 't', fixed }), {
    n: 3000,
    random: createRandom(1),
  });
  const [analysis] = await analyse([returnSeries('Wild', returns)], ['garch'], ['t']);
  const { sections } = await engine.call('fit.forecast', {
    source: { analysis },
    fitKey: analysis.fits[0].key,
    horizon: 1,
  });
  expect(blockOf(sections, 'forecast-note-1')).toMatchObject({
    tone: 'warn',
    text: expect.stringContaining('nu below 2.5'),
  });
});

it('prints a figure once where both a paper and the best model have it', async () => {
  const [fitted] = await analyse([returnSeries('A', gjrReturns(1500, 5))], ['feedback']);
  const analysis = { ...fitted, study: { ...fitted.study, layout: 'campbell-hentschel' } };
  const discounts = async (parts) => {
    const { sections } = await engine.call('report.build', { sources: [{ analysis }], parts });
    return sections.flatMap(({ blocks }) => blocks).filter(({ id }) => id.endsWith('volatility-discount')).length;
  };
  const choices = [['paper-figures'], ['model-figures'], ['paper-figures', 'model-figures']];
  expect(await Promise.all(choices.map(discounts))).toEqual([1, 1, 1]);
});

describe('many securities', () => {
  let results;
  beforeAll(async () => {
    const analyses = await analyse(simulatedSeries(['A', 'B', 'C', 'D']), ['garch', 'gjr'], ['normal', 't']);
    results = analyses.map(({ series, fits }, index) => ({
      seriesId: index + 1,
      name: series.name,
      fits,
      stale: index === 1,
    }));
  });

  it('maps each fit to its own cell and link, and counts the wins', () => {
    const sections = compareSections(results, ['E'], 'aic');
    const { columns, values, links } = blockOf(sections, 'criterion-map').chart;
    const winners = results.map(({ fits }) => fits.toSorted((a, b) => a.aic - b.aic)[0]);
    results.forEach(({ fits, seriesId }, row) => {
      for (const fit of fits) {
        const column = columns.indexOf(fit.label);
        expect([values[row][column], links[row][column]]).toEqual([
          fit.aic - winners[row].aic,
          { seriesId, fitKey: fit.key },
        ]);
        expect(blockOf(sections, 'kurtosis-map').chart.values[row][column]).toBe(fit.moments.kurtosis);
      }
    });
    for (const { cells } of blockOf(sections, 'wins-by-model').rows)
      expect(cells[1]).toBe(winners.filter(({ model }) => model === cells[0].text).length);
    expect([blockOf(sections, 'stale').text, blockOf(sections, 'left-out').text]).toEqual([
      expect.stringContaining('of B are stale'),
      expect.stringContaining(': E.'),
    ]);
  });

  it('cuts a long heat map into pages that keep every row', () => {
    const many = Array.from({ length: 90 }, (_, index) => ({ ...results[index % 4], name: `S${index}` }));
    const pictures = picturesOf(blockOf(compareSections(many, [], 'bic'), 'criterion-map'), 'sans-serif');
    expect(pictures).toHaveLength(3);
    expect(pictures.flatMap(({ svg }) => svg.match(/(?<=>)S\d+(?=<)/g))).toEqual(many.map(({ name }) => name));
  });

  it('keeps a report on many securities brief, unless asked for in full', async () => {
    const analyses = await analyse(simulatedSeries([...'ABCDEF'], 300), ['garch']);
    const request = { sources: analyses.map((analysis) => ({ analysis })), parts: ['ranking', 'estimates'] };
    const estimates = async (detail) =>
      (await engine.call('report.build', { ...request, detail })).sections.flatMap(({ blocks }) =>
        blocks.filter(({ id }) => id === 'estimates'),
      );
    const [table, ...others] = await estimates();
    expect([table.rows.map(({ cells }) => cells[2].value), others]).toEqual([
      analyses.map(({ fits }) => fits[0].params.mu),
      [],
    ]);
    const { sections } = await engine.call('report.build', { ...request, detail: 'summary' });
    expect(sections.map(({ id }) => id)).toEqual(['across']);
    expect(await estimates('full')).toHaveLength(6);
    await expect(engine.call('report.build', request, { signal: AbortSignal.abort() })).rejects.toThrow(
      /cancel|abort/i,
    );
  });
});
