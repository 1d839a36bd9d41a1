import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import { scratchFolder } from '../support/built.ts';
import {
  button,
  downloadOf,
  drawnChart,
  eventually,
  expectSound,
  link,
  numberIn,
  rowsOf,
  simulatedSeries,
  studyOf,
  table,
} from './scene.ts';

const DAYS = 600;
const SERIES = [simulatedSeries('AT', 3, DAYS + 1), simulatedSeries('T', 11, DAYS + 1)];
// The last day is quiet for one, and a crash for the other.
SERIES[0].values[DAYS] = 0.1;
SERIES[1].values[DAYS] = -9;
const dayOf = (row) => new Date(SERIES[0].dates[row]).toISOString().slice(0, 10);

function priceFile(days) {
  const prices = [100, 100];
  const lines = Array.from({ length: days }, (_, row) => {
    for (const [column, { values }] of SERIES.entries()) prices[column] *= Math.exp(values[row] / 100);
    return [dayOf(row), ...prices.map((price) => price.toFixed(4))].join();
  });
  return ['Date,AT,T', ...lines].join('\n');
}

let workbench;
let page;
beforeAll(async () => {
  workbench = await openWorkbench({ viewport: { width: 1280, height: 720 } });
  page = workbench.page;
});
afterAll(() => workbench.close());

async function pressUntilFocused(key, target) {
  const element = await target.elementHandle();
  for (let presses = 0; await element.evaluate((own) => own !== document.activeElement); presses++) {
    expect(presses, `${target} cannot be reached by ${key}`).toBeLessThan(40);
    await page.keyboard.press(key);
    // A menu moves the focus from a timer.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }
}

const HANDS = {
  mouse: {
    press: (target) => target.click(),
    pick: (name) => page.getByRole('menuitem', { name }).click(),
    openSeries: (name) => link(page, name).click(),
  },
  keyboard: {
    async press(target) {
      await eventually(() => target.isEnabled()).toBe(true);
      const isBehind = await target.evaluate(
        (element) => element.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING,
      );
      await pressUntilFocused(isBehind ? 'Shift+Tab' : 'Tab', target);
      await page.keyboard.press('Enter');
    },
    async pick(name) {
      await pressUntilFocused('ArrowDown', page.getByRole('menuitem', { name }));
      await page.keyboard.press('Enter');
    },
    async openSeries(name) {
      await page.keyboard.type(`/${name}\n`);
      await page.getByRole('heading', { name, exact: true, level: 1 }).waitFor();
    },
  },
};

test.each(Object.keys(HANDS))(
  'by %s: import, study, adopt, update through a crash, read the alert, export',
  async (hand) => {
    const { press, pick, openSeries } = HANDS[hand];
    const folder = scratchFolder();
    const file = join(folder, 'prices.csv');
    writeFileSync(file, priceFile(DAYS));
    await workbench.call('portfolio.open', { path: join(scratchFolder(), 'routine.volbench'), create: true });
    await workbench.call('study.save', { study: studyOf('pair', ['garch', 'gjr']) });
    await workbench.goto('#/portfolio');
    await page.reload();

    await press(link(page, 'Import your files'));
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      press(page.getByRole('button', { name: /^Choose files/ })),
    ]);
    await chooser.setFiles(file);
    await press(button(page, 'Import 2 series'));
    await press(button(page, 'Run study'));
    await pick('pair');
    await page.getByText('Nothing needs attention.').waitFor();
    await page.getByText('4 fits computed.').waitFor();

    await openSeries('T');
    await press(link(page, 'Choose another'));
    const rival = (await rowsOf(table(page, 'Ranking')))[1].Model.replace(' tied', '');
    await press(button(page, `Use this model: ${rival}`));
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type('Agreed on Monday');
    await press(button(page.getByRole('dialog'), 'Use this model'));
    await page.getByText(`T uses ${rival}`).waitFor();

    writeFileSync(file, priceFile(DAYS + 1));
    await press(link(page.getByRole('main'), 'Portfolio'));
    await press(button(page, 'Read new prices'));
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type(folder);
    await press(button(page, 'Read'));
    await page.getByText('2 series updated').waitFor();

    const crashed = (await workbench.call('routine.status', {})).find(({ name }) => name === 'T');
    const [first] = await rowsOf(table(page, 'Series'));
    expect(first).toMatchObject({ Series: 'T', Last: dayOf(DAYS), 'Model in use': rival });
    expect(first.Alerts).toContain('VaR breached');
    expect(numberIn(first.Volatility)).toBeCloseTo(crashed.volatility, 1);
    expect(numberIn(first.Change)).toBeGreaterThan(50);
    expect(numberIn(first['VaR 1%'])).toBeCloseTo(crashed.positionLoss.valueAtRisk, 2);
    expect(await page.getByRole('radio', { name: 'VaR breached 1' }).count()).toBe(1);
    if (hand === 'mouse') await expectSound(workbench);

    const { bytes } = await downloadOf(page, async () => {
      await press(button(page, 'Export summary'));
      await pick('Markdown');
    });
    for (const text of [dayOf(DAYS), 'breach', 'adopted', crashed.volatility.toFixed(1)])
      expect(String(bytes)).toContain(text);

    if (hand === 'keyboard') await page.keyboard.type('/\n');
    else await openSeries('T');
    expect(await page.getByRole('region', { name: 'Alerts' }).innerText()).toContain(crashed.alerts[0].message);
    expect(await page.getByRole('region', { name: 'Model in use' }).innerText()).toContain('Agreed on Monday');
    expect(await page.locator('.facts').innerText()).toMatch(/recorded VaR\s+1 of 1\b/);
    const { y, height } = await page.getByRole('img', { name: /^Volatility, and its forecast/ }).boundingBox();
    expect(y + height).toBeLessThan(690);
    if (hand === 'mouse') {
      await drawnChart(page, /^Volatility, and its forecast/);
      await expectSound(workbench);
      await link(page, 'Forecast').click();
      await page.getByText('The forecast takes in 1 new return').waitFor();
      expect(await page.getByText(/forecasts a volatility of/).innerText()).toContain(
        `After ${dayOf(DAYS)}, ${rival} forecasts a volatility of ${crashed.volatility.toFixed(1)}%`,
      );
    }
  },
);

test('a remedy on the Summary puts its model in use, until the best is followed again', async () => {
  await workbench.call('portfolio.open', { path: join(scratchFolder(), 'remedy.volbench'), create: true });
  const series = simulatedSeries('AR', 5, DAYS);
  for (let t = 1; t < DAYS; t++) series.values[t] += 0.4 * series.values[t - 1];
  const [{ id }] = await workbench.call('series.store', { series: [series] });
  await workbench.call('study.run', { ids: [id], study: studyOf('one', ['garch']) });
  await workbench.goto('#/portfolio');
  await page.reload();
  await link(page, 'AR').click();
  const textOf = (name) => page.getByRole('region', { name }).innerText();

  await button(page, 'Add an AR term').click();
  await eventually(() => textOf('Model in use')).toContain('ar(1)');
  await eventually(() => textOf('Assessment')).not.toContain('autocorrelation');

  await button(page, 'Follow the best').click();
  await eventually(() => textOf('Model in use')).not.toContain('ar(1)');
  await eventually(() => textOf('Assessment')).toContain('autocorrelation is left');
});
