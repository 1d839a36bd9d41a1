import { expect, test } from 'vitest';
import { testsNeedingBrowser } from '../../scripts/browser.js';

test('the tests that are left out without a browser are those that drive one', () => {
  const needy = testsNeedingBrowser();
  expect(needy).toEqual(expect.arrayContaining(['test/electron/main.test.ts', 'test/renderer/portfolio.test.ts']));
  expect(needy.filter((file) => /^test\/(core|db|scripts|bin)\//.test(file))).toEqual([]);
});
