import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { copyOfFixture } from '../db/fixtures.ts';
import { callFromPage, launchBrowser } from '../support/browser.ts';
import { builtApp, scratchFolder } from '../support/built.ts';
import { fakeElectron } from './fake/electron.ts';

let folder;
let browser;

beforeAll(async () => {
  folder = await builtApp();
  // Electron gives file:// pages this right.
  browser = await launchBrowser(['--allow-file-access-from-files']);
});
afterAll(() => browser?.close());

const windowShown = ({ exited, seen }) =>
  Promise.race([exited, vi.waitUntil(() => seen.windows[0]?.shown, { timeout: 60_000 })]);

describe('the built app', () => {
  const portfolioPath = join(scratchFolder(), 'desktop.volbench');
  let electron;
  let main;
  const heard = () => main.page.evaluate(() => window.heard.filter(({ id }) => id === undefined || id === -1));
  const listen = () =>
    main.page.evaluate(() => {
      window.stopListening?.();
      window.heard = [];
      window.stopListening = window.volbench.listen((...args) => window.heard.push(...args));
    });

  beforeAll(async () => {
    electron = fakeElectron(browser);
    // As macOS starts it for a double click.
    await electron.launch(folder, [], () => electron.app.attempt('open-file', {}, portfolioPath));
    await windowShown(electron);
    [main] = electron.seen.windows;
  });
  afterAll(() => electron.app.quit());

  test('draws the page from file://, in a sandbox, with no error under its policy', async () => {
    await main.page.getByRole('heading').first().waitFor();
    expect(main.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(await main.page.evaluate(() => Object.keys(window.volbench))).toEqual([
      'send',
      'listen',
      'saveFile',
      'choosePortfolio',
      'pathOf',
    ]);
    expect(await callFromPage(main.page, 'portfolio.info')).toMatchObject({ path: portfolioPath });
    expect(main.errors).toEqual([]);

    await expect(main.page.addScriptTag({ content: 'window.ran = true' })).rejects.toThrow(/Content Security Policy/);
  });

  test('goes nowhere else, and opens no other window', () => {
    for (const url of ['https://example.com/', 'file:///prices.csv']) {
      expect(main.contents.attempt('will-navigate', { url })).toBe(false);
    }
    expect(main.contents.attempt('will-navigate', { url: main.page.url() })).toBe(true);
    expect(main.openHandler({ url: 'https://example.com/' })).toEqual({ action: 'deny' });
  });

  test('stays off the network, and grants only copying', () => {
    const session = electron.session.defaultSession;
    expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
    const answer = vi.fn();
    const [filter, onRequest] = session.webRequest.onBeforeRequest.mock.lastCall;
    onRequest({}, answer);
    expect(filter.urls).toEqual(expect.arrayContaining(['http://*/*', 'https://*/*']));
    for (const permission of ['media', 'clipboard-sanitized-write']) {
      session.setPermissionRequestHandler.mock.lastCall[0](main.contents, permission, answer);
      answer(session.setPermissionCheckHandler.mock.lastCall[0](main.contents, permission));
    }
    expect(answer.mock.calls.flat()).toEqual([{ cancel: true }, false, false, true, true]);
  });

  test('ignores other frames and malformed requests', async () => {
    await listen();
    const request = { type: 'call', id: -1, route: 'portfolio.info', input: null };
    main.contents.ipc.emit('volbench:request', { senderFrame: {} }, request);
    await main.page.evaluate(() => window.volbench.send({ type: 'stop', id: -1 }));
    await callFromPage(main.page, 'portfolio.info');
    expect(await heard()).toEqual([]);
  });

  test('saves where the user says, and tells them when it cannot', async () => {
    const save = (answer) => {
      electron.dialog.showSaveDialog.mockResolvedValueOnce(answer);
      return main.page.evaluate(() => window.volbench.saveFile('../ranking.csv', new Uint8Array([1, 2])));
    };
    const filePath = join(scratchFolder(), 'chosen.csv');
    expect(await save({ canceled: true, filePath: '' })).toBe(false);
    expect(await save({ canceled: false, filePath })).toBe(true);
    expect([...readFileSync(filePath)]).toEqual([1, 2]);
    expect(electron.dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe('ranking.csv');

    expect(await save({ canceled: false, filePath: join(filePath, 'below-a-file.csv') })).toBe(false);
    expect(electron.dialog.showMessageBox.mock.lastCall[1].message).toBe('below-a-file.csv could not be saved.');

    const portfolio = copyOfFixture('format-1.sqlite');
    expect(await save({ canceled: false, filePath: portfolio })).toBe(false);
    expect(electron.dialog.showMessageBox.mock.lastCall[1].detail).toMatch(/no export may replace/);
  });

  test('adds the extension that a dialog left out, and asks before that replaces a file', async () => {
    const filePath = join(scratchFolder(), 'Q3.final');
    const save = (byte) => {
      electron.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath });
      return main.page.evaluate((value) => window.volbench.saveFile('ranking.csv', new Uint8Array([value])), byte);
    };
    const saved = () => readFileSync(`${filePath}.csv`)[0];
    electron.dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
    expect([await save(1), saved(), await save(2), saved(), await save(3), saved()]).toEqual([
      true,
      1,
      false,
      1,
      true,
      3,
    ]);
  });

  test('chooses portfolios in native dialogs', async () => {
    const choose = (purpose) => main.page.evaluate((why) => window.volbench.choosePortfolio(why), purpose);
    electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
    electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ['/old.volbench'] });
    electron.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: '/new.volbench' });
    expect([await choose('open'), await choose('open'), await choose('new')]).toEqual([
      null,
      '/old.volbench',
      '/new.volbench',
    ]);
  });

  test('passes menu commands to the page, and nothing of the event', async () => {
    await listen();
    const items = electron.seen.menu.flatMap(({ submenu }) => submenu ?? []);
    for (const label of ['Import…', 'Restore a Backup…', 'Undo']) items.find((item) => item.label === label).click();
    await expect.poll(heard).toEqual([
      { type: 'menu', command: 'import' },
      { type: 'menu', command: 'restore' },
      { type: 'menu', command: 'undo' },
    ]);
  });

  test('offers the clipboard on a right click, where there is text', () => {
    for (const [isEditable, selectionText] of [
      [false, ''],
      [false, '1.5'],
      [true, ''],
    ]) {
      main.contents.emit('context-menu', {}, { isEditable, selectionText });
    }
    expect(electron.seen.popups.map((menu) => menu.map(({ role }) => role))).toEqual([
      ['copy'],
      ['cut', 'copy', 'paste', 'selectAll'],
    ]);
  });

  test('restarts a dead engine on the same portfolio, and tells the page', async () => {
    await listen();
    electron.seen.engines[0].kill('SIGKILL');
    await expect.poll(heard).toEqual([
      { type: 'engine', state: 'down' },
      { type: 'engine', state: 'up' },
    ]);
    expect(await callFromPage(main.page, 'portfolio.info')).toMatchObject({ path: portfolioPath });
  });

  test('reloads a page that crashed', async () => {
    const loaded = main.page.waitForEvent('load');
    main.contents.emit('render-process-gone', {}, { reason: 'oom' });
    await loaded;
    expect(await callFromPage(main.page, 'series.list')).toEqual([]);
  });

  test('comes forward when it is started again, and the second instance leaves', async () => {
    const second = fakeElectron(browser, { firstInstance: false });
    await second.launch(folder, []);
    electron.app.emit('second-instance', {}, [], '/', second.seen.lockData);
    expect(await second.exited).toBe(0);
    expect(second.seen).toMatchObject({ windows: [], engines: [] });
    expect(main.window.restore).toHaveBeenCalled();
    expect(main.window.focus).toHaveBeenCalled();
  });

  const pathShown = () => main.page.getByRole('button', { name: /^Portfolio file/ }).getAttribute('title');
  const clickMenu = (label) =>
    electron.seen.menu
      .flatMap(({ submenu }) => submenu ?? [])
      .find((item) => item.label === label)
      .click();

  test('opens the portfolio that a second launch or a double click names', async () => {
    const other = join(scratchFolder(), 'an other.volbench');
    for (const [args, path] of [
      [['--db', other], other],
      [[portfolioPath], portfolioPath],
      [[pathToFileURL(other).href], other],
    ]) {
      const second = fakeElectron(browser, { firstInstance: false });
      await second.launch(folder, args);
      electron.app.emit('second-instance', {}, [], '/', second.seen.lockData);
      await expect.poll(pathShown).toBe(path);
    }
    expect(electron.app.attempt('open-file', {}, portfolioPath)).toBe(false);
    await expect.poll(pathShown).toBe(portfolioPath);
  });

  test('Undo brings back a deleted row and leaves the search alone, by key and by menu', async () => {
    const { page } = main;
    await page.getByRole('button', { name: 'Load example data' }).click();
    const search = page.getByRole('searchbox');
    await search.pressSequentially('IBM');
    const row = page.getByRole('link', { name: 'IBM', exact: true });
    for (const undo of [() => page.keyboard.press('ControlOrMeta+z'), () => clickMenu('Undo')]) {
      await row.press('Delete');
      await page.getByText('Deleted IBM').waitFor();
      await undo();
      await page.getByText('Deleted IBM').waitFor({ state: 'detached' });
      await row.waitFor();
      expect(await search.inputValue()).toBe('IBM');
    }
    await search.focus();
    clickMenu('Undo');
    await expect.poll(() => search.inputValue()).not.toBe('IBM');
  });

  test('New Portfolio replaces the portfolio that its dialog confirmed, and keeps a copy', async () => {
    const createAt = (filePath) => {
      electron.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath });
      clickMenu('New Portfolio…');
    };
    const notes = join(scratchFolder(), 'notes.volbench');
    writeFileSync(notes, 'notes');
    createAt(notes);
    await main.page.getByText('so it was left alone').waitFor();
    expect(readFileSync(notes, 'utf8')).toBe('notes');

    const before = await callFromPage(main.page, 'series.list');
    expect(before).not.toEqual([]);
    createAt(portfolioPath);
    await main.page.getByText('The former portfolio is among').waitFor();
    expect(await callFromPage(main.page, 'series.list')).toEqual([]);
    const [kept] = (await callFromPage(main.page, 'portfolio.backups')).backups;
    expect(kept.before).toBe('replacement');
    await callFromPage(main.page, 'portfolio.restore', { backup: kept.path });
    expect(await callFromPage(main.page, 'series.list')).toEqual(before);
  });

  test('lets the engine close the portfolio before it quits', async () => {
    await electron.app.quit();
    expect(await electron.exited).toBe(0);
    expect(electron.seen.engines.at(-1).exitCode).toBe(0);
    expect(existsSync(`${portfolioPath}-wal`)).toBe(false);
  });
});

