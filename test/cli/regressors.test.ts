import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { casePath } from '../support/fit-cases.ts';
import { priceSeries, writeCsv } from '../support/series.ts';

const onCase = (command, name, ...flags) => volbenchJson(command, casePath(name), '--column', 'return', ...flags);

test('a dummy may lower the variance', async () => {
  const late = await onCase('fit', 'dummy-lowers-variance', '--variance-x', 'after@1');
  expect(late.logLik).toBeGreaterThan(-2413.82);
  expect(late.params.varianceX1).toBeCloseTo(-0.3312, 3);
  const { params, se } = await onCase('fit', 'dummy-lowers-variance', '--variance-x', 'after');
  expect(params.varianceX1 / se.sandwich.varianceX1).toBeLessThan(-1);
  // The variance was simulated to fall to a quarter.
  expect(1 + params.varianceX1 / params.omega).toBeCloseTo(0.25, 1);
});

test('an event acts in its own row', async () => {
  // The figures leave out the first return, as an AR term held at zero does.
  const fit = await onCase('fit', 'event-dummy', '--variance-x', 'event', '--mean', 'ar(1)', '--fix', 'ar1=0');
  expect(fit.logLik).toBeGreaterThan(-2100.86);
  expect(fit.params.varianceX1).toBeCloseTo(5.7959, 2);
});

test.each([
  ['dummy-lowers-variance', 'after', -2439.29],
  ['event-dummy', 'event', -2261.32],
])('on %s, garch-x is as released, and points to --variance-x', async (name, column, logLik) => {
  const fit = await onCase('fit', name, '--model', 'garch-x', '--regressor', column);
  expect(fit.logLik).toBeCloseTo(logLik, 1);
  expect(fit.notes).toContainEqual({ code: 'dummy-regressor', message: expect.stringContaining('--variance-x') });
});

test('a dummy that changed once stays at its last value, unless its future is set', async () => {
  const over63 = async (...flags) => {
    const forecast = await onCase(
      'forecast',
      'step-dummy-forecast',
      '--variance-x',
      'before',
      '--horizon',
      '63',
      '--paths',
      '200',
      ...flags,
    );
    return [Math.sqrt(252 * forecast.averageVariance[62]), forecast.notes.join(' ')];
  };
  expect(await over63()).toEqual([expect.closeTo(13.1, 1), expect.stringContaining('stays at its last value, 0')]);
  expect(await over63('--future', 'before=0.5')).toEqual([
    expect.closeTo(21.1, 0),
    expect.stringContaining('is set to 0.5'),
  ]);
});

test('in a wide file, a column that is a regressor is no series of its own, and all candidates share a sample', async () => {
  const path = writeCsv(
    join(scratchFolder(), 'wide.csv'),
    ...['A', 'B', 'C'].map((name, seed) => priceSeries(name, 300, seed + 1)),
  );
  const { series } = await volbenchJson('compare', path, '--models', 'constant,garch', '--mean-x', 'c@2');
  expect(series.map(({ name, fits }) => [name, ...fits.map(({ n }) => n)])).toEqual([
    ['A', 297, 297],
    ['B', 297, 297],
  ]);
});

test('a model with a regressor is ranked beside the plain one, and a typed copy agrees with it', async () => {
  const [{ fits }] = (await onCase('compare', 'event-dummy', '--models', 'garch,garch+event')).series;
  expect(fits.map(({ label }) => label)).toEqual(['garch(1,1) normal + event', 'garch(1,1) normal']);
  const typed = await onCase('fit', 'event-dummy', '--equation', 'h = w + a * e^2 + b * h', '--variance-x', 'event');
  expect(typed.logLik).toBeCloseTo(fits[0].logLik, 4);
});

test.each([
  [['--variance-x', 'volume'], 'no column "volume" to use as a regressor. Its other columns are event.'],
  [['--variance-x', 'monday'], 'monday needs dates'],
  [['--variance-x', 'parkinson'], "needs each period's high and low"],
  [['--variance-x', 'event,event@0'], 'event@0 is spanned'],
])('%j is refused', async (flags, cause) => {
  const { code, stderr } = await volbench(
    'compare',
    casePath('event-dummy'),
    '--column',
    'return',
    '--models',
    'garch',
    ...flags,
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test('a regressor that no model reads points to the flag that any model does', async () => {
  const { stderr } = await volbench('fit', casePath('event-dummy'), '--column', 'return', '--regressor', 'event');
  expect(stderr).toContain('--variance-x event');
});
