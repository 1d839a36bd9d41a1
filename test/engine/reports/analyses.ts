import { createEngine } from '../../../engine/engine.ts';
import { gjrReturns } from '../../support/data.ts';

export const engine = createEngine({ workers: 0 });

export function seriesOf(name, values, extra = {}) {
  const dates = values.map((_, t) => Date.UTC(2015, 0, 5) + (7 * Math.floor(t / 5) + (t % 5)) * 86_400_000);
  return {
    name,
    column: null,
    origin: 'returns.csv',
    kind: 'return',
    unit: 'percent',
    dates,
    values,
    regressors: [],
    notes: [],
    ...extra,
  };
}

export const simulatedSeries = (names, n = 600) => names.map((name, index) => seriesOf(name, gjrReturns(n, index + 1)));

export function studyOf(models, dists = ['normal'], sample = {}) {
  return { name: 'trial', grids: [{ models, dists, means: ['constant'] }], sample, region: 'positive' };
}

export async function analyse(series, study) {
  return (await engine.call('study.analyse', { sources: series.map((data) => ({ data })), study })).analyses;
}

export const blockOf = (sections, id) => sections.flatMap(({ blocks }) => blocks).find((block) => block.id === id);
