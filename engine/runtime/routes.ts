import * as z from 'zod';
import type { RuntimeApi } from './api.ts';
import type { Handlers } from './handler.ts';

export const handlers: Handlers<RuntimeApi> = {
  'engine.checkWorkers': { input: z.null(), run: async (_, { pool }) => ({ fault: await pool.check() }) },
};
