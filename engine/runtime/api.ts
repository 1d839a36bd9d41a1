import type { Route } from './protocol.ts';

export interface RuntimeApi {
  /** Starts a worker unless there is one. `fault` tells the user what it means that none will start. */
  'engine.checkWorkers': Route<null, { fault: string | null }>;
}
