import * as z from 'zod';
import { typicalParameters } from '../../core/experiments/typical.ts';
import { parseSpec } from '../../core/spec/spec.ts';
import type { ForecastApi } from '../forecast/api.ts';
import type { Handlers } from '../runtime/handler.ts';
import { specInputSchema } from '../runtime/schemas.ts';

export const handlers: Handlers<Pick<ForecastApi, 'lab.parameters'>> = {
  'lab.parameters': {
    input: z.object({ spec: specInputSchema }),
    run: ({ spec }) => typicalParameters(parseSpec(spec)),
  },
};
