import { setFlagsFromString } from 'node:v8';
import { lazy } from '../../../core/numeric/memo.ts';

/** V8 complains of a flag that it does not know, so they are set only on the versions that are known to have them. */
const KNOWN_VERSIONS = { from: 12, to: 14 };

const FLAGS = [
  // A study compiles some 250 kernels, each a single loop with a long body, which neither of these makes faster.
  '--no-wasm-loop-unrolling',
  '--no-wasm-loop-peeling',
  // Every worker optimises the same JavaScript for itself, on the cores that the fits need. Little of it is hot enough.
  '--no-maglev-inlining',
  '--invocation-count-for-maglev=2000',
  '--invocation-count-for-turbofan=100000',
  // The optimiser's small vectors then die young.
  '--min-semi-space-size=16',
];

/**
 * Together they save a fifth of a short study. They hold for every thread, and help only where workers fill the cores,
 * so they wait for the first worker.
 */
export const tuneCompiler = lazy((): void => {
  const version = Number.parseInt(process.versions.v8, 10);
  if (version < KNOWN_VERSIONS.from || version > KNOWN_VERSIONS.to) return;
  for (const flag of FLAGS) setFlagsFromString(flag);
});
