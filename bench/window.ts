import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { median } from '../core/preprocess/calendar.ts';
import { createEngine } from '../engine/engine.ts';
import { openWorkbench } from '../test/support/browser.ts';
import { scratchFolder } from '../test/support/built.ts';
import { STANDARD, simulatedStock, writeFittedStocks } from './portfolios.ts';

const SERIES = 1000;
const RETURNS = 5000;
const POINTS = 100_000;
const REPEATS = 7;
const PAN_FRAMES = 60;

type Line = Record<string, string | number>;

/** Milliseconds from the start of the page's load, or from a change of view, until `selector` has been painted. */
function timeToPaint(page: Page, selector: string, hash?: string): Promise<number> {
  return page.evaluate(
    async (view) => {
      const frame = (): Promise<number> => new Promise(requestAnimationFrame);
      const start = view.hash ? performance.now() : 0;
      if (view.hash) location.hash = view.hash;
      while (!document.querySelector(view.selector)) await frame();
      await frame();
      return performance.now() - start;
    },
    { selector, hash },
  );
}

async function repeated(what: string, target: string, measure: (round: number) => Promise<number>): Promise<Line> {
  const times = new Float64Array(REPEATS);
  for (const round of times.keys()) times[round] = await measure(round);
  return { what, 'first ms': Math.round(times[0]), 'median ms': Math.round(median(times)), target };
}

async function timeOpening(page: Page): Promise<Line[]> {
  const firstRow = '[data-row="0"]';
  let id = 0;
  // Each round opens a series that the window has not read before.
  const openSeries = (tab: string, selector: string) => async (): Promise<number> => {
    await timeToPaint(page, firstRow, '#/portfolio');
    await page.waitForTimeout(200);
    return timeToPaint(page, selector, `#/series/${++id}/${tab}`);
  };
  await page.waitForSelector(firstRow);
  return [
    await repeated('the portfolio, from loading the page', '1000', async () => {
      await page.reload({ waitUntil: 'commit' });
      return timeToPaint(page, firstRow);
    }),
    await repeated('a series: its ranking and conclusion', '200', openSeries('ranking', '.conclusion:not(:empty)')),
    await repeated('a series: its ranking and charts', '', openSeries('ranking', '.overlay canvas')),
    await repeated('a series: its overview and charts', '', openSeries('overview', '.history canvas')),
    await repeated('a series: its best model and tests', '', openSeries('model', '.katex')),
  ];
}

/** Drags a little further on each frame, `fromBottom` pixels above the chart's lower edge. */
async function timePanning(page: Page, what: string, name: RegExp, fromBottom: number): Promise<Line> {
  const chart = page.getByRole('img', { name }).first();
  await chart.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  await chart.locator('canvas').first().waitFor();
  const frames = await chart.evaluate(
    async (element, drag) => {
      const canvas = element.querySelector('canvas') as HTMLCanvasElement;
      const { left, width, top, bottom } = canvas.getBoundingClientRect();
      const frame = (): Promise<number> => new Promise(requestAnimationFrame);
      const at = { bubbles: true, cancelable: true, clientX: left + width / 2, clientY: bottom - drag.fromBottom };
      // One notch of zoom leaves room to pan, with most of the points still in view.
      const notch = { ...at, clientY: (top + bottom) / 2, ctrlKey: true, deltaY: -120, wheelDeltaY: 120 };
      canvas.dispatchEvent(new WheelEvent('mousewheel', notch));
      await new Promise((resolve) => setTimeout(resolve, 500));

      const before = canvas.toDataURL();
      canvas.dispatchEvent(new MouseEvent('mousemove', at));
      canvas.dispatchEvent(new MouseEvent('mousedown', at));
      const times: number[] = [];
      await frame();
      for (let step = 1; step <= drag.frames; step++) {
        const start = performance.now();
        canvas.dispatchEvent(new MouseEvent('mousemove', { ...at, clientX: at.clientX + step / 2 }));
        await frame();
        times.push(performance.now() - start);
      }
      canvas.dispatchEvent(new MouseEvent('mouseup', at));
      if (canvas.toDataURL() === before) throw new Error('The chart did not move.');
      return times.sort((a, b) => a - b);
    },
    { fromBottom, frames: PAN_FRAMES },
  );
  const mean = frames.reduce((sum, time) => sum + time, 0) / frames.length;
  return { what, 'frames a second': Math.round(1000 / mean), 'slowest frame ms': Math.round(frames.at(-1) ?? 0) };
}

async function addLongSeries(portfolioPath: string): Promise<number> {
  const engine = createEngine({ portfolioPath });
  const [{ id }] = await engine.call('series.store', { series: [simulatedStock(SERIES, POINTS)] });
  const grids = [{ ...STANDARD.grids[0], models: ['garch'], dists: ['normal' as const] }];
  await engine.call('study.run', { ids: [id], study: { name: 'garch', grids, sample: {}, region: 'positive' } });
  await engine.close();
  return id;
}

export async function run(): Promise<void> {
  const folder = scratchFolder();
  const portfolioPath = join(folder, 'large.volbench');
  // Opening a portfolio puts it on the list of recent files, which must not be the user's own.
  process.env.VOLBENCH_HOME = folder;
  await writeFittedStocks(portfolioPath, SERIES, RETURNS);
  const longId = await addLongSeries(portfolioPath);

  const { page, goto, close } = await openWorkbench({ portfolioPath });
  try {
    console.log('Opening views in headless Chromium, with 1,000 series of 5,000 returns and 27,000 fits stored.');
    console.table(await timeOpening(page));

    console.log('Panning charts of 100,000 points a trace, drawn without a graphics card. 60 frames is the most.');
    await goto(`#/series/${longId}/overview`);
    const overview = await timePanning(page, 'prices and returns together, by the slider', /^Returns/, 15);
    await goto(`#/series/${longId}/model`);
    console.table([overview, await timePanning(page, 'volatility over absolute returns', /^Fitted volatility/, 150)]);
  } finally {
    await close();
  }
}
