import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf } from './faults.ts';

/** A draft's name says which machine and process are writing it. SQLite may keep a file of its own beside it. */
const DRAFT = /^\.volbench-(\w*)-(\d+)-\w+\.part(-\w+)?$/;
/** What format 1's release put after a backup's name. */
const FORMAT_1_DRAFT = /^\.[0-9a-f]{8}\.part(-journal)?$/;
const DAY_MS = 86_400_000;

const thisMachine = (): string => hostname().replace(/\W/g, '').slice(0, 64);

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Where a path leads, even through a symbolic link to a file that is not there yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** For the steps that a write can do without, and that some disks and users are not allowed. */
function ifAllowed(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!codeOf(error)) throw error;
  }
}

function removeAbandonedDrafts(target: string): void {
  const [folder, own] = [dirname(target), basename(target)];
  for (const name of readdirSync(folder)) {
    if (!name.includes('.part')) continue;
    const path = join(folder, name);
    const [, machine, pid] = DRAFT.exec(name) ?? [];
    ifAllowed(() => {
      const isAbandoned = pid
        ? (machine === thisMachine() && hasEnded(Number(pid))) || Date.now() - statSync(path).mtimeMs > DAY_MS
        : name.startsWith(own) && FORMAT_1_DRAFT.test(name.slice(own.length));
      if (isAbandoned) rmSync(path);
    });
  }
}

/**
 * The one way to write a file. `fill` gets an empty draft beside it, which takes the name only once it is whole and on
 * the disk. A symbolic link stays one, and a file that is replaced passes on its mode and owner. `mode` is a new file's.
 */
export function replaceFile(path: string, fill: (draft: string) => void, mode = 0o666): void {
  const target = followLinks(path);
  const former = statSync(target, { throwIfNoEntry: false });
  ifAllowed(() => removeAbandonedDrafts(target));
  const unique = Math.random().toString(36).slice(2);
  const draft = join(dirname(target), `.volbench-${thisMachine()}-${process.pid}-${unique}.part`);
  const file = openSync(draft, 'wx', ((former?.mode ?? mode) & 0o666) | 0o600);
  try {
    try {
      fill(draft);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    if (former) {
      ifAllowed(() => chownSync(draft, former.uid, former.gid));
      ifAllowed(() => chmodSync(draft, former.mode));
    }
    renameSync(draft, target);
  } finally {
    for (const ending of ['', '-journal']) rmSync(draft + ending, { force: true });
  }
}
