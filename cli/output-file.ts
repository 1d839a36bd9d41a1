import { fstatSync, statSync } from 'node:fs';
import { checkExportTarget, saveExport } from '../engine/runtime/save-file.ts';

/** As with `--out /dev/stdout`. Nothing else may then be printed there. */
export function isStandardOutput(path: string): boolean {
  try {
    const [target, output] = [statSync(path), fstatSync(process.stdout.fd)];
    const isNull = target.isCharacterDevice() && !process.stdout.isTTY;
    return !isNull && target.ino !== 0 && target.dev === output.dev && target.ino === output.ino;
  } catch {
    return false;
  }
}

/** Writes the file that a flag such as --out names. */
export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  if (!isStandardOutput(path)) return saveExport(path, bytes);
  checkExportTarget(path);
  process.stdout.write(bytes);
}
