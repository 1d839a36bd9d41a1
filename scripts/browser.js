// The browser that tests drive, and the tests that cannot do without one.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, sep } from 'node:path';
import { ROOT } from '../bin/runtime.js';

export const NO_BROWSER =
  'Browser tests need Chromium, Chrome or Edge: install one ("apt install chromium" on Debian), or set VOLBENCH_BROWSER to its path.';

/** @returns {string[]} */
function usualPlaces() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  if (process.platform === 'darwin') {
    return ['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  }
  const [names, folders] =
    process.platform === 'win32'
      ? [
          [
            'Chromium/Application/chrome.exe',
            'Google/Chrome/Application/chrome.exe',
            'Microsoft/Edge/Application/msedge.exe',
          ],
          [PROGRAMFILES, programFiles32, LOCALAPPDATA],
        ]
      : // On Ubuntu, Chromium is a snap, which cannot read the tests' scratch folders.
        [
          ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'],
          PATH.split(delimiter),
        ];
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
}

/** @returns {string | undefined} */
export function findBrowser() {
  return process.env.VOLBENCH_BROWSER || usualPlaces().find(existsSync);
}

/**
 * The test files that import the browser's helpers, directly or through another file under test/.
 * @returns {string[]}
 */
export function testsNeedingBrowser() {
  const files = readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('test', name));
  const imports = files.flatMap((file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/^import (?!type )[^;]*?'(\.[^']+)';/gm)].map(([, path]) => ({
      file,
      imported: join(dirname(file), path),
    })),
  );
  const needy = new Set([join('test', 'support', 'browser.ts')]);
  for (const helper of needy) for (const { file, imported } of imports) if (imported === helper) needy.add(file);
  return [...needy].filter((file) => file.endsWith('.test.ts')).map((file) => file.replaceAll(sep, '/'));
}
