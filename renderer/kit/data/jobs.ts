import { useSyncExternalStore } from 'react';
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

/** Replaces the job of the same key. Gives the job as it ended, and never rejects. */
export async function startJob<Name extends RouteName>(
  key: string,
  title: string,
  route: Name,
  input: InputOf<Name>,
  onProgress?: () => void,
): Promise<Job<Name>> {
  jobs.get()[key]?.cancel();
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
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
    const output = await call(route, input, { signal: controller.signal, onProgress: advance });
    job = { ...job, state: 'done', output };
  } catch (error) {
    const failure = failureOf(error);
    job = failure.kind === 'cancelled' ? { ...job, state: 'cancelled' } : { ...job, state: 'failed', failure };
  }
  publishUnlessReplaced();
  return job;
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
