import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { scratchFolder } from '../support/built.ts';

const FOLDER = join(import.meta.dirname, 'fixtures');

/**
 * Each was written by a release, and none is ever written again. Of the d3ef52c files, `backup` is a backup of
 * `portfolio`, taken before its one series was extended and refitted. `stranger` is a backup of another portfolio, into
 * which the same file was imported. `without-bars` holds the first 300 rows of the S&P 500 example.
 */
export const FIXTURES = readdirSync(FOLDER);

export function copyOfFixture(name: string, path = join(scratchFolder(), 'test.volbench')) {
  const bytes = readFileSync(join(FOLDER, name));
  writeFileSync(path, name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  return path;
}
