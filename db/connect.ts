import { chmodSync, copyFileSync, existsSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../core/errors.ts';
import { SIDE_FILES } from './header.ts';
import type { Portfolio } from './open.ts';
import { isWritable } from './replace-file.ts';

/** How long to wait for another program's write, in milliseconds. A large import holds the lock for seconds. */
export const LOCK_WAIT = 30_000;

const COPY_ATTEMPTS = 3;

/** Closes the connection when the work is done. */
export function withConnection<Result>(db: Portfolio, work: (db: Portfolio) => Result): Result {
  try {
    return work(db);
  } finally {
    db.close();
  }
}

/** For a draft or a private copy, which needs none of a portfolio's checks. */
export function withFile<Result>(path: string, work: (db: Portfolio) => Result): Result {
  return withConnection(new Database(path), work);
}

export function formatOf(db: Portfolio): number {
  return db.pragma('user_version', { simple: true }) as number;
}

export function tablesOf(db: Portfolio): string[] {
  const query = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name";
  return db.prepare<[], string>(query).pluck().all();
}

/** SQLite gives its side files the portfolio's mode, so those made while it was read-only would keep it so. */
function reviveSideFile(path: string, mode: number): boolean {
  if (!existsSync(path) || isWritable(path)) return true;
  try {
    chmodSync(path, mode);
    return isWritable(path);
  } catch {
    return !existsSync(path);
  }
}

/** The file or folder that keeps a portfolio from being changed, if there is one. */
export function readOnlyPart(path: string): string | undefined {
  const real = realpathSync(path);
  return (
    [real, dirname(real)].find((part) => !isWritable(part)) ??
    SIDE_FILES.map((ending) => real + ending).find((side) => !reviveSideFile(side, statSync(real).mode))
  );
}

/** Copies a portfolio byte for byte, with the log that holds its latest changes. It must not be open in this process. */
export function copyWithLog(path: string, copy: string): void {
  const endings = ['', '-wal', '-journal'];
  const state = (): string =>
    endings.map((ending) => statSync(path + ending, { bigint: true, throwIfNoEntry: false })?.mtimeNs).join();
  for (let attempt = 0; attempt < COPY_ATTEMPTS; attempt++) {
    const before = state();
    for (const ending of endings) {
      rmSync(copy + ending, { force: true });
      if (!existsSync(path + ending)) continue;
      copyFileSync(path + ending, copy + ending);
      chmodSync(copy + ending, 0o600);
    }
    if (state() === before) return;
  }
  throw new InputError(`Another program keeps changing ${path}. Try again when it has finished.`);
}

/** Works on a private copy, which may be changed freely. A connection that is left open to it outlives its name. */
export function withCopy<Result>(path: string, work: (copy: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const copy = join(folder, 'copy');
    copyWithLog(realpathSync(path), copy);
    return work(copy);
  } finally {
    try {
      remove();
    } catch {
      // Windows keeps an open file.
      process.once('exit', remove);
    }
  }
}

/** Reads a portfolio of any format, and leaves it and its folder as they were. */
export function inspect<Result>(path: string, work: (db: Portfolio) => Result): Result {
  if (readOnlyPart(path)) return withCopy(path, (copy) => withFile(copy, work));
  // Closing a writable connection would fold a leftover log into the file, and a read-only one would leave a new log.
  const readonly = existsSync(`${realpathSync(path)}-wal`);
  return withConnection(new Database(path, { readonly, timeout: LOCK_WAIT }), work);
}
