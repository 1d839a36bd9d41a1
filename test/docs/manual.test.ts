import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { commandsOf } from '../releases/interface.ts';
import { ROOT, scratchFolder } from '../support/built.ts';
import { volbench } from '../support/cli.ts';

const PAGES = ['.', 'docs', 'examples'].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith('.md') ? [join(folder, name)] : [])),
);
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
const proseOf = (page: string) => read(page).replace(/^ *```[\s\S]*?^ *```/gm, '');
const COMMANDS = await commandsOf(async (args) => (await volbench(...args)).stdout);

/** The commands of a page's console blocks, each with the output that is shown below it. */
function examplesOf(page: string) {
  const blocks = [...read(page).matchAll(/^```console\n([\s\S]*?)^```/gm)].map(([, block]) => block);
  return blocks.flatMap((block) =>
    [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, shown]) => ({ line, shown })),
  );
}

/** The printed text, less the lines for which the shown text has a line of "…". */
function elided(printed: string, shown: string) {
  const parts = shown.split(/^…\n/m).map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${parts.join('(?:.*\n)+')}$`).test(printed) ? shown : printed;
}

describe('the output that is shown', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(PAGES.filter((page) => read(page).includes('```console')))('is what is printed, in %s', async (page) => {
    const folder = scratchFolder();
    vi.stubEnv('VOLBENCH_HOME', folder);
    const located = (word: string) =>
      word.endsWith('.csv') ? join(word.startsWith('examples/') ? ROOT : folder, word) : word;
    expect(examplesOf(page)).not.toEqual([]);

    for (const { line, shown } of examplesOf(page)) {
      const words = [...line.replace(/^npm start --/, 'volbench').matchAll(/'([^']*)'|\S+/g)];
      const [program, ...args] = words.map(([word, quoted]) => quoted ?? located(word));
      if (program === 'cat') {
        writeFileSync(args[0], shown);
        continue;
      }
      // Workers change no result, and starting them would take most of the time.
      if (COMMANDS[`${program} ${args[0]}`].includes('--workers=')) args.push('--workers', '0');
      const { code, stdout, stderr } = await volbench(...args);
      expect({ code, stderr }, line).toEqual({ code: 0, stderr: '' });
      expect(elided(stdout, shown), line).toBe(shown);
    }
  });
});

function linksOf(page: string) {
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)/g)];
  return links.map(([text, path, anchor]) => ({ text, target: path ? join(dirname(page), path) : page, anchor }));
}

/** As GitHub makes them from the headings. */
function anchorsOf(page: string) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-'));
}

test.each(PAGES)('%s has no dead link', (page) => {
  const dead = linksOf(page).filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(dead.map(({ text }) => text)).toEqual([]);
});

test('the README links every page', () => {
  const linked = ['README.md', ...linksOf('README.md').map(({ target }) => target)];
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
});

test('the page on the command line names every command and flag', () => {
  const page = proseOf('docs/command-line.md');
  const commands = Object.keys(COMMANDS).map((name) => name.replace(/^volbench /, ''));
  const flags = new Set(Object.values(COMMANDS).flatMap((each) => each.join(' ').match(/--[\w-]+/g)));
  expect(commands.filter((name) => !new RegExp(`\`${name}[\` ]`).test(page))).toEqual([]);
  expect([...flags].filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(page))).toEqual([]);
});

test.each(['core', 'engine', 'cli', 'renderer'])('the architecture names every folder of %s', (parent) => {
  const folders = readdirSync(join(ROOT, parent), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const page = proseOf('docs/architecture.md');
  expect(folders.map(({ name }) => name).filter((name) => !page.includes(`\`${name}/`))).toEqual([]);
});
