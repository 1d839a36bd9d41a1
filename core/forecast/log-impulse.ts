import type { Process } from '../process/process.ts';
import { newsByLag, typicalVariance } from './expected-news.ts';

/** In a recursion in ln h whose news reads z alone: what an innovation adds to ln h, 1 to `count` steps later. */
export function logImpulses(process: Process, count: number): ((z: number) => number)[] {
  const { betas } = process.recursion;
  const news = newsByLag(process, typicalVariance(process));
  const weights: number[] = [];
  for (let step = 0; step < count; step++) {
    weights.push(betas.reduce((sum, beta, lag) => sum + beta * (weights[step - 1 - lag] ?? 0), step === 0 ? 1 : 0));
  }
  return weights.map(
    (_, step) => (z) => news.reduce((sum, ofLag, lag) => sum + (weights[step - lag] ?? 0) * ofLag(z), 0),
  );
}
