import type { RunOutcome } from '../../../engine/study/api.ts';
import type { Study } from '../../../engine/study/types.ts';
import { formatCount } from '../../../present/format.ts';
import { toast } from '../controls/toasts.tsx';
import { explain } from '../controls/words.ts';
import { type Job, jobs, startJob } from './jobs.ts';
import { queryClient, refresh } from './queries.ts';
import { namesOf } from './series.ts';
import { remember, useStore } from './store.ts';

type Run = Job<'study.run' | 'study.refit'>;

/** Where the portfolio finds the series that the last run could not use. */
export const SKIPPED_KEY = 'skipped';

const KEY_PREFIX = 'run:';
const SHORTEST_PAUSE_MS = 200;
/** Reading takes at most a fifth of the engine's time, however large the portfolio is. */
const PAUSE_FACTOR = 4;

let reading = false;
let unread = false;

/** Keeps the rows on screen in step with a run. */
async function readNewFits(): Promise<void> {
  unread = true;
  if (reading) return;
  reading = true;
  while (unread) {
    unread = false;
    const began = performance.now();
    const routes = ['study.ranking', 'series.list'];
    await Promise.all(routes.map((route) => queryClient.invalidateQueries({ queryKey: [route] })));
    const pause = Math.max(SHORTEST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - began));
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  reading = false;
}

function summary({ computed, reused, failed, skipped }: RunOutcome): string {
  const parts = [
    `${formatCount(computed, 'fit')} computed`,
    reused > 0 && `${reused.toLocaleString('en-GB')} already stored`,
    failed > 0 && `${failed.toLocaleString('en-GB')} failed`,
    skipped.length > 0 && `${formatCount(skipped.length, 'series', 'series')} skipped`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

async function finish(running: Promise<Run>, name: string): Promise<void> {
  remember(SKIPPED_KEY, undefined);
  const { output, failure } = await running;
  await refresh();
  if (output) {
    remember(SKIPPED_KEY, output.skipped);
    const ranNothing = output.computed + output.reused === 0 && output.skipped.length > 0;
    toast({ title: `${name} ${ranNothing ? 'could not run' : 'finished'}`, detail: summary(output) });
  } else if (failure) toast({ title: `${name} stopped`, detail: explain(failure), failure: true });
  else toast({ title: `${name} was cancelled`, detail: 'Finished fits are kept. Run it again to go on from there.' });
}

function isRunning(key: string): boolean {
  return jobs.get()[key]?.state === 'running';
}

export async function runStudy(series: { id: number; name: string }[], study: Study): Promise<void> {
  const ids = series.map(({ id }) => id);
  const key = `${KEY_PREFIX}${study.name}:${ids.join()}`;
  if (isRunning(key)) return;
  const title = `Running ${study.name} on ${namesOf(series)}`;
  await finish(startJob(key, title, 'study.run', { ids, study }, readNewFits), `Study “${study.name}”`);
}

export async function refitStale(ids?: number[]): Promise<void> {
  const key = `${KEY_PREFIX}${ids?.join() ?? 'all'}`;
  if (!isRunning(key)) await finish(startJob(key, 'Refitting', 'study.refit', { ids }, readNewFits), 'The refit');
}

/** The run under way that covers this series, or any series where none is named. */
export function useRun(seriesId?: number): Run | undefined {
  const runs = Object.values(useStore(jobs)).filter((job) => job.key.startsWith(KEY_PREFIX)) as Run[];
  return runs.find(
    ({ state, input }) => state === 'running' && (seriesId === undefined || (input.ids?.includes(seriesId) ?? true)),
  );
}
