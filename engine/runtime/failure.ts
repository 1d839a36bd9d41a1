import { InputError } from '../../core/errors.ts';
import { explainFileFault } from '../../db/faults.ts';
import type { Failure } from './protocol.ts';

/** Gives any error the one shape that crosses a transport. */
export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (!(error instanceof Error)) return { kind: 'internal', message: String(error) };
  if (error.name === 'AbortError') return { kind: 'cancelled', message: 'Cancelled.' };
  return { kind: 'internal', message: error.message };
}

/** The same for a write that failed. `attempt` completes "Cannot". */
export function failureOfWrite(error: unknown, attempt: string): Failure {
  return failureOf(explainFileFault(error, attempt));
}
