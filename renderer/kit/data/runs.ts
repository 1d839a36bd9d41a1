import type { AdoptionRequest, UpdateOutcome } from '../../../engine/routine/api.ts';
import type { InputOf } from '../../../engine/runtime/protocol.ts';
import type { RunOutcome } from '../../../engine/study/api.ts';
import type { Study } from '../../../engine/study/types.ts';
import { formatCount } from '../../../present/format.ts';
import { toast } from '../controls/toasts.tsx';
import { explain } from '../controls/words.ts';
import { call } from './engine.ts';
import { type Job, jobs, rejoinJob, startJob } from './jobs.ts';
import { queryClient, refresh } from './queries.ts';
import { namesOf } from './series.ts';
import { remember, useStore } from './store.ts';

type RunRoute = 'study.run' | 'study.refit' | 'routine.adopt' | 'routine.readFolders';
type Run = Job<RunRoute>;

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

function updateSummary({ series, changes, skipped }: UpdateOutcome): string {
  const grown = new Set(changes.flatMap(({ id, action }) => (action === 'extend' ? id : [])));
  const alerted = series.filter(({ alerts }) => alerts.length > 0).length;
  const parts = [
    grown.size > 0 ? `${formatCount(grown.size, 'series', 'series')} updated` : 'Nothing new was found',
    alerted > 0 && `${formatCount(alerted, 'series has', 'series have')} alerts`,
    skipped.length > 0 && `${skipped.length} skipped`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

function nameOf({ input }: Run, route: RunRoute): string {
  if (route === 'study.run') return `Study “${(input as InputOf<'study.run'>).study.name}”`;
  return { 'study.refit': 'The refit', 'routine.adopt': 'The adoption', 'routine.readFolders': 'The update' }[route];
}

function announce(output: NonNullable<Run['output']>, name: string): void {
  if ('inUse' in output) {
    toast({ title: `${output.name} uses ${output.inUse?.label}`, detail: output.assessment?.summary });
    return;
  }
  remember(SKIPPED_KEY, output.skipped);
  if ('changes' in output) {
    toast({ title: `${name} finished`, detail: updateSummary(output) });
    return;
  }
  const ranNothing = output.computed + output.reused === 0 && output.skipped.length > 0;
  toast({ title: `${name} ${ranNothing ? 'could not run' : 'finished'}`, detail: summary(output) });
}

async function finish(running: Promise<Run>, route: RunRoute): Promise<void> {
  remember(SKIPPED_KEY, undefined);
  const run = await running;
  const name = nameOf(run, route);
  await refresh();
  if (run.output) announce(run.output, name);
  else if (run.failure) toast({ title: `${name} stopped`, detail: explain(run.failure), failure: true });
  else toast({ title: `${name} was cancelled`, detail: 'Finished fits are kept. Run it again to go on from there.' });
}

/** Does nothing while the same run is under way. */
async function begin<Name extends RunRoute>(
  subject: string,
  title: string,
  route: Name,
  input: InputOf<Name>,
): Promise<void> {
  const key = `${KEY_PREFIX}${route}:${subject}`;
  if (jobs.get()[key]?.state !== 'running')
    await finish(startJob<RunRoute>(key, title, route, input, readNewFits), route);
}

export function runStudy(series: { id: number; name: string }[], study: Study): Promise<void> {
  const ids = series.map(({ id }) => id);
  return begin(`${study.name}:${ids.join()}`, `Running ${study.name} on ${namesOf(series)}`, 'study.run', {
    ids,
    study,
  });
}

export const refitStale = (ids?: number[]): Promise<void> =>
  begin(ids?.join() ?? 'all', 'Refitting', 'study.refit', { ids });

export const adoptModel = (request: AdoptionRequest): Promise<void> =>
  begin(String(request.id), 'Adopting a model', 'routine.adopt', request);

export const readFolders = (folder?: string): Promise<void> =>
  begin('all', 'Reading the source folders', 'routine.readFolders', { folder });

/** Finds the jobs that the engine went on with while no page was open. */
export async function rejoinRuns(): Promise<void> {
  for (const request of await call('jobs.list', null).catch(() => [])) {
    if (request.key in jobs.get()) continue;
    const running = rejoinJob(request, readNewFits);
    void (request.key.startsWith(KEY_PREFIX)
      ? finish(running as Promise<Run>, request.route as RunRoute)
      : running.then(refresh));
  }
}

function covers({ input }: Run, seriesId: number): boolean {
  if ('id' in input) return input.id === seriesId;
  return 'ids' in input && input.ids ? input.ids.includes(seriesId) : true;
}

/** The run under way that covers this series, or any series where none is named. */
export function useRun(seriesId?: number): Run | undefined {
  const runs = Object.values(useStore(jobs)).filter((job) => job.key.startsWith(KEY_PREFIX)) as Run[];
  return runs.find((run) => run.state === 'running' && (seriesId === undefined || covers(run, seriesId)));
}
