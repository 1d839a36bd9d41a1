import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { explainFileFault } from '../../db/faults.ts';
import { type FileKind, identifyFile } from '../../db/header.ts';
import { followLinks, isWritable, replaceFile } from '../../db/replace-file.ts';

const NEVER_REPLACED: Partial<Record<FileKind, string>> = {
  portfolio: 'it is a portfolio, which no export may replace',
  'side-file': 'it is a working file that belongs to a portfolio',
  'other-database': 'it is a database, which no export may replace',
  folder: 'it is a folder',
};

/** Refuses a path that an export must not be written to, by what it leads to and not by its name. */
export function checkExportTarget(path: string): FileKind {
  try {
    const found = identifyFile(path);
    const kind = found === 'stream' ? found : identifyFile(followLinks(path));
    const cause = NEVER_REPLACED[kind] ?? (existsSync(path) && !isWritable(path) ? 'it is read-only' : undefined);
    if (cause) throw new InputError(`Cannot write ${path}: ${cause}. Choose another name.`);
    return kind;
  } catch (error) {
    throw explainFileFault(error, `write ${path}`);
  }
}

/** Writes an export, for the command line and the desktop shell alike. If it fails, the previous one is still there. */
export async function saveExport(path: string, bytes: Uint8Array | string): Promise<void> {
  const kind = checkExportTarget(path);
  try {
    // A pipe or a device cannot be renamed over, and nor can a file in a folder that takes no new ones.
    const isFixed = kind === 'stream' || (existsSync(path) && !isWritable(dirname(followLinks(path))));
    if (isFixed) return await writeFile(path, bytes);
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, (draft) => writeFileSync(draft, bytes));
  } catch (error) {
    throw explainFileFault(error, `write ${path}`);
  }
}
