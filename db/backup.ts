import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import type { Portfolio } from './open.ts';

/** Writes a consistent copy in one file. It takes its name only once it is whole. */
export function writeBackup(db: Portfolio, path: string): void {
  const draft = `${path}.${randomUUID().slice(0, 8)}.part`;
  try {
    db.prepare('VACUUM INTO ?').run(draft);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
