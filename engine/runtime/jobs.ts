import { InputError } from '../../core/errors.ts';
import type { Caller, InputOf, Progress, Route } from './protocol.ts';

/** Work whose results go into the portfolio, and so are wanted whether or not a page still waits for them. */
export const LASTING_ROUTES = [
  'study.run',
  'study.refit',
  'routine.update',
  'routine.readFolders',
  'routine.adopt',
  'backtest.run',
  'backtest.runEach',
] as const;

export interface JobRequest {
  key: string;
  title: string;
  route: (typeof LASTING_ROUTES)[number];
  input: unknown;
}

export interface JobsApi {
  /** Takes the place of the job of that key, and gives its route's output. Cancelling this call leaves the job running. */
  'jobs.start': Route<JobRequest, unknown>;
  /** Those under way. */
  'jobs.list': Route<null, JobRequest[]>;
  /** Waits for a job as `jobs.start` does. */
  'jobs.follow': Route<{ key: string }, unknown>;
  'jobs.cancel': Route<{ key: string }, null>;
}

interface Follower {
  signal: AbortSignal;
  progress(progress: Progress<never>): void;
}

interface Job {
  request: JobRequest;
  controller: AbortController;
  followers: Set<Follower>;
  latest?: Progress<never>;
  output: Promise<unknown>;
  isRunning: boolean;
}

export interface Jobs {
  start(request: JobRequest): void;
  list(): JobRequest[];
  follow(key: string, follower: Follower): Promise<unknown>;
  cancel(key: string): void;
}

/** A page that has just listed a job must still find how it ended. */
const KEPT_AFTER_END_MS = 60_000;

/** The jobs of one engine. Each runs as a call of the engine's own, which ends only with the engine. */
export function createJobs(call: Caller['call']): Jobs {
  const jobs = new Map<string, Job>();
  const cancel = (key: string): void => jobs.get(key)?.controller.abort();

  function start(request: JobRequest): void {
    const { key, route, input } = request;
    cancel(key);
    const controller = new AbortController();
    const onProgress = ({ done, total }: Progress): void => {
      job.latest = { done, total };
      for (const follower of job.followers) follower.progress(job.latest);
    };
    const output = call(route, input as InputOf<typeof route>, { signal: controller.signal, onProgress });
    const job: Job = { request, controller, followers: new Set(), output, isRunning: true };
    jobs.set(key, job);
    const end = (): void => {
      job.isRunning = false;
      setTimeout(() => jobs.get(key) === job && jobs.delete(key), KEPT_AFTER_END_MS).unref();
    };
    output.then(end, end);
  }

  async function follow(key: string, follower: Follower): Promise<unknown> {
    const job = jobs.get(key);
    if (!job) throw new InputError('That job is no longer running.');
    const { signal } = follower;
    signal.throwIfAborted();
    if (job.latest) follower.progress(job.latest);
    job.followers.add(follower);
    const left = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    return Promise.race([job.output, left]).finally(() => job.followers.delete(follower));
  }

  const list = (): JobRequest[] => [...jobs.values()].flatMap(({ request, isRunning }) => (isRunning ? request : []));
  return { start, list, follow, cancel };
}
