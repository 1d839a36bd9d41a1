import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../core/errors.ts';
import type { InputFile } from '../engine/api/import.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

let standardInput: Promise<Uint8Array> | undefined;

export async function readInputFile(path: string): Promise<InputFile> {
  if (path === '-') {
    standardInput ??= buffer(process.stdin);
    return { name: 'stdin', bytes: await standardInput };
  }
  try {
    return { name: basename(path), bytes: await readFile(path) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${CAUSES[code] ?? message}.`);
  }
}
