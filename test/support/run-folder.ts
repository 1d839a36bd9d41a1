import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global setup: one scratch folder for the run, which also keeps tests out of the user's own portfolio. */
export default function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'volbench-test-')));
  process.env.VOLBENCH_TEST_FOLDER = folder;
  process.env.VOLBENCH_HOME = join(folder, 'home');
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
