import { closeSync, openSync, readSync, statSync } from 'node:fs';

/** "VOLB", which marks an SQLite file as a portfolio. */
export const APPLICATION_ID = 0x564f4c42;

const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
const APPLICATION_ID_AT = 68;
const LOG_MAGIC = [0x377f0682, 0x377f0683];

/** The endings of the files that SQLite keeps beside a database. */
export const SIDE_FILES = ['-wal', '-shm', '-journal'];

export type FileKind = 'none' | 'portfolio' | 'side-file' | 'other-database' | 'folder' | 'stream' | 'other';

const connections = new Set<{ name: string; open: boolean }>();

export function noteConnection(db: { name: string; open: boolean }): void {
  connections.add(db);
}

/** Whatever names, symbolic links or hard links lead to them. */
export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

function isOpenHere(path: string, ending: string): boolean {
  for (const db of connections) if (!db.open) connections.delete(db);
  return [...connections].some((db) => isSameFile(db.name + ending, path));
}

/** Tells what a file is from its first bytes. SQLite itself may write to a file that it only means to read. */
export function identifyFile(path: string): FileKind {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return stats.isDirectory() ? 'folder' : 'stream';
  // Closing any descriptor of a file drops this process's locks on it, so one that is open here must not be peeked at.
  if (stats && isOpenHere(path, '')) return 'portfolio';
  if (stats && SIDE_FILES.some((ending) => isOpenHere(path, ending))) return 'side-file';
  const ending = SIDE_FILES.find((each) => path.toLowerCase().endsWith(each));
  if (ending && identifyFile(path.slice(0, -ending.length)) === 'portfolio') return 'side-file';
  if (!stats?.size) return 'none';
  const header = Buffer.alloc(HEADER_BYTES);
  const file = openSync(path, 'r');
  try {
    readSync(file, header, 0, HEADER_BYTES, 0);
  } finally {
    closeSync(file);
  }
  if (LOG_MAGIC.includes(header.readUInt32BE(0))) return 'side-file';
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) return 'other';
  return header.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID ? 'portfolio' : 'other-database';
}

/** What to say of a file that was expected to be a portfolio, after its name. */
export const NOT_A_PORTFOLIO: Record<Exclude<FileKind, 'none' | 'portfolio'>, string> = {
  folder: 'is a folder, not a portfolio file',
  stream: 'is a device or a pipe, not a portfolio file',
  'side-file': 'is a working file that belongs to a portfolio, not the portfolio itself',
  other: 'is not a Volbench portfolio',
  'other-database': 'is a database of some other program, not a Volbench portfolio',
};
