import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copyOfFixture } from './fixtures.ts';

test.skipIf(process.platform === 'win32')(
  'a read-only portfolio of format 1 is read and backed up, and recovers',
  () => {
    // The run's own folder is closed to other users.
    const folder = mkdtempSync(join(tmpdir(), 'volbench-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    chmodSync(folder, 0o755);
    const [home, out] = ['home', 'out'].map((name) => join(folder, name));
    for (const path of [home, out]) mkdirSync(path);
    const path = copyOfFixture('d3ef52c-portfolio.gz', join(home, 'p.db'));
    const script = join(import.meta.dirname, 'unprivileged.ts');
    const seen = JSON.parse(execFileSync(process.execPath, [script, path, out], { encoding: 'utf8' }));

    const usable = { names: ['Acme'], backup: { path: join(out, 'nightly') } };
    const because = (part) => ({
      ...usable,
      warnings: [expect.stringContaining(`${part} is read-only`)],
      edit: expect.stringMatching(/^InputError.*read-only/),
      files: ['p.db'],
    });
    expect(seen).toEqual({
      inReadOnlyFolder: because('home'),
      readOnly: because('p.db'),
      leftOver: ['p.db', 'p.db-shm', 'p.db-wal'],
      writableAgain: { ...usable, warnings: [], edit: null, files: ['p.db', 'p.db.format-1.backup'] },
      overReadOnly: expect.stringMatching(/it is read-only/),
    });
  },
);
