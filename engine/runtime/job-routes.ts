import * as z from 'zod';
import type { Handlers } from './handler.ts';
import { type JobsApi, LASTING_ROUTES } from './jobs.ts';

const keyed = z.object({ key: z.string() });

export const handlers: Handlers<JobsApi> = {
  'jobs.start': {
    input: keyed.extend({ title: z.string(), route: z.enum(LASTING_ROUTES), input: z.unknown() }),
    run(request, context) {
      context.jobs.start(request);
      return context.jobs.follow(request.key, context);
    },
  },
  'jobs.list': { input: z.null(), run: (_, { jobs }) => jobs.list() },
  'jobs.follow': { input: keyed, run: ({ key }, context) => context.jobs.follow(key, context) },
  'jobs.cancel': {
    input: keyed,
    run({ key }, { jobs }) {
      jobs.cancel(key);
      return null;
    },
  },
};
