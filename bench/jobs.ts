import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { asCsv, LAUNCHER, simulatedStock, writeStocks } from './portfolios.ts';
import { medianOf, printTable, REPORT_MEMORY } from './timing.ts';

type Command = [program: string, ...args: string[]];

/** VOLBENCH_BASELINE names a built checkout of another commit, to be timed on the same Node. */
const BASELINE = process.env.VOLBENCH_BASELINE;
const EXAMPLES = join(import.meta.dirname, '../examples/dow30-prices.csv');
const LONG_PANEL = join(import.meta.dirname, '../../shared/data/dow30-returns-1987-2009.csv');

const ours = (...args: string[]): Command => [process.execPath, LAUNCHER, ...args];
const baseline = (...args: string[]): Command | undefined =>
  BASELINE ? [process.execPath, join(BASELINE, 'bin/volbench.js'), ...args] : undefined;

/** Null where the command fails, as where R is not installed. */
function seconds([program, ...args]: Command): number | null {
  const start = performance.now();
  const { status } = spawnSync(program, args, { stdio: 'ignore' });
  return status === 0 ? (performance.now() - start) / 1000 : null;
}

/** The two take turns, so that a change in the machine's load falls on both. */
function sideBySide(job: string, rounds: number, own: Command, peerName: string, peer?: Command): Cell[] {
  const times = Array.from({ length: rounds }, () => [seconds(own), peer ? seconds(peer) : null]);
  const [time, other] = [0, 1].map((side) => medianOf(times.flatMap((round) => round[side] ?? [])) ?? null);
  return [job, time, peerName, other, time && other && other / time];
}

function wideFile(folder: string, count: number, returns: number): string {
  const path = join(folder, `${count}.csv`);
  writeFileSync(
    path,
    asCsv(
      Array.from({ length: count }, (_, index) => simulatedStock(index, returns)),
      7,
    ),
  );
  return path;
}

function standardOn(job: string, file: string, rounds: number): Cell[] {
  const args = ['compare', file, '--brief'];
  return sideBySide(`standard, ${job}`, rounds, ours(...args), 'the baseline', baseline(...args));
}

const PARTS: Record<string, (folder: string) => Cell[][]> = {
  dow: () => [
    standardOn('30 stocks of 2,528 returns', EXAMPLES, 3),
    ...(existsSync(LONG_PANEL) ? [standardOn('30 stocks of 5,521 returns', LONG_PANEL, 3)] : []),
  ],
  garch(folder) {
    const file = wideFile(folder, 300, 5000);
    const [job, args] = ['garch, 300 series of 5,000 returns', ['compare', file, '--models', 'garch', '--brief']];
    return [
      sideBySide(job, 3, ours(...args), 'an R loop', ['Rscript', join(import.meta.dirname, 'loop.R'), file]),
      sideBySide(job, 3, ours(...args), 'the baseline', baseline(...args)),
    ];
  },
  large: (folder) => [standardOn('500 series of 5,000 returns', wideFile(folder, 500, 5000), 1)],
  memory(folder) {
    const db = join(folder, 'huge.volbench');
    writeStocks(db, 3000, 5000);
    const start = performance.now();
    const args = ['--import', REPORT_MEMORY, LAUNCHER, 'run', '--db', db];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    const outcome = /Computed.*?failed\./s.exec(stdout)?.[0] ?? stderr;
    printTable(
      'The standard study on 3,000 stored series of 5,000 returns',
      [{ title: 'Seconds', format: INTEGER }, { title: 'Peak memory, MB', format: INTEGER }, { title: 'Outcome' }],
      [[(performance.now() - start) / 1000, Number(stderr.trim().split('\n').at(-1)) / 1024, outcome]],
    );
    return [];
  },
};

/** Whole processes, from the command's start to its last line. VOLBENCH_PARTS=dow,garch runs only those. */
export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-jobs-'));
  try {
    const wanted = process.env.VOLBENCH_PARTS?.split(',') ?? Object.keys(PARTS);
    const rows = Object.entries(PARTS).flatMap(([name, part]) => (wanted.includes(name) ? part(folder) : []));
    const time = { title: 'Seconds', format: fixed(2) };
    const columns = [{ title: 'Job' }, time, { title: 'Beside' }, time, { title: 'Times as fast', format: fixed(2) }];
    if (rows.length > 0) printTable('Whole jobs', columns, rows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
