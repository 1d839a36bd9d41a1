import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createEngine } from '../../engine/engine.ts';
import { scratchFolder } from './built.ts';

export const scratchPortfolio = () => join(scratchFolder(), 'test.volbench');

/** An engine on a new portfolio, without workers unless asked. It closes when the test ends. */
export function testEngine(options = {}) {
  const engine = createEngine({ portfolioPath: scratchPortfolio(), workers: 0, ...options });
  onTestFinished(() => engine.close());
  return engine;
}

/** Stores series and gives their ids. */
export async function store(engine, ...series) {
  return (await engine.call('series.store', { series })).map(({ id }) => id);
}
