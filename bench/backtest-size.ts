import { BOOTSTRAP_REPLICATIONS, defaultBlockLength, inConfidenceSet } from '../core/backtest/confidence-set.ts';
import { movingSums } from '../core/backtest/judge.ts';
import { rollForecasts } from '../core/backtest/rolling.ts';
import { scoreLosses } from '../core/backtest/scores.ts';
import { fz0Losses, type TailForecasts } from '../core/backtest/shortfall.ts';
import { tailTests } from '../core/backtest/tail-tests.ts';
import { createRandom, type Random } from '../core/numeric/random.ts';
import { createProcess } from '../core/process/process.ts';
import { parseSpec } from '../core/spec/spec.ts';

/** Forecasts, horizon and samples. */
const CASES = [
  [250, 1, 400],
  [1000, 1, 400],
  [2500, 10, 200],
];
const WINDOW = 250;
const LEVEL = 0.025;
const TRUTH = parseSpec({
  model: 'gjr',
  dist: 't',
  fixed: { mu: 0, omega: 0.02, alpha1: 0.03, gamma1: 0.09, beta1: 0.9, nu: 6 },
});

/** The true model's forecasts of a sample drawn from it. */
function trueForecasts(rows: number, horizon: number, random: Random, seed: number): TailForecasts {
  const process = createProcess(TRUTH);
  const state = process.restingState();
  const returns = new Float64Array(WINDOW + rows + horizon - 1).map(() =>
    process.advance(state, process.draw(state, random)),
  );
  const settings = { window: WINDOW, refit: 100, growing: false, levels: [LEVEL], horizon, seed };
  const rolling = rollForecasts({ returns }, TRUTH, { ...settings, shocks: 'fitted' });
  let step = rolling.next();
  while (!step.done) step = rolling.next();
  if ('failure' in step.value) throw new Error(step.value.failure);
  const [[valueAtRisk], [expectedShortfall]] = [step.value.valueAtRisk, step.value.expectedShortfall];
  return { gains: movingSums(returns.subarray(WINDOW), horizon), valueAtRisk, expectedShortfall, level: LEVEL };
}

/** Two of these are equally good: each is off by its own slowly moving error, of about 15%. */
function blurred(truth: TailForecasts, random: Random): TailForecasts {
  let error = 0.15 * random.normal();
  const factors = truth.gains.map(() => {
    error = 0.8 * error + 0.09 * random.normal();
    return Math.exp(error);
  });
  const scaled = (column: Float64Array): Float64Array => column.map((loss, t) => loss * factors[t]);
  return { ...truth, valueAtRisk: scaled(truth.valueAtRisk), expectedShortfall: scaled(truth.expectedShortfall) };
}

/** How often each test rejects a true null hypothesis. */
export function measureSizes(cases = CASES): void {
  console.log(`Rejections in samples of GJR-t, of the ${100 * LEVEL}% VaR and ES. Tests at 5%, the set at 10%.`);
  for (const [rows, horizon, samples] of cases) {
    const counts: Record<string, number> = {};
    for (let seed = 1; seed <= samples; seed++) {
      const random = createRandom(seed, 99);
      const truth = trueForecasts(rows, horizon, random, seed);
      const { z2P, kupiec, zone } = tailTests(truth, seed, horizon);
      const bootstrap = {
        replications: BOOTSTRAP_REPLICATIONS / 10,
        blockLength: defaultBlockLength(rows, horizon),
        seed,
      };
      const rivals = [blurred(truth, random), blurred(truth, random)];
      const scores = scoreLosses(rivals.map(fz0Losses), bootstrap, horizon);
      const rejected = {
        Z2: (z2P ?? 1) < 0.05,
        Kupiec: kupiec.p < 0.05,
        'not green': zone !== 'green',
        'DM on FZ0': scores.some(({ dieboldMariano }) => (dieboldMariano?.p ?? 1) < 0.05),
        'set on FZ0': scores.some(({ mcsP }) => !inConfidenceSet(mcsP)),
      };
      for (const [name, did] of Object.entries(rejected)) counts[name] = (counts[name] ?? 0) + Number(did);
    }
    const shares = Object.entries(counts).map(([name, count]) => `${name} ${((100 * count) / samples).toFixed(1)}%`);
    console.log(`${rows} forecasts, horizon ${horizon}, ${samples} samples: ${shares.join(', ')}`);
  }
}
