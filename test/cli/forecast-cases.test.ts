import { expect, test } from 'vitest';
import { volbench, volbenchJson } from '../support/cli.ts';
import { examplePath } from '../support/data.ts';
import { casePath } from '../support/fit-cases.ts';

const words = async (...args) => (await volbench('forecast', ...args)).stdout.replace(/\s+/g, ' ');

test.each([
  ['hidden-explosion', ['--model', 'tgarch', '--dist', 'skew-t', '--horizon', '252']],
  ['explosive-winner', ['--model', 'garch', '--dist', 't', '--horizon', '21']],
])('%s leads with a median inside its band, says why, and warns', async (name, flags) => {
  const args = [casePath(name), '--unit', 'percent', '--paths', '1000', ...flags];
  const { headline, bands, warnings } = await volbenchJson('forecast', ...args);
  expect(headline).toBe('median');
  expect(warnings.map(({ code }) => code)).toContain('explosive-variance');
  const text = await words(...args);
  const [, shown] = text.match(/a median of ([\d.]+)% over the next/);
  expect(Number(shown)).toBeLessThan(Math.sqrt(252 * bands[1].upper.at(-1)));
  expect(text).toMatch(/leaves its own 90% band.*grows without limit.*Median forecasts of/);
});

test('the forecast of a degenerate fit warns', async () => {
  const text = await words(casePath('vsarch-near-zero'), '--model', 'vsarch', '--dist', 't', '--paths', '100');
  expect(text).toMatch(/should not be trusted\. The variance collapses/);
});

test('simple returns are compounded', async () => {
  const flags = ['--returns', 'simple', '--dist', 't', '--horizon', '90', '--levels', '0.01', '--paths', '5000'];
  const { risk } = await volbenchJson('forecast', casePath('simple-returns-var'), ...flags);
  const { valueAtRisk, expectedShortfall, positionLoss } = risk.find(({ steps }) => steps === 90);
  // An independent simulation gives about 96.
  expect(Math.abs(valueAtRisk - 96)).toBeLessThan(2.5);
  expect(expectedShortfall).toBeLessThanOrEqual(100);
  expect(positionLoss.valueAtRisk).toBeCloseTo(valueAtRisk, 9);
});

test.each(['long', 'short'])('people are shown the loss of a %s position', async (position) => {
  const args = [examplePath('sp500-prices.csv'), '--horizon', '63', '--paths', '500', '--position', position];
  const { positionLoss } = (await volbenchJson('forecast', ...args)).risk.find(({ steps }) => steps === 63);
  const row = `63 days 1% ${positionLoss.valueAtRisk.toFixed(2)} ${positionLoss.expectedShortfall.toFixed(2)}`;
  expect(await words(...args)).toMatch(new RegExp(`% of a ${position} position.*${row}`));
});
