/** Which files are offered for import. The window and the command line both decide this before reading any. */

import type { Note } from '../core/types.ts';

export const MEGABYTE = 1024 * 1024;
export const MOST_FILE_BYTES = 200 * MEGABYTE;

const EXTENSIONS = /\.(?:csv|tsv|tab|txt|dat|prn|xlsx|xlsm|xlsb|xls|ods|json|jsonl|ndjson|parquet|pq|dta|zip|gz)$/i;

/** Of a folder's files: not hidden ones, Excel's lock files or a folder's own description. */
export function isDataFile(name: string): boolean {
  return EXTENSIONS.test(name) && !/^[.~]|^(?:readme|licen[cs]e)\./i.test(name);
}

export function sizeRefusal(bytes: number): string | null {
  if (bytes <= MOST_FILE_BYTES) return null;
  return `The file is ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${MOST_FILE_BYTES / MEGABYTE} MB. Split it into smaller files.`;
}

/** Whether a note says that a file has too few rows, or too few that differ, to be fitted alone. */
export function isAboutLength({ code }: Note): boolean {
  return code === 'too-short' || code === 'constant';
}

/** A file's notes, without those that cease to hold once it joins a stored series. */
export function notesOnImport<Kept extends Note>(notes: Kept[], action: string | undefined): Kept[] {
  return action === 'extend' || action === 'unchanged' ? notes.filter((note) => !isAboutLength(note)) : notes;
}
