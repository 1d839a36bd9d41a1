import { InputError } from '../errors.ts';
import { createRandom, type Random } from '../numeric/random.ts';
import type { EstimatedFit, Fit } from '../types.ts';

/** A run of replications. Each draws from its own stream of the seed, so how they are shared out changes nothing. */
export interface Batch {
  seed: number;
  first: number;
  count: number;
}

export interface FailedReplication {
  replication: number;
  reason: string;
}

export interface Replicated<Result> {
  results: Result[];
  failures: FailedReplication[];
}

export function batches(seed: number, replications: number, size: number): Batch[] {
  return Array.from({ length: Math.ceil(replications / size) }, (_, i) => ({
    seed,
    first: i * size,
    count: Math.min(size, replications - i * size),
  }));
}

/** Within `replicate`, a failed fit fails its replication. */
export function estimated(fit: Fit): EstimatedFit {
  if (fit.status === 'failed') throw new InputError(fit.notes[0].message);
  return fit;
}

/** An InputError, such as an explosive draw gives, costs one replication and is counted. */
export function replicate<Result>({ seed, first, count }: Batch, one: (random: Random) => Result): Replicated<Result> {
  const outcome: Replicated<Result> = { results: [], failures: [] };
  for (let replication = first; replication < first + count; replication++) {
    try {
      outcome.results.push(one(createRandom(seed, replication)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome.failures.push({ replication, reason: error.message });
    }
  }
  return outcome;
}

export function joinBatches<Result>(parts: Replicated<Result>[]): Replicated<Result> {
  return { results: parts.flatMap((part) => part.results), failures: parts.flatMap((part) => part.failures) };
}