function appWithoutWorker() {
  const broken = scratchFolder();
  for (const name of ['out', 'package.json']) cpSync(join(folder, name), join(broken, name), { recursive: true });
  symlinkSync(join(folder, 'node_modules'), join(broken, 'node_modules'), 'junction');
  rmSync(join(broken, 'out/main/worker.js'));
  return broken;
}

// An ordinary launch, since --smoke may stop the engine before the page has asked.
test('the window says when no worker can start', async () => {
  const electron = fakeElectron(browser);
  await electron.launch(appWithoutWorker(), ['--db', join(scratchFolder(), 'slow.volbench')]);
  onTestFinished(() => electron.app.quit().then(() => electron.exited));
  await windowShown(electron);
  const notice = electron.seen.windows[0].page.getByText('A worker thread could not start');
  expect(await notice.textContent()).toMatch(/The results are the same.*worker\.js/);
});

describe('--smoke', () => {
  async function smoke(stream, pageBrowser, meanwhile?, app = folder) {
    const printed = vi.spyOn(console, stream).mockImplementation(() => {});
    vi.stubEnv('VOLBENCH_HOME', process.env.VOLBENCH_HOME);
    onTestFinished(() => vi.unstubAllEnvs() && printed.mockRestore());
    const electron = fakeElectron(pageBrowser, { firstInstance: false });
    await electron.launch(app, ['--smoke']);
    await meanwhile?.(electron);
    return { code: await electron.exited, line: printed.mock.lastCall?.[0], seen: electron.seen };
  }

  test('takes a fit through page, utility process, worker and database, beside a running app', async () => {
    const { code, line, seen } = await smoke('log', browser);
    expect(line).toMatch(
      /^The smoke test passed: garch\(1,1\) normal has a log-likelihood of -?\d+\.\d\d, .* docx and PDF\.$/,
    );
    expect(code).toBe(0);
    expect(seen.workerAnswered).toBe(true);
    expect(existsSync(seen.paths.userData)).toBe(false);
  });

  test('fails when no worker can start', async () => {
    const { code, line } = await smoke('error', browser, undefined, appWithoutWorker());
    expect([code, line]).toEqual([1, expect.stringMatching(/A worker thread could not start.*worker\.js/)]);
  });

  test('fails when the window is closed before the fit', async () => {
    const stuck = { newPage: () => new Promise(() => {}) };
    const close = ({ app, seen }) => vi.waitUntil(() => seen.windows.length).then(() => app.emit('window-all-closed'));
    expect(await smoke('error', stuck, close)).toMatchObject({ code: 1, line: expect.stringContaining('was closed') });
  });

  test('fails with the cause when the page does not load', async () => {
    const broken = { newPage: () => Promise.reject(new Error('ERR_FILE_NOT_FOUND')) };
    expect(await smoke('error', broken)).toMatchObject({ code: 1, line: 'The smoke test failed: ERR_FILE_NOT_FOUND' });
  });
});
