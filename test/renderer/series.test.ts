import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import {
  button,
  choose,
  columnOf,
  downloadOf,
  drawnChart,
  eventually,
  expectSound,
  link,
  numberIn,
  rowsOf,
  simulatedSeries,
  stock,
  studyOf,
  table,
  wholeRanking,
} from './scene.ts';

const SERIES = simulatedSeries('Copper', 11, 1500);
// The series has no regressor, so garch-x must fail.
const STUDY = studyOf('mine', ['garch', 'gjr', 'aparch', 'lstgarch', 'garch-x']);

let workbench;
let page;
let seriesId;
const open = (tab) => workbench.goto(`#/series/${seriesId}/${tab}?study=mine`);
const ranked = async (by = 'bic', study = 'mine') =>
  (await workbench.call('study.ranking', { seriesId, study, by })).rows;

const models = async () => (await wholeRanking(page)).map((row) => row.Model.replace(' tied', ''));

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  await workbench.call('study.save', { study: studyOf('quick', ['garch']) });
  [seriesId] = await stock(workbench, [SERIES], STUDY);
});
afterAll(() => workbench.close());

describe('Ranking', () => {
  beforeAll(() => open('ranking'));

  test('shows the engine’s numbers in its order, and follows the criterion', async () => {
    for (const [by, title] of [
      ['loglik', 'logLik'],
      ['bic', 'BIC'],
    ]) {
      await page.getByRole('radio', { name: title }).check();
      const rows = await ranked(by);
      await eventually(models).toEqual(rows.map(({ fit }) => fit.label));
      const [first] = await rowsOf(table(page, 'Ranking'));
      expect(numberIn(first.logLik)).toBeCloseTo(rows[0].fit.logLik, 2);
      if (by === 'bic') expect(numberIn(first.BIC)).toBeCloseTo(rows[0].fit.bic, 2);
      expect(numberIn(first[by === 'bic' ? 'BIC wt' : 'AIC wt'])).toBeCloseTo(rows[0].weight, 3);
      expect(numberIn(first.Persistence)).toBeCloseTo(rows[0].fit.persistence, 4);
      expect(await page.locator('input:focus').isChecked()).toBe(true);
      await eventually(() => page.locator('.conclusion').innerText()).toContain(`(${rows[0].fit.label})`);
    }
    await drawnChart(page, /^News impact/);
    await expectSound(workbench);
  });

  test('lists a failed fit last, with its reason', async () => {
    const { fit } = (await ranked()).at(-1);
    const last = await table(page, 'Ranking').getByRole('row').last().innerText();
    for (const text of ['garch-x', 'failed', fit.notes[0].message]) expect(last).toContain(text);
  });

  test('copies the table as text and as HTML', async () => {
    await button(page, 'Copy the ranking').click();
    const copied = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read();
      return { types: item.types, text: await navigator.clipboard.readText() };
    });
    const [{ fit }] = await ranked();
    expect(copied.types).toContain('text/html');
    expect(copied.text.split('\n')[1].split('\t')).toEqual(expect.arrayContaining([fit.label, String(fit.bic)]));
  });

  test('overlays the ticked models, and saves the chart as SVG and PNG', async () => {
    const boxes = await page.getByRole('checkbox', { name: /^Overlay (?!garch-x)/ }).all();
    await page.getByLabel('Overlay garch(1,1) normal').check();
    await page.getByLabel('Overlay gjr(1,1) normal').check();
    for (const box of boxes) if (/aparch|lstgarch/.test(await box.locator('..').textContent())) await box.uncheck();
    const legend = async () => {
      const { bytes } = await downloadOf(page, () => choose(page, /^Save News impact/, 'SVG'));
      return bytes
        .toString()
        .match(/\w+(?=\(1,1\))/g)
        .sort();
    };
    await eventually(legend).toEqual(['garch', 'gjr']);
    const png = await downloadOf(page, () => choose(page, /^Save News impact/, 'PNG'));
    expect([png.name, png.bytes.toString('latin1', 1, 4)]).toEqual(['news-impact-curves-copper.png', 'PNG']);
    const data = await downloadOf(page, () => choose(page, /^Save .*volatility/i, 'Data, as CSV'));
    const [headings, ...lines] = data.bytes.toString().trim().split(/\r?\n/);
    expect(headings).toMatch(/Date.*gjr\(1,1\) normal/);
    expect([lines.length, lines.at(-1).slice(0, 10)]).toEqual([(await ranked())[0].fit.n, '2005-02-08']);
  });

  test('fits the ticked models on sub-samples', async () => {
    await page.getByRole('radio', { name: 'Sub-samples' }).check();
    await page.getByRole('radio', { name: 'At dates' }).check();
    await page.getByLabel('Later parts begin on').fill('2003-01-01');
    await button(page, 'Fit the 2 ticked models').click();
    await page.locator('.further table', { hasText: '2003-01-01' }).first().waitFor();
  });

  test('tests nested pairs, and bootstraps one', async () => {
    await page.getByRole('radio', { name: 'Likelihood-ratio tests' }).check();
    const fits = Object.fromEntries((await ranked()).map(({ fit }) => [fit.model, fit]));
    const statistic = 2 * (fits['gjr(1,1)'].logLik - fits['garch(1,1)'].logLik);
    await eventually(() => page.locator('.further table').last().textContent()).toContain(statistic.toFixed(2));
    await page.getByLabel('Replications').fill('20');
    await button(page, 'Bootstrap').click();
    await page.getByRole('table', { name: /bootstrap/i }).waitFor();
    await expectSound(workbench);
  });

  test('puts the out-of-sample rank beside the in-sample one', async () => {
    const study = studyOf('pair', ['garch', 'gjr']);
    await workbench.call('backtest.run', { source: { id: seriesId }, study, window: 1000, refit: 250 });
    const ranks = await workbench.call('backtest.ranks', { seriesId });
    await page.reload();
    await page.getByRole('columnheader', { name: 'OOS' }).waitFor();
    const rows = await rowsOf(table(page, 'Ranking'));
    expect(Object.keys(ranks)).toHaveLength(2);
    for (const [label, { rank }] of Object.entries(ranks)) {
      expect(rows.find((row) => row.Model.startsWith(label)).OOS).toContain(String(rank));
    }
  });
});

