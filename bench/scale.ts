import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { median } from '../core/preprocess/calendar.ts';
import { createEngine, type Engine, type EngineOptions } from '../engine/engine.ts';
import type { RunOutcome } from '../engine/study/api.ts';
import { STANDARD, simulatedStock, writeFittedStocks, writeStocks } from './portfolios.ts';
import { REPORT_MEMORY } from './timing.ts';

/** A folder with a fresh build, which is what users run. */
interface Site {
  folder: string;
  launcher: string;
  workerPath: string;
}

const ROOT = join(import.meta.dirname, '..');
const FITS_A_SERIES = 27;

function show(what: string, figure: string, target?: string): void {
  console.log(`  ${what.padEnd(58)}${figure.padStart(10)}${target ? `   target ${target}` : ''}`);
}

const seconds = (ms: number): string => `${(ms / 1000).toFixed(ms < 1000 ? 3 : 2)} s`;
const factor = (ratio: number): string => `${ratio.toFixed(2)} x`;

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function using<Result>(options: EngineOptions, work: (engine: Engine) => Promise<Result>): Promise<Result> {
  const engine = createEngine(options);
  return work(engine).finally(engine.close);
}

async function coldStart({ launcher }: Site): Promise<void> {
  for (const flags of [[], ['--json']]) {
    const args = [launcher, 'fit', join(ROOT, 'examples/dem-gbp-returns.csv'), ...flags];
    const times = new Float64Array(7);
    for (const index of times.keys()) times[index] = await timed(() => execFileSync(process.execPath, args));
    show(`volbench fit ${flags}, from a cold start (median of 7)`, seconds(median(times)), '0.4 s');
  }
}

interface ExampleRun extends RunOutcome {
  first: number;
  cold: number;
  warm: number;
}

/** From workers that have not yet started, into a new portfolio. Then again, with their kernels compiled. */
function runExamples({ folder, workerPath }: Site, workers: number, name: string): Promise<ExampleRun> {
  return using({ portfolioPath: join(folder, name), workers, workerPath }, async (engine) => {
    await engine.call('series.addExamples', null);
    const ids = (await engine.call('series.list', null)).filter(({ n }) => n === 2528).map(({ id }) => id);
    const start = performance.now();
    let first = Infinity;
    const onProgress = ({ done }: { done: number }): void => {
      if (done > 0) first = Math.min(first, performance.now() - start);
    };
    const outcome = await engine.call('study.run', { ids, study: STANDARD }, { onProgress });
    const cold = performance.now() - start;
    const warm = await timed(() =>
      engine.call('study.analyse', { sources: ids.map((id) => ({ id })), study: STANDARD }),
    );
    return { ...outcome, first, cold, warm };
  });
}

async function examples(site: Site): Promise<void> {
  const [two, one] = [await runExamples(site, 2, 'two'), await runExamples(site, 1, 'one')];
  // Two cores that share hardware do not give twice the work, whatever runs on them.
  const [apart] = await Promise.all(['left', 'right'].map((name) => runExamples(site, 1, name)));
  show(`The standard study on the Dow 30: ${two.computed} fits, ${two.failed} failed`, seconds(two.cold), '8 s');
  show('  its first row', seconds(two.first), '1 s');
  show('  again, with warm workers', seconds(two.warm));
  show(`  two workers against one, which takes ${seconds(one.cold)}`, factor(one.cold / two.cold), '1.7 x');
  show('  the same when warm', factor(one.warm / two.warm));
  show("  the machine's limit: two unrelated warm runs at once", factor((2 * one.warm) / apart.warm));
}

function startRun(
  { launcher }: Site,
  db: string,
): { kill(): void; ended: Promise<{ output: string; peakKb: number }> } {
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, launcher, 'run', '--db', db, '--workers', '2']);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([output, memory]) => ({
      output,
      peakKb: Number(memory.trim().split('\n').at(-1)),
    }),
  );
  return { kill: () => child.kill('SIGKILL'), ended };
}

