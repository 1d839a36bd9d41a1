import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Asset } from '../core/correlation/assets.ts';
import { fitCorrelations } from '../core/correlation/estimate.ts';
import { portfolioRisk } from '../core/correlation/portfolio.ts';
import type { Panel } from '../core/correlation/types.ts';
import { fitModel } from '../core/estimation/fit.ts';
import { withScratch } from '../core/numeric/scratch.ts';
import { USUAL_SETTINGS } from '../engine/risk/analysis.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { garchReturns, sectorInnovations } from './correlated.ts';
import { realSeries } from './real-series.ts';
import { printTable } from './timing.ts';

const TRUTH = { a: 0.02, b: 0.96, g: 0 };

function timed<Result>(work: () => Result): { result: Result; seconds: number; cpu: number } {
  const [began, before] = [performance.now(), process.cpuUsage()];
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (performance.now() - began) / 1000, cpu: (user + system) / 1e6 };
}

function assetsOf(columns: Float64Array[], whole: number): Asset[] {
  const rows = Int32Array.from(columns[0].keys());
  return columns.map((returns, i) => {
    const fit = withScratch(() => fitModel({ returns }, { model: 'garch' }, { errors: false }));
    if (fit.status === 'failed') throw new Error(fit.notes[0].message);
    return {
      name: String(i),
      sample: { returns },
      fit,
      rows,
      weight: 1 / columns.length,
      scale: { form: 'log', whole },
    };
  });
}

/** Nothing where VOLBENCH_PYTHON (python3 by default) lacks NumPy or SciPy. */
function numpyRow(panel: Panel): Cell[][] {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-bench-'));
  const file = join(folder, 'residuals');
  writeFileSync(file, Buffer.concat(panel.map((z) => Buffer.from(z.buffer, z.byteOffset, z.byteLength))));
  const script = join(import.meta.dirname, 'risk-numpy.py');
  const { status, stdout } = spawnSync(process.env.VOLBENCH_PYTHON ?? 'python3', [script, file, String(panel.length)]);
  rmSync(folder, { recursive: true });
  if (status !== 0) return [];
  const { seconds, cpu, a, b } = JSON.parse(String(stdout));
  return [['NumPy: DCC alone', seconds, cpu, a, b, null]];
}

function measure(title: string, assets: Asset[]): void {
  const whole = timed(() => portfolioRisk(assets, USUAL_SETTINGS));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const { panel } = whole.result.process;
  const alone = timed(() => fitCorrelations(panel, { model: 'dcc', inference: false }));
  const [chosen, dcc] = [whole.result.estimate.chosen, alone.result.estimate.chosen.params];
  printTable(
    title,
    [
      { title: 'Work' },
      ...['Seconds', 'CPU seconds'].map((title) => ({ title, format: fixed(2) })),
      ...['a', 'b'].map((title) => ({ title, format: fixed(5) })),
      { title: 'Peak MB', format: INTEGER },
    ],
    [
      [`All of risk (${chosen.model} chosen)`, whole.seconds, whole.cpu, chosen.params.a, chosen.params.b, megabytes],
      ['DCC alone', alone.seconds, alone.cpu, dcc.a, dcc.b, null],
      ...numpyRow(panel),
    ],
    [
      'Given the univariate fits. All of risk is three models, standard errors, the test, the volatility path and VaR.',
      'Above 30 series, NumPy fits the pairs only, and builds no matrix.',
    ],
  );
}

/** VOLBENCH_SIZES, such as 30,500, says how many series to time. */
export async function run(): Promise<void> {
  for (const size of (process.env.VOLBENCH_SIZES ?? '30,500').split(',').map(Number)) {
    const real = size === 30 ? (await realSeries()).filter(({ name }) => name.startsWith('dow30-returns')) : [];
    const rows = size === 30 ? 5521 : 5000;
    if (real.length === size)
      measure(
        'The Dow’s 30 stocks, 5,521 returns',
        assetsOf(
          real.map(({ sample }) => sample.returns),
          1,
        ),
      );
    else
      measure(
        `${size} simulated series, ${rows} returns`,
        assetsOf(garchReturns(sectorInnovations(size, rows, TRUTH, 1)), 100),
      );
  }
}
