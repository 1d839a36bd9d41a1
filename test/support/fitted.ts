import { gjrReturns } from './data.ts';
import { seriesOf, studyOf } from './series.ts';

export const returns = gjrReturns(600, 4);
export const volume = returns.map((y, t) => 1 + Math.abs(y) + (t % 3));
export const SERIES = seriesOf(returns, { kind: 'return', regressors: [{ name: 'Volume', values: volume }] });

export async function fitOf(engine, model, grid = {}, data = SERIES) {
  const { analyses } = await engine.call('study.analyse', { sources: [{ data }], study: studyOf([model], {}, grid) });
  return { source: { analysis: analyses[0] }, fitKey: analyses[0].fits[0].key };
}
