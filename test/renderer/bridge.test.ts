import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { openWorkbench, type Workbench } from '../support/browser.ts';

let workbench: Workbench;

beforeAll(async () => {
  workbench = await openWorkbench();
  await workbench.page.addInitScript(() => {
    window.WebSocket = new Proxy(WebSocket, { construct: (Real, args) => (window.socket = new Real(...args)) });
  });
  await workbench.call('series.addExamples');
});
afterAll(() => workbench?.close());

beforeEach(async () => {
  await workbench.page.reload();
  await workbench.call('portfolio.info');
  await workbench.page.evaluate(() => {
    window.heard = [];
    window.volbench.listen((message) => {
      if (message.type === 'engine') window.heard.push(message.state);
      if (message.id === -1) window.heard.push(message.failure?.kind ?? message.type);
    });
  });
});

const heard = () => workbench.page.evaluate(() => [...new Set(window.heard)]);

/** Starts work that would take minutes, and waits for its first progress. */
async function startLongRun() {
  const ids = (await workbench.call('series.list')).map(({ id }) => id);
  const grid = { models: ['aparch(3,3)', 'lstgarch(3,3)'], dists: ['skew-t', 'skew-ged'], means: ['arma(1,1)'] };
  const study = { name: 'long', grids: [grid], sample: {}, region: 'positive' };
  const request = { type: 'call', id: -1, route: 'study.run', input: { ids, study } };
  await workbench.page.evaluate((message) => window.volbench.send(message), request);
  await expect.poll(heard).toEqual(['progress']);
}

test('a file reaches the engine, and its values come back as a typed array', async () => {
  const lines = Array.from({ length: 50 }, (_, i) => `${1950 + i}-01-02,${100 + i / 8}`);
  const bytes = new TextEncoder().encode(['date,close', ...lines].join('\n'));
  const { series } = await workbench.call('import.read', { file: { name: 'rising.csv', bytes } });
  expect(series[0].values).toStrictEqual(Float64Array.from(lines, (_, i) => 100 + i / 8));
});

test('progress arrives, and a call can be cancelled', async () => {
  await startLongRun();
  await workbench.page.evaluate(() => window.volbench.send({ type: 'cancel', id: -1 }));
  await expect.poll(heard).toEqual(['progress', 'cancelled']);
});

test.each([
  ['the engine dies', () => workbench.killEngine()],
  ['the link drops', () => workbench.page.evaluate(() => window.socket.close())],
])('when %s, the pending call fails and the engine comes back', async (_, interrupt) => {
  await startLongRun();
  await interrupt();
  await expect.poll(heard).toEqual(['progress', 'down', 'engine-down', 'up']);
  expect(await workbench.call('portfolio.info')).toMatchObject({ path: workbench.portfolioPath });
});

test('saving a file downloads it', async () => {
  const downloaded = workbench.page.waitForEvent('download');
  await workbench.page.evaluate(() => window.volbench.saveFile('ranking.csv', new Uint8Array([9, 1, 2]).subarray(1)));
  const download = await downloaded;
  expect(download.suggestedFilename()).toBe('ranking.csv');
  expect([...readFileSync(await download.path())]).toEqual([1, 2]);
  expect(workbench.errors).toEqual([]);
});