describe('Model', () => {
  test('opens from the ranking, typesets the equation, and gives errors of the chosen kind', async () => {
    await open('ranking');
    await link(page, 'gjr(1,1) normal').click();
    const { fit } = (await ranked()).find((row) => row.fit.model === 'gjr(1,1)');
    await page.locator('.equations .katex').first().waitFor();
    expect(await page.locator('.katex-error').count()).toBe(0);
    for (const kind of ['opg', 'sandwich']) {
      await page.getByLabel('Standard errors').selectOption(kind);
      const lastError = async () => numberIn((await rowsOf(table(page, 'Estimates'))).at(-1)['Std. error']);
      await eventually(lastError).toBeCloseTo(fit.se[kind].beta1, 4);
    }
    await button(page, 'Every test').click();
    await page.getByText('Past squares do not predict the variance').first().waitFor();
    await drawnChart(page, /^QQ/);
    await expectSound(workbench);
  });

  test('lines up the decimal points of a column', async () => {
    const edges = await table(page, 'Estimates')
      .locator('td:nth-child(2) .fraction')
      .evaluateAll((parts) => parts.map((part) => Math.round(part.getBoundingClientRect().left)));
    expect(edges).toHaveLength(5);
    expect(new Set(edges).size).toBe(1);
  });

  test('exports one table under the name of its series and model', async () => {
    const { bytes } = await downloadOf(page, () => choose(page, 'Export Estimates', 'Markdown'));
    expect(bytes.toString()).toContain('Estimates: Copper, gjr(1,1) normal');
    const fitted = await downloadOf(page, () => choose(page, 'Export fitted series', 'CSV'));
    expect(fitted.bytes.toString().match(/^\d{4}-/gm)).toHaveLength((await ranked())[0].fit.n);
  });

  test('says why a failed fit has nothing to show', async () => {
    await page.getByRole('combobox', { name: 'Model' }).selectOption({ label: 'garch-x(1,1) normal (failed)' });
    expect(await page.getByRole('alert').innerText()).toMatch(/could not be fitted.*regressor/);
  });
});

test('Guided shows each step of the selection', async () => {
  await open('guided');
  const { sections } = await workbench.call('series.select', { source: { id: seriesId } });
  expect(sections.length).toBeGreaterThan(2);
  await eventually(() => page.locator('.section-title').allInnerTexts()).toEqual(sections.map(({ title }) => title));
  await expectSound(workbench);
});

