import { InputError } from '../core/errors.ts';

const CAUSES: [code: RegExp, message: string][] = [
  [/^SQLITE_FULL/, 'The disk is full. What was already stored is safe: free some space and try again.'],
  [
    /^SQLITE_IOERR/,
    'The disk would not read or write the portfolio, and may be full. What was already stored is safe.',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program is keeping the portfolio locked. Try again when it has finished.'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'The portfolio file is damaged. Open a backup of it.'],
  [/^SQLITE_(READONLY|PERM)/, 'The portfolio file or its folder is read-only.'],
  [/^SQLITE_CANTOPEN/, 'The portfolio file cannot be opened. Check that its folder exists and can be written to.'],
];

/** Turns SQLite's complaints about the disk or the file into errors that a user can act on. Others pass through. */
export function explainStorageFault(error: unknown): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const cause = CAUSES.find(([pattern]) => pattern.test(code));
  return cause ? new InputError(cause[1], { cause: error }) : error;
}
