import { createRandom } from '../numeric/random.ts';
import { mean } from '../numeric/statistics.ts';

export interface BootstrapSettings {
  replications: number;
  blockLength: number;
  seed: number;
}

export const BOOTSTRAP_REPLICATIONS = 5000;
export const CONFIDENCE = 0.9;

export function inConfidenceSet(p: number): boolean {
  return p + CONFIDENCE >= 1;
}

/** The cube root is the best rate for a block bootstrap's variance. Overlapping targets lengthen it, to 2H at least. */
export function defaultBlockLength(n: number, horizon = 1): number {
  return Math.ceil(Math.cbrt(n)) + (horizon > 1 ? 2 * horizon : 0);
}

/**
 * Hansen, Lunde and Nason's (2011) p-value for each model, by their range statistic.
 * The set at confidence 1 − a holds the models whose p-value is at least a.
 */
export function confidenceSetPValues(losses: Float64Array[], settings: BootstrapSettings): number[] {
  if (losses.length === 1) return [1];
  const means = losses.map(mean);
  const errors = resampledMeanErrors(losses, means, settings);
  const spreads = errors.map((first) => errors.map((second) => rootMeanSquareGap(first, second)));
  const pValues = losses.map(() => 1);
  let survivors = losses.map((_, model) => model);
  let p = 0;
  while (survivors.length > 1) {
    const { worst, statistic } = widestGap(survivors, means, spreads);
    if (statistic === 0) break;
    const ranges = resampledRanges(survivors, errors, spreads);
    p = Math.max(p, ranges.filter((range) => range >= statistic).length / ranges.length);
    pValues[worst] = p;
    survivors = survivors.filter((model) => model !== worst);
  }
  return pValues;
}

/** For each model, its mean loss in every circular block resample, less its mean loss in the sample. */
function resampledMeanErrors(losses: Float64Array[], means: number[], settings: BootstrapSettings): Float64Array[] {
  const n = losses[0].length;
  const blockLength = Math.min(settings.blockLength, n);
  const sums = losses.map((loss, model) => {
    const running = new Float64Array(n + blockLength + 1);
    for (let t = 0; t < n + blockLength; t++) running[t + 1] = running[t] + loss[t % n] - means[model];
    return running;
  });
  const random = createRandom(settings.seed);
  const errors = losses.map(() => new Float64Array(settings.replications));
  for (let replication = 0; replication < settings.replications; replication++) {
    for (let filled = 0; filled < n; filled += blockLength) {
      const start = random.integer(n);
      const end = start + Math.min(blockLength, n - filled);
      for (let model = 0; model < sums.length; model++) {
        errors[model][replication] += (sums[model][end] - sums[model][start]) / n;
      }
    }
  }
  return errors;
}

function rootMeanSquareGap(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += (first[i] - second[i]) ** 2;
  return Math.sqrt(sum / first.length);
}

function widestGap(models: number[], means: number[], spreads: number[][]): { worst: number; statistic: number } {
  let widest = { worst: models[0], statistic: 0 };
  for (const model of models) {
    for (const rival of models) {
      const gap = means[model] - means[rival];
      // Identical losses have neither gap nor spread, and are no evidence against each other.
      const statistic = gap > 0 ? gap / spreads[model][rival] : 0;
      if (statistic > widest.statistic) widest = { worst: model, statistic };
    }
  }
  return widest;
}

function resampledRanges(models: number[], errors: Float64Array[], spreads: number[][]): Float64Array {
  const ranges = new Float64Array(errors[0].length);
  for (const model of models) {
    for (const rival of models) {
      const spread = spreads[model][rival];
      if (rival <= model || spread === 0) continue;
      const [first, second] = [errors[model], errors[rival]];
      for (let i = 0; i < ranges.length; i++) ranges[i] = Math.max(ranges[i], Math.abs(first[i] - second[i]) / spread);
    }
  }
  return ranges;
}
