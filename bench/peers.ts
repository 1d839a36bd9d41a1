import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { variance } from '../core/numeric/statistics.ts';
import type { Panel } from './panel.ts';

/** Runs a peer's script on the panel, and reads its lines of a name and a time. Empty where the peer is not installed. */
function timesFrom(program: string, script: string, { series }: Panel, args: string[] = []): Record<string, number> {
  // The peers' optimisers expect percent returns, so they are spared the decimals that Volbench is given.
  const columns = series.map(({ returns }) => (variance(returns) < 0.01 ? returns.map((y) => 100 * y) : returns));
  const folder = mkdtempSync(join(tmpdir(), 'volbench-bench-'));
  try {
    const file = join(folder, 'returns.csv');
    writeFileSync(file, Array.from(columns[0], (_, t) => `${columns.map((column) => column[t])}\n`).join(''));
    // Idle BLAS threads spin, which would count against the peer.
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    const { stdout } = spawnSync(program, [join(import.meta.dirname, script), file, ...args], {
      encoding: 'utf8',
      env,
    });
    return Object.fromEntries([...(stdout ?? '').matchAll(/^(\S+) ([\d.]+)/gm)].map(([, name, ms]) => [name, +ms]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Median milliseconds a GARCH(1,1) fit, for each R package that is installed. */
export const timePeers = (panel: Panel): { tseries?: number; fGarch?: number } =>
  timesFrom('Rscript', 'peers.R', panel);

/** Median CPU milliseconds a fit in Python's arch, by `model:dist`. VOLBENCH_PYTHON names a Python that has it. */
export const timeArch = (panel: Panel, fits: string[]): Record<string, number | undefined> =>
  timesFrom(process.env.VOLBENCH_PYTHON ?? 'python3', 'peers.py', panel, fits);
