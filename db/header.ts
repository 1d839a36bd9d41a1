import { closeSync, openSync, readSync, statSync } from 'node:fs';

/** "VOLB", which marks an SQLite file as a portfolio. */
export const APPLICATION_ID = 0x564f4c42;

const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
const APPLICATION_ID_AT = 68;

/** Tells what a file is from its first bytes. SQLite itself may write to a file that it only means to read. */
export function kindOfFile(path: string): 'none' | 'portfolio' | 'other-database' | 'folder' | 'other' {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 'none';
  if (!stats.isFile()) return stats.isDirectory() ? 'folder' : 'other';
  if (stats.size === 0) return 'none';
  const header = Buffer.alloc(HEADER_BYTES);
  const file = openSync(path, 'r');
  try {
    readSync(file, header, 0, HEADER_BYTES, 0);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) return 'other';
  return header.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID ? 'portfolio' : 'other-database';
}
