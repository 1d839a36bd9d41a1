import { InputError } from '../core/errors.ts';

const CAUSES: [code: RegExp, message: string][] = [
  [/^SQLITE_FULL/, 'The disk is full. What was already stored is safe: free some space and try again.'],
  [
    /^SQLITE_IOERR/,
    'The disk would not read or write the portfolio, and may be full. What was already stored is safe.',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program is keeping the portfolio locked. Try again when it has finished.'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'The portfolio file is damaged. Restore a backup of it.'],
  [
    /^SQLITE_(READONLY|PERM)/,
    'The portfolio file or its folder is read-only. To change it, back it up to another folder and open the copy.',
  ],
  [/^SQLITE_CANTOPEN/, 'The portfolio file cannot be opened. Check that its folder exists and can be written to.'],
];

const FILE_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'part of that path is not a folder',
  EEXIST: 'part of that path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'it would be larger than the system allows a file to be',
  EBUSY: 'another program has it open',
  EIO: 'the disk reported a fault',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  EPIPE: 'the program that was reading it has stopped',
};

/** A portfolio that fails its checks. */
export class DamageError extends InputError {}

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isCorruption(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error));
}

/** Turns SQLite's complaints about the disk or the file into errors that a user can act on. Others pass through. */
export function explainStorageFault(error: unknown): unknown {
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(error)));
  return cause ? new InputError(cause[1], { cause: error }) : error;
}

/** The same for the file system's complaints. `attempt` completes "Cannot", as in "read prices.csv". */
export function explainFileFault(error: unknown, attempt: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return explainStorageFault(error);
  return new InputError(`Cannot ${attempt}: ${FILE_CAUSES[codeOf(error)] ?? error.message}.`, { cause: error });
}
