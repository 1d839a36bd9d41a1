import { setFlagsFromString } from 'node:v8';

/** V8 complains of a flag that it does not know, so they are set only on the versions that are known to have them. */
const KNOWN_VERSIONS = { from: 12, to: 14 };

/**
 * A study compiles some 250 kernels, each a single loop with a long body. Unrolling and peeling those loops makes them
 * no faster, and costs a tenth of a short run. The flags hold for every thread of the process.
 */
export function tuneCompiler(): void {
  const version = Number.parseInt(process.versions.v8, 10);
  if (version < KNOWN_VERSIONS.from || version > KNOWN_VERSIONS.to) return;
  setFlagsFromString('--no-wasm-loop-unrolling');
  setFlagsFromString('--no-wasm-loop-peeling');
}
