import { useSyncExternalStore } from 'react';
import type { JobRequest } from '../../../engine/runtime/jobs.ts';
import type { Failure, InputOf, OutputOf, Progress, RouteName } from '../../../engine/runtime/protocol.ts';
import { call, failureOf } from './engine.ts';
import { createStore } from './store.ts';

/** Long work. It goes on, and keeps its result, when the view that began it is left. */
export interface Job<Name extends RouteName = RouteName> {
  key: string;
  title: string;
  input: InputOf<Name>;
  state: 'running' | 'done' | 'failed' | 'cancelled';
  done: number;
  total: number;
  output?: OutputOf<Name>;
  failure?: Failure;
  cancel(): void;
}

export const jobs = createStore<Record<string, Job>>({});

const REDRAW_MS = 100;

/** The engine owns these jobs, so they outlive the page. */
const LASTING: Record<JobRequest['route'], true> = {
  'study.run': true,
  'study.refit': true,
  'routine.update': true,
  'routine.readFolders': true,
  'routine.adopt': true,
  'backtest.run': true,
  'backtest.runEach': true,
};

const isLasting = (route: string): route is JobRequest['route'] => route in LASTING;

/** Keeps the store in step with the work that `ask` waits for. */
async function watch<Name extends RouteName>(
  { key, title, route, input }: Pick<Job<Name>, 'key' | 'title' | 'input'> & { route: Name },
  ask: (options: { signal: AbortSignal; onProgress(progress: Progress): void }) => Promise<unknown>,
  onProgress?: () => void,
): Promise<Job<Name>> {
  const controller = new AbortController();
  const cancel = (): void => {
    // An engine that is down has lost its jobs anyway.
    if (isLasting(route) && job.state === 'running') call('jobs.cancel', { key }).catch(() => {});
    controller.abort();
  };
  let job: Job<Name> = { key, title, input, state: 'running', done: 0, total: 0, cancel };
  const publish = (): void => jobs.set({ ...jobs.get(), [key]: job });
  const publishUnlessReplaced = (): void => {
    if (jobs.get()[key]?.cancel === cancel) publish();
  };
  let redrawDue = false;
  const advance = ({ done, total }: Progress): void => {
    job = { ...job, done, total };
    onProgress?.();
    if (redrawDue) return;
    redrawDue = true;
    setTimeout(() => {
      redrawDue = false;
      publishUnlessReplaced();
    }, REDRAW_MS);
  };

  publish();
  try {
    const output = (await ask({ signal: controller.signal, onProgress: advance })) as OutputOf<Name>;
    job = { ...job, state: 'done', output };
  } catch (error) {
    const failure = failureOf(error);
    job = failure.kind === 'cancelled' ? { ...job, state: 'cancelled' } : { ...job, state: 'failed', failure };
  }
  publishUnlessReplaced();
  return job;
}

/** Replaces the job of the same key. Gives the job as it ended, and never rejects. */
export function startJob<Name extends RouteName>(
  key: string,
  title: string,
  route: Name,
  input: InputOf<Name>,
  onProgress?: () => void,
): Promise<Job<Name>> {
  jobs.get()[key]?.cancel();
  return watch(
    { key, title, route, input },
    (options) =>
      isLasting(route) ? call('jobs.start', { key, title, route, input }, options) : call(route, input, options),
    onProgress,
  );
}

/** Takes up a job that an earlier page left with the engine. */
export function rejoinJob(
  { input, ...request }: JobRequest,
  onProgress?: () => void,
): Promise<Job<JobRequest['route']>> {
  const asked = { ...request, input: input as InputOf<JobRequest['route']> };
  return watch(asked, (options) => call('jobs.follow', { key: request.key }, options), onProgress);
}

/** The latest job under `key`, and the function that starts the next. */
export function useJob<Name extends RouteName>(
  key: string,
  route: Name,
): [Job<Name> | undefined, (title: string, input: InputOf<Name>) => Promise<Job<Name>>] {
  const job = useSyncExternalStore(jobs.subscribe, () => jobs.get()[key]) as Job<Name> | undefined;
  return [job, (title, input) => startJob(key, title, route, input)];
}

export function discardJobs(): void {
  for (const job of Object.values(jobs.get())) job.cancel();
  jobs.set({});
}

export function forgetJob(key: string): void {
  const { [key]: forgotten, ...others } = jobs.get();
  forgotten?.cancel();
  jobs.set(others);
}
