import { cpuUsage } from 'node:process';
import { renderBlocks } from '../cli/terminal.ts';
import { LEVELS } from '../core/experiments/size-power.ts';
import { levelText } from '../engine/diagnostics/tables/test-tables.ts';
import { createEngine } from '../engine/engine.ts';
import { fixed } from '../present/format.ts';
import type { Cell, Row } from '../present/report.ts';
import { EXPERIMENTS } from './size-power-published.ts';

const N = 1000;
const REPLICATIONS = 2500;

/** The gap between two simulated shares, in standard errors of their difference. */
function gap(ours: number, theirs: number, theirReplications: number): number {
  const pooled = (ours * REPLICATIONS + theirs * theirReplications) / (REPLICATIONS + theirReplications);
  return (ours - theirs) / Math.sqrt(pooled * (1 - pooled) * (1 / REPLICATIONS + 1 / theirReplications));
}

/** Every published size and power experiment, with our figures beside the paper's. */
export async function run(): Promise<void> {
  const engine = createEngine({});
  const rows: Row[] = [];
  const seconds: number[] = [];
  let failures = 0;
  try {
    for (const [index, { source, model, fixed: params, replications, published }] of EXPERIMENTS.entries()) {
      // A seed each, so that the experiments' errors are independent.
      const seed = index + 1;
      const started = performance.now();
      const cpuBefore = cpuUsage();
      const process = { spec: { model, fixed: params } };
      const { failed, rejections } = await engine.call('lab.montecarlo', {
        process,
        n: N,
        replications: REPLICATIONS,
        seed,
      });
      seconds.push((performance.now() - started) / 1000);
      const { user, system } = cpuUsage(cpuBefore);
      failures += failed;
      const heading = `${source}: ${model}, seed ${seed}, ${failed} failed, ${seconds[index].toFixed(1)} s (${((user + system) / 1e6).toFixed(1)} s of processor time)`;
      for (const [row, [id, figures]] of Object.entries(published).entries()) {
        const pairs = LEVELS.flatMap((level, i): Cell[] => [figures[i], 100 * rejections[id][level]]);
        rows.push({
          ...(row === 0 && { heading }),
          cells: [id, ...pairs, gap(rejections[id][0.05], figures[1] / 100, replications)],
        });
      }
    }
  } finally {
    await engine.close();
  }
  const total = EXPERIMENTS.length * REPLICATIONS;
  const columns = LEVELS.flatMap((level) =>
    ['Paper', 'Ours'].map((title) => ({ title, format: fixed(1), group: `At ${levelText(level)}` })),
  );
  const notes = [
    'The gap is ours less the paper’s at 5%, in standard errors of the difference.',
    `${failures} of ${total} fits failed (${((100 * failures) / total).toFixed(3)}%). The slowest experiment took ${Math.max(...seconds).toFixed(1)} s.`,
  ];
  const title = `Rejections in percent: ${REPLICATIONS} replications of n = ${N}`;
  console.log(
    renderBlocks([
      {
        kind: 'table',
        id: 'size-power',
        title,
        columns: [{ title: 'Test' }, ...columns, { title: 'Gap', format: fixed(1) }],
        rows,
        notes,
      },
    ]),
  );
}
