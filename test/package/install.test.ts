import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../scripts/browser.js';
import { callFromPage, launchBrowser } from '../support/browser.ts';
import { ROOT, scratchFolder, startServing } from '../support/built.ts';

// The user's own Node and npm, with nothing of this checkout in reach.
const userNode = process.env.npm_node_execpath ?? process.execPath;
const userPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const env = {
  PATH: [dirname(userNode), ...userPath].join(delimiter),
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
  BROWSER: 'true',
};

async function run(cwd: string, program: string, ...args: string[]) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_local)/.test(name));
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...env }, maxBuffer: 2 ** 26 };
  return (await promisify(execFile)(program, args, options)).stdout;
}

const SOURCES = {
  async tarball(project: string) {
    const [{ filename }] = JSON.parse(await run(ROOT, 'npm', 'pack', '--json', '--pack-destination', project));
    return ['--ignore-scripts', `./${filename}`];
  },
  // What is committed, and not the working files.
  'git URL': async () => [`git+${pathToFileURL(ROOT)}`],
};

describe.each(Object.keys(SOURCES))('installed from a %s', (source) => {
  const project = scratchFolder();
  const installed = join(project, 'node_modules/volbench');
  const volbench = join(project, 'node_modules/.bin/volbench');

  beforeAll(async () => {
    writeFileSync(join(project, 'package.json'), '{"private":true,"type":"module"}');
    await run(project, 'npm', 'install', '--no-audit', '--prefer-offline', ...(await SOURCES[source](project)));
  });

  test("it leaves the project's own node alone", () => {
    expect(existsSync(join(project, 'node_modules/.bin/node'))).toBe(false);
  });

  test('volbench ranks the example data', async () => {
    const file = join(installed, 'examples/dow30-prices.csv');
    const args = ['compare', file, '--models', 'garch,gjr,egarch', '--dist', 'normal,t', '--json'];
    const { series } = JSON.parse(await run(project, volbench, ...args));
    expect(series.map(({ fits }) => fits.filter(({ status }) => status !== 'failed').length)).toEqual(
      Array(30).fill(6),
    );
  });

  test.runIf(process.platform === 'linux' && findBrowser())(
    'volbench opens the workbench, which exports every format',
    async () => {
      const server = await startServing(volbench, [], env);
      onTestFinished(() => server.stop());
      expect(server.stderr()).toMatch(/^There is no display[^\n]*\n$/);
      const browser = await launchBrowser();
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      await page.goto(server.url);
      await page.getByRole('heading').first().waitFor();

      const [seriesId] = (await callFromPage(page, 'series.addExamples')).ids;
      const grids = [{ models: ['garch'], dists: ['t'], means: ['constant'] }];
      await callFromPage(page, 'study.run', {
        ids: [seriesId],
        study: { name: 'one', grids, sample: {}, region: 'positive' },
      });
      for (const format of ['xlsx', 'docx', 'tex', 'pdf', 'html', 'md', 'csv']) {
        const content = { request: { sources: [{ seriesId }] } };
        const { bytes } = await callFromPage(page, 'report.export', { content, format });
        expect(bytes.length, format).toBeGreaterThan(100);
      }
    },
  );

  test('the library example runs, and its types hold', async () => {
    cpSync(join(installed, 'examples'), project, { recursive: true });
    expect(await run(project, userNode, 'rank-models.js')).toMatch(/^1\. /m);

    const misuse =
      "import { fitModel } from 'volbench/core';\n// @ts-expect-error\nfitModel('returns', { model: 'gjr' });";
    writeFileSync(join(project, 'misuse.ts'), misuse);
    const flags = ['--noEmit', '--strict', '--checkJs', '--module', 'nodenext', '--types', 'node'];
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(
      await run(project, process.execPath, tsc, ...flags, 'rank-models.js', 'misuse.ts').catch(({ stdout }) => stdout),
    ).toBe('');
  });

  test('the bundles load each of its dependencies', () => {
    const main = join(installed, 'out/main');
    const code = readdirSync(main)
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(join(main, name), 'utf8'))
      .join('\n');
    const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    const isLoaded = (name) => new RegExp(`(from |\\()["\`]${name}["/]`).test(code);
    expect(Object.keys(dependencies).filter((name) => !isLoaded(name))).toEqual([]);
  });
});