async function largeRun(site: Site): Promise<void> {
  const portfolioPath = join(site.folder, 'large');
  const total = FITS_A_SERIES * writeStocks(portfolioPath, 500, 5000).length;
  await using({ portfolioPath }, async (engine) => {
    const stored = async (): Promise<number> =>
      (await engine.call('series.list', null)).reduce((sum, { fits }) => sum + fits, 0);
    const start = performance.now();
    const first = startRun(site, portfolioPath);
    const stopped = first.ended.then(() => true);
    while ((await stored()) < total / 2) if (await Promise.race([stopped, delay(2000)])) break;
    first.kill();
    const { peakKb } = await first.ended;
    const kept = await stored();
    const second = await startRun(site, portfolioPath).ended;
    show(
      `500 series of 5,000 returns: ${await stored()} fits, in two halves`,
      seconds(performance.now() - start),
      '240 s',
    );
    show('  peak memory', `${Math.round(Math.max(peakKb, second.peakKb) / 1024)} MB`, '1 GB');
    console.log(`    Killed with ${kept} stored. Then: ${/Computed.*?failed\./.exec(second.output)?.[0]}`);
  });
}

/** From a cold start, on a run long enough that compiling no longer counts. */
async function largeSpeedUp({ folder, launcher }: Site): Promise<void> {
  const timeWith = (workers: number): Promise<number> => {
    const db = join(folder, `workers-${workers}`);
    writeStocks(db, 500, 5000);
    return timed(() => execFileSync(process.execPath, [launcher, 'run', '--db', db, '--workers', String(workers)]));
  };
  const [two, one] = [await timeWith(2), await timeWith(1)];
  show(`500 series: two workers against one, which takes ${seconds(one)}`, factor(one / two), '1.7 x');
}

async function cancel({ workerPath }: Site): Promise<void> {
  await using({ workers: 2, workerPath }, async (engine) => {
    const controller = new AbortController();
    const input = { sources: [{ data: { ...simulatedStock(0, 1_000_000), dates: null } }], study: STANDARD };
    const analysis = engine.call('study.analyse', input, { signal: controller.signal }).catch(() => null);
    await delay(3000);
    // Closing waits for the threads themselves to end.
    const time = await timed(() => {
      controller.abort();
      return analysis.then(engine.close);
    });
    show('Cancel, in the middle of a fit to 1,000,000 returns', seconds(time), '0.5 s');
  });
}

async function reading({ folder }: Site): Promise<void> {
  const portfolioPath = join(folder, 'fitted');
  await writeFittedStocks(portfolioPath, 1000, 5000);
  const megabytes = Math.round(statSync(portfolioPath).size / 2 ** 20);
  await using({ portfolioPath }, async (engine) => {
    const list = (): Promise<unknown> => engine.call('series.list', null);
    show(`Check, open and list 1,000 series, 27,000 fits (${megabytes} MB)`, seconds(await timed(list)), '1 s');
    show('  list them again', seconds(await timed(list)));
    const times = new Float64Array(11);
    for (const index of times.keys()) {
      const seriesId = 1 + 90 * index;
      times[index] = await timed(async () => {
        await engine.call('series.get', { id: seriesId });
        await engine.call('study.ranking', { seriesId, by: 'bic' });
        await engine.call('view.ranking', { source: { seriesId }, by: 'bic' });
      });
    }
    show('  open a series with its ranking (median of 11)', seconds(median(times)), '0.2 s');
  });
}

const PARTS = { 'cold-start': coldStart, examples, cancel, reading, 'large-run': largeRun, 'speed-up': largeSpeedUp };

/** VOLBENCH_PARTS=examples,cancel runs only those. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-bench-'));
  const app = join(folder, 'app');
  const site = { folder, launcher: join(app, 'bin/volbench.js'), workerPath: join(app, 'out/main/worker.js') };
  const wanted = process.env.VOLBENCH_PARTS?.split(',') ?? Object.keys(PARTS);
  try {
    execFileSync(process.execPath, [join(ROOT, 'scripts/run.js'), 'build', app]);
    console.log('Scale, on a fresh build');
    for (const [name, part] of Object.entries(PARTS)) if (wanted.includes(name)) await part(site);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
