import type { Block } from '../../../present/report.ts';
import type { Scope, Subject } from '../parts.ts';

/** A quarter of a year, as far as the tables' steps allow. */
function horizonFor(periodsPerYear: number): number {
  return Math.min(63, Math.max(12, Math.round(periodsPerYear / 4)));
}

export async function forecastBlocks({ analysis, best }: Subject, { context }: Scope): Promise<Block[]> {
  if (!best) return [];
  const horizon = horizonFor(analysis.sample.periodsPerYear);
  const { sections } = await context.call('fit.forecast', { source: { analysis }, fitKey: best.fit.key, horizon });
  return sections.flatMap(({ blocks }) => blocks);
}

/** Nothing where the series has no stored backtest. */
export async function backtestBlocks({ analysis: { seriesId } }: Subject, { context }: Scope): Promise<Block[]> {
  const stored = seriesId === null ? null : await context.call('backtest.view', { seriesId });
  if (!stored) return [];
  const text = 'This backtest is stale: the series has changed since it was run.';
  const warning: Block[] = stored.stale ? [{ kind: 'prose', id: 'backtest-stale', text, tone: 'warn' }] : [];
  return [...warning, ...stored.sections.flatMap(({ blocks }) => blocks)];
}
