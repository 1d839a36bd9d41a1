import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { variance } from '../core/numeric/statistics.ts';
import type { Panel } from './panel.ts';

/** Median milliseconds a GARCH(1,1) fit, for each R package that is installed. */
export function timePeers({ series }: Panel): { tseries?: number; fGarch?: number } {
  // R's optimisers expect percent returns, so they are spared the decimals that Volbench is given.
  const columns = series.map(({ returns }) => (variance(returns) < 0.01 ? returns.map((y) => 100 * y) : returns));
  const folder = mkdtempSync(join(tmpdir(), 'volbench-bench-'));
  try {
    const file = join(folder, 'returns.csv');
    writeFileSync(file, Array.from(columns[0], (_, t) => `${columns.map((column) => column[t])}\n`).join(''));
    const { stdout } = spawnSync('Rscript', [join(import.meta.dirname, 'peers.R'), file], { encoding: 'utf8' });
    return Object.fromEntries([...(stdout ?? '').matchAll(/^(\w+) ([\d.]+)/gm)].map(([, name, ms]) => [name, +ms]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
