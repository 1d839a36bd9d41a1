import { renderBlocks } from '../cli/terminal.ts';
import { newsImpactTests } from '../core/diagnostics/fit-tests.ts';
import { DEFAULT_LAGS, DEFAULT_LEVEL } from '../core/diagnostics/settings.ts';
import { fitModel } from '../core/estimation/fit.ts';
import { createRandom } from '../core/numeric/random.ts';
import { createProcess } from '../core/process/process.ts';
import { simulate } from '../core/process/simulate.ts';
import { meanOfOrder } from '../core/selection/ar-order.ts';
import { meanEvidence, type Verdict, verdictOn } from '../core/selection/guided.ts';
import type { SpecInput } from '../core/types.ts';
import { percent } from '../present/format.ts';
import type { Row } from '../present/report.ts';

const N = 2500;
const SAMPLES = 500;
const VERDICTS: Verdict[] = ['homoskedastic', 'symmetric', 'asymmetric'];

/** One for each verdict, in their order. */
const PROCESSES: SpecInput[] = [
  { model: 'constant', fixed: { omega: 1 } },
  { model: 'garch', fixed: { omega: 0.05, alpha1: 0.1, beta1: 0.85 } },
  { model: 'gjr', fixed: { omega: 0.05, alpha1: 0.05, gamma1: 0.1, beta1: 0.85 } },
];

/** The steps of `selectModel` that decide, without the rankings that follow them. */
function verdictFor(returns: Float64Array): Verdict | null {
  const { arOrder, residualTests } = meanEvidence(returns, DEFAULT_LAGS, DEFAULT_LEVEL);
  const early = verdictOn(residualTests, null, DEFAULT_LEVEL);
  if (early) return early;
  const garch = fitModel({ returns }, { model: 'garch', mean: meanOfOrder(arOrder) }, { errors: false });
  return garch.status === 'failed'
    ? null
    : verdictOn(residualTests, newsImpactTests({ returns }, garch), DEFAULT_LEVEL);
}

function rowFor(spec: SpecInput, right: Verdict, seed: number): Row {
  const process = createProcess(spec);
  const verdicts = Array.from({ length: SAMPLES }, (_, stream) =>
    verdictFor(simulate(process, { n: N, random: createRandom(seed, stream) }).returns),
  );
  const shares = VERDICTS.map((verdict) => ({
    value: verdicts.filter((found) => found === verdict).length / SAMPLES,
    best: verdict === right,
  }));
  return { cells: [spec.model, spec.dist === 't' ? 't(5)' : 'normal', ...shares] };
}

/** How often the guided selection reaches each verdict on simulated returns. */
export function run(): void {
  const fatTailed = PROCESSES.map((spec): SpecInput => ({ ...spec, dist: 't', fixed: { ...spec.fixed, nu: 5 } }));
  const rows = [...PROCESSES, ...fatTailed].map((spec, i) => rowFor(spec, VERDICTS[i % VERDICTS.length], i + 1));
  const columns = [
    { title: 'Process' },
    { title: 'Errors' },
    ...VERDICTS.map((title) => ({ title, format: percent(1) })),
  ];
  const title = `Verdicts on ${SAMPLES} samples of n = ${N}`;
  console.log(
    renderBlocks([{ kind: 'table', id: 'verdicts', title, columns, rows, notes: ['The right verdict is marked.'] }]),
  );
}
