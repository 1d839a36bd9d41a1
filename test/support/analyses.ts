import { createEngine } from '../../engine/engine.ts';
import { gjrReturns } from './data.ts';
import { seriesOf, studyOf } from './series.ts';

/** Shared by the test files of one process, so none closes it. It has no workers and opens no portfolio. */
export const engine = createEngine({ workers: 0 });

export const returnSeries = (name, returns, rest = {}) => seriesOf(returns, { name, kind: 'return', ...rest });

export const simulatedSeries = (names, n = 600) =>
  names.map((name, index) => returnSeries(name, gjrReturns(n, index + 1)));

export async function analyse(series, models, dists = ['normal'], sample = {}) {
  const study = studyOf(models, { sample }, { dists });
  return (await engine.call('study.analyse', { sources: series.map((data) => ({ data })), study })).analyses;
}

export const blockOf = (sections, id) => sections.flatMap(({ blocks }) => blocks).find((block) => block.id === id);
