import type { Failure } from '../../../engine/runtime/protocol.ts';

/** The engine's messages suit a terminal, so some lack the full stop. */
export function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

const ADVICE: Partial<Record<Failure['kind'], string>> = {
  'engine-down': 'Finished work is saved. Try again once it is back.',
  internal: 'This is a fault in Volbench, not in your data. Try again, and report it if it comes back.',
};

/** What happened, and what to try. A message about the input says both itself. */
export function explain(failure: Failure): string {
  return [sentence(failure.message), ADVICE[failure.kind]].filter(Boolean).join(' ');
}