describe('Overview', () => {
  const described = async () => numberIn((await rowsOf(table(page, 'Moments of the returns')))[0].n);
  const day = (label) => page.getByRole('textbox', { name: label, exact: true });

  test('a drag chooses a sub-sample, which is described and then fitted', async () => {
    await open('overview');
    await eventually(described).toBe(1500);
    const box = await (await drawnChart(page, /^Returns/)).boundingBox();
    await page.mouse.move(box.x + 0.3 * box.width, box.y + 60);
    await page.mouse.down();
    await page.mouse.move(box.x + 0.7 * box.width, box.y + 60, { steps: 4 });
    await page.mouse.up();
    await eventually(() => day('From').inputValue()).toMatch(/^200[12]-/);
    const [from, to] = [await day('From').inputValue(), await day('To').inputValue()];
    const n = SERIES.dates.filter((date) => date >= Date.parse(from) && date <= Date.parse(to)).length;
    expect(n).toBeGreaterThan(500);
    await eventually(described).toBe(n);
    await expectSound(workbench);

    await choose(page, 'Fit this sample', 'quick');
    await page.getByText(`the same ${n} returns`).waitFor();
    expect((await ranked('bic', `quick, ${from} to ${to}`))[0].fit.n).toBe(n);
    expect(await ranked()).toHaveLength(5);
    expect(await page.locator('.extent').innerText()).toBe(`${n} returns, ${from} to ${to}`);
  });

  test('a typed year or month is completed, and a bad date or an empty range is explained', async () => {
    const type = async (label, text) => {
      await day(label).fill(text);
      await day(label).press('Enter');
    };
    await open('overview');
    await type('From', '2003');
    await type('To', '2004-2');
    expect([await day('From').inputValue(), await day('To').inputValue()]).toEqual(['2003-01-01', '2004-02-29']);
    await eventually(described).toBe(365 + 31 + 29);

    await type('To', '2003-02-30');
    await page.getByText('“2003-02-30” is not a date').waitFor();
    await type('To', '2003-01-05');
    expect(await page.getByRole('alert').innerText()).toMatch(/at least 30 returns.* 5\b/);
    await button(page, 'Whole series').click();
    await eventually(described).toBe(1500);
  });
});

test('every view shows one grade, and a remedy’s button mends its cause', async () => {
  let price = 100;
  const values = SERIES.values.map((change, day) => {
    price *= Math.exp(change / 100);
    return day < 900 ? price : price / 2;
  });
  const [id] = await stock(workbench, [{ ...SERIES, name: 'Split', kind: 'price', values }], studyOf('one', ['gjr']));
  const assessed = async () => (await workbench.call('series.get', { id })).summary.assessment;
  const notice = page.getByRole('region', { name: 'Assessment' });
  const expectEverywhere = async ({ grade, summary }) => {
    await workbench.goto('#/portfolio');
    await link(page, 'Split').waitFor();
    expect((await rowsOf(table(page, 'Series'))).find((row) => row.Series === 'Split').Grade).toContain(grade);
    for (const tab of ['model', 'ranking', 'summary']) {
      await workbench.goto(`#/series/${id}/${tab}`);
      await eventually(() => notice.innerText()).toContain(summary);
    }
  };
  await expectEverywhere({ grade: 'unreliable', summary: 'Unreliable: probable split.' });
  await expectSound(workbench);
  await button(notice, 'Apply the split').click();
  await page.getByText('The refit finished').waitFor();
  expect((await assessed()).grade).toBe('good');
  await expectEverywhere(await assessed());
});

test('removes one study’s results, and falls back on another’s', async () => {
  await stock(workbench, [SERIES], studyOf('spare', ['ngarch']));
  await workbench.goto(`#/series/${seriesId}/ranking?study=spare`);
  await eventually(() => columnOf(table(page, 'Ranking'), 'Model')).toEqual(['ngarch(1,1) normal']);
  await button(page, 'Remove these results').click();
  await button(page, 'Remove').click();
  await eventually(() => page.getByRole('combobox', { name: 'Study' }).innerText()).not.toContain('spare');
  await table(page, 'Ranking').waitFor();
  const [{ studies }] = await workbench.call('series.list');
  expect([studies.includes('spare'), studies.includes('mine')]).toEqual([false, true]);
  expect(workbench.errors).toEqual([]);
});
