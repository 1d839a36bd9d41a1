import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import {
  button,
  choose,
  columnOf,
  eventually,
  expectSound,
  link,
  simulatedSeries,
  stock,
  switchColumns,
  table,
} from './scene.ts';

let workbench;
let page;
let ids;
const saved = async () => (await workbench.call('study.list')).saved;
const tick = (scope, name, on = true) => scope.getByRole('checkbox', { name, exact: true }).setChecked(on);

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  const volume = { name: 'volume', values: Float64Array.from({ length: 600 }, (_, day) => 5 + (day % 7)) };
  const rate = simulatedSeries('Bills', 2);
  ids = await stock(workbench, [{ ...simulatedSeries('Gold', 1), regressors: [volume] }, rate]);
});
afterAll(() => workbench.close());

test('the builder reaches every field of a study, and keeps a draft through navigation', async () => {
  await link(page, 'Studies').click();
  await link(page, 'New study').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('everything');
  await page.getByLabel('Description').fill('All the fields');
  await button(page, 'Add a group').click();

  const first = page.getByRole('region', { name: 'Group 1' });
  const add = async (form, values) => {
    const scope = first.getByRole('form', { name: form });
    for (const [label, value] of Object.entries(values)) await scope.getByLabel(label).fill(value);
    await button(scope, 'Add').click();
  };
  await tick(first, 'GJR GARCH', false);
  await tick(first, 'Student’s t', false);
  await tick(first, 'GED');
  await tick(first, 'and all lower');
  await add('Other orders', { 'News lags': '2', 'Variance lags': '2' });
  await button(first, 'Remove garch(1,2)').click();
  await add('Other means', { 'AR lags': '2', 'MA lags': '1' });
  await add('Hold fixed', { Parameter: 'mu', Value: '0.05' });
  await first.getByLabel('Risk term').selectOption('sd');

  const second = page.getByRole('region', { name: 'Group 2' });
  for (const name of ['GARCH', 'GJR GARCH', 'Student’s t']) await tick(second, name, false);
  for (const name of ['Partially nonparametric ARCH', 'Volatility feedback']) await tick(second, name);
  await second.getByLabel('Discount factor').pressSequentially('0.905');
  await second.getByLabel('Knots of pnp').fill('2');
  await second.getByLabel('Knots lie at').selectOption('quantiles');

  await link(page, 'Portfolio').click();
  await page.goBack();
  await page.getByRole('textbox', { name: 'From', exact: true }).fill('2001-03');
  await page.getByRole('textbox', { name: 'To', exact: true }).fill('2002');
  await page.getByLabel('Lags in tests').fill('12');
  const choices = {
    'Returns from prices': 'simple',
    Frequency: 'weekly',
    Adjustment: 'engle-ng',
    'In excess of': 'Bills',
    'That rate is quoted as': 'per-period',
    Regressor: 'volume',
    'Parameter region': 'free',
    'Tables of a paper': 'hagerud',
  };
  for (const [name, value] of Object.entries(choices))
    await page.getByRole('combobox', { name, exact: true }).selectOption(value);
  await page.getByRole('heading', { name: '14 candidates' }).waitFor();
  await expectSound(workbench);
  await button(page, 'Save').click();
  await link(page, 'everything').waitFor();

  expect(await saved()).toEqual([
    {
      name: 'everything',
      description: 'All the fields',
      grids: [
        {
          models: ['garch', 'garch(2,1)', 'garch(2,2)'],
          dists: ['normal', 'ged'],
          means: ['constant', 'arma(2,1)'],
          inMean: 'sd',
          fixed: { mu: 0.05 },
        },
        {
          models: ['pnp', 'feedback'],
          dists: ['normal'],
          means: ['constant'],
          rho: 0.905,
          knots: 2,
          knotsAt: 'quantiles',
        },
      ],
      sample: {
        from: '2001-03-01',
        to: '2002-12-31',
        returns: 'simple',
        resample: 'weekly',
        adjust: 'engle-ng',
        excessOver: { rate: { id: ids[1] }, quoted: 'per-period' },
        regressor: 'volume',
      },
      region: 'free',
      lags: 12,
      layout: 'hagerud',
    },
  ]);
});

test('deleting a study can be undone', async () => {
  await button(page, 'Delete').click();
  await eventually(saved).toEqual([]);
  await button(page, 'Undo').click();
  await link(page, 'everything').waitFor();
});

test('a study that cannot be saved says why, and a sound one runs', async () => {
  await link(page, 'New study').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Everything');
  await button(page, 'Save').click();
  await page.getByText('There is already a study called “Everything”').waitFor();
  await page.getByRole('textbox', { name: 'Name' }).fill('small');

  await page.getByRole('textbox', { name: 'Parameter' }).fill('zeta');
  await page.getByLabel('Value', { exact: true }).fill('1');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').innerText()).toContain('zeta');
  await button(page, 'Remove zeta = 1').click();

  await choose(page, 'Save and run on', 'All series');
  await page.getByText('8 fits computed.').waitFor();
  await switchColumns(page, 'Fits');
  expect(await columnOf(table(page, 'Series'), 'Fits')).toEqual(['4', '4']);
});

test('a built-in study lays out its paper’s tables, and says which series it cannot use', async () => {
  await stock(workbench, [{ ...simulatedSeries('Undated', 3), dates: null }]);
  await workbench.goto('#/studies?name=engle-ng');
  await choose(page, 'Run on', 'All series');
  expect(await page.locator('.notice', { hasText: 'Skipped Undated' }).innerText()).toMatch(/date/);

  await workbench.goto(`#/series/${ids[0]}/ranking?study=engle-ng`);
  const sections = await workbench.call('view.paper', { sources: [{ seriesId: ids[0] }] });
  const titles = sections.flatMap(({ blocks }) =>
    blocks.filter(({ kind }) => kind === 'table').map(({ title }) => title),
  );
  expect(titles.length).toBeGreaterThan(2);
  const shown = () => page.locator('.further table').evaluateAll((tables) => tables.map((each) => each.ariaLabel));
  await eventually(shown).toEqual(titles);
  expect(workbench.errors).toEqual([]);
});
