import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SharedHeap } from '../../../engine/runtime/pool/shared-heap.ts';
import { scratchPortfolio, store, testEngine } from '../../support/engine.ts';
import { priceSeries, studyOf } from '../../support/series.ts';

const workerPath = join(import.meta.dirname, 'faulty-worker.ts');
const sources = [1, 2].map((seed) => ({ data: priceSeries(`S${seed}`, 300, seed) }));
const reasons = (fits) => fits.map((fit) => (fit.status === 'failed' ? fit.notes[0].message : 'fitted'));

async function fitsOf(options, study, count = 1) {
  const { analyses } = await testEngine(options).call('study.analyse', { sources: sources.slice(0, count), study });
  return analyses.flatMap(({ fits }) => fits);
}

test('the fits are the same to the bit with two workers, with none, and where none will start', async () => {
  const study = studyOf(['garch', 'gjr'], {}, { dists: ['normal', 't'] });
  const inline = await fitsOf({ workers: 0 }, study, 2);
  expect(reasons(inline)).toEqual(Array(8).fill('fitted'));
  expect(await fitsOf({ workers: 2 }, study, 2)).toEqual(inline);
  expect(await fitsOf({ workers: 2, workerPath: join(import.meta.dirname, 'absent.js') }, study, 2)).toEqual(inline);
});

test('a worker that throws, runs out of memory or exits costs one row', async () => {
  const study = studyOf(['garch', 'arch(1)', 'arch(3)', 'arch(4)', 'gjr']);
  expect(reasons(await fitsOf({ workers: 1, workerPath, workerMemoryMb: 150 }, study))).toEqual([
    'fitted',
    'Something broke.',
    'The worker ran out of memory.',
    'The worker stopped unexpectedly.',
    'fitted',
  ]);
});

test('a worker that hangs costs one row, which the next run tries again', async () => {
  const portfolioPath = scratchPortfolio();
  const faulty = testEngine({ portfolioPath, workers: 1, workerPath, patience: 300 });
  const input = { ids: await store(faulty, sources[0].data), study: studyOf(['arch(2)']) };
  expect(await faulty.call('study.run', input)).toMatchObject({ computed: 1, failed: 1 });
  const { rows } = await faulty.call('study.ranking', { seriesId: input.ids[0], by: 'bic' });
  expect(rows[0].fit.notes[0].message).toMatch(/no sign of life/);
  expect(await testEngine({ portfolioPath }).call('study.run', input)).toMatchObject({ computed: 1, failed: 0 });
});

test('a lone task passes a run that never ends, and a cancel stops that run in mid-fit', async () => {
  const engine = testEngine({ workers: 1, workerPath });
  const cancel = new AbortController();
  const stuck = Promise.withResolvers();
  const options = { signal: cancel.signal, onProgress: ({ done }) => done === 1 && stuck.resolve() };
  const run = engine.call('study.analyse', { sources, study: studyOf(['constant', 'arch(2)']) }, options);
  await stuck.promise;

  const simulation = { spec: { model: 'constant', fixed: { omega: 4 } }, n: 3, seed: 1 };
  expect([...(await engine.call('model.simulate', simulation)).variances]).toEqual([4, 4, 4]);
  const incomplete = engine.call('model.simulate', { ...simulation, spec: { model: 'garch' } });
  await expect(incomplete).rejects.toMatchObject({ name: 'InputError' });

  cancel.abort();
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  const { analyses } = await engine.call('study.analyse', { sources, study: studyOf(['constant']) });
  expect(reasons(analyses[1].fits)).toEqual(['fitted']);
});

test('the user is told once that no worker will start, and never when none was asked for', async () => {
  const warnings = [];
  const absent = { workerPath: join(import.meta.dirname, 'absent.js'), onWarning: (text) => warnings.push(text) };
  await fitsOf({ ...absent, workers: 0 }, studyOf(['garch']));
  await fitsOf({ ...absent, workers: 2 }, studyOf(['garch']), 2);
  expect(warnings).toEqual([expect.stringMatching(/^A worker thread could not start.*absent\.js/)]);
});

test('a worker that fills the heap that all share costs one row, though it is within its own limit', async () => {
  const options = { workers: 1, workerPath, workerMemoryMb: 100_000, sharedHeapMb: 150 };
  expect(reasons(await fitsOf(options, studyOf(['arch(5)', 'garch']))).sort()).toEqual([
    expect.stringContaining('out of memory'),
    'fitted',
  ]);
});

test('of the workers that overfill their shared heap together, only the largest gives way', () => {
  const heap = new SharedHeap(10);
  const [small, large] = [{}, {}];
  const uses = (worker, megabytes) => heap.mustGiveWay(worker, megabytes * 2 ** 20);
  expect([uses(large, 7), uses(small, 4), uses(large, 7)]).toEqual([false, false, true]);
  heap.release(large);
  expect(uses(small, 9)).toBe(false);
});
