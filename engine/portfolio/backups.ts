import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { copyInto } from '../../db/backup.ts';
import { formatOf, inspect, readOnlyPart, withConnection, withCopy, withFile } from '../../db/connect.ts';
import { isIntact } from '../../db/damage.ts';
import { codeOf, DamageError, explainFileFault, isCorruption } from '../../db/faults.ts';
import { identifyFile, isSameFile, NOT_A_PORTFOLIO } from '../../db/header.ts';
import { kinship, unmarkAsBackup } from '../../db/lineage.ts';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { openSnapshot, type Portfolio, pathOf } from '../../db/open.ts';
import { followLinks, replaceFile } from '../../db/replace-file.ts';
import { salvage } from '../../db/salvage.ts';
import { reading } from '../../db/sql.ts';
import { vacate, vacateAndKeep } from '../../db/vacate.ts';
import { versionsInUse } from '../../db/versions.ts';
import { loadVersion } from '../series/stored.ts';

const OBJECTIONS = {
  unrelated: 'is a different portfolio',
  diverged: 'holds work that this portfolio lacks',
  unreadable: 'is a portfolio that is damaged, or from a newer version',
};

/** A file with such a name was a portfolio, even if its first bytes are gone. */
const PORTFOLIO_NAME = /\.(volbench|db|sqlite3?)$/i;

/** Throws where the values of a series fail their hash. */
function checkData(db: Portfolio): void {
  reading(db, () => {
    for (const { id, name } of versionsInUse(db)) loadVersion(db, id, name);
  });
}

function standingOf(target: string, db: Portfolio): 'earlier' | keyof typeof OBJECTIONS {
  try {
    return inspect(target, (other) => (formatOf(other) > MIGRATIONS.length ? 'unreadable' : kinship(other, db)));
  } catch (error) {
    if (isCorruption(error)) return 'unreadable';
    throw error;
  }
}

function checkBackupTarget(db: Portfolio, path: string, force?: boolean): void {
  if (!existsSync(dirname(path))) throw new InputError(`There is no folder ${dirname(path)}.`);
  const kind = identifyFile(path) === 'stream' ? 'stream' : identifyFile(followLinks(path));
  if (kind === 'none') return;
  if (kind !== 'portfolio') {
    throw new InputError(`${path} ${NOT_A_PORTFOLIO[kind]}, so it was left alone. Choose another name.`);
  }
  if (isSameFile(path, pathOf(db))) {
    throw new InputError(`${path} is the portfolio in use. Choose another name for the backup.`);
  }
  const standing = force ? 'earlier' : standingOf(path, db);
  if (standing === 'earlier') return;
  throw new InputError(
    `${path} ${OBJECTIONS[standing]}, so it was left alone. Choose another name. ` +
      '"volbench backup --force" replaces it, and "volbench restore" puts a backup back.',
  );
}

/** A backup takes the place of an earlier backup of this portfolio, or with `force` of any portfolio not in use. */
export function backUp(db: Portfolio, path: string, force?: boolean): void {
  try {
    checkBackupTarget(db, path, force);
    // Damaged data must not take the place of their last good copy.
    checkData(db);
    const fill = (draft: string): void => {
      copyInto(db, draft);
      vacate(followLinks(path));
    };
    replaceFile(path, fill, statSync(pathOf(db)).mode);
  } catch (error) {
    if (!/^SQLITE_(FULL|IOERR)/.test(codeOf(error))) throw explainFileFault(error, `write ${path}`);
    throw new InputError(`Cannot write ${path}: its disk is full or failing. Any earlier backup is still there.`);
  }
}

/** Gives the path of the copy that keeps what was there. */
function putInPlace(source: Portfolio, path: string, occasion: 'restore' | 'repair'): string | null {
  let kept: string | null = null;
  const fill = (draft: string): void => {
    copyInto(source, draft);
    withFile(draft, unmarkAsBackup);
    kept = vacateAndKeep(followLinks(path), occasion);
  };
  replaceFile(path, fill, statSync(pathOf(source)).mode);
  return kept;
}

function checkRestoreTarget(path: string): void {
  const kind = identifyFile(path);
  if (kind !== 'none' && kind !== 'portfolio' && !(kind === 'other' && PORTFOLIO_NAME.test(path))) {
    throw new InputError(`${path} ${NOT_A_PORTFOLIO[kind]}, so it was left alone.`);
  }
  const readOnly = existsSync(path) && readOnlyPart(path);
  if (readOnly) throw new InputError(`Nothing was restored, because ${readOnly} is read-only.`);
}

function openBackup(backup: string): Portfolio {
  const kind = identifyFile(backup);
  if (kind === 'none') throw new InputError(`There is no backup at ${backup}.`);
  if (kind !== 'portfolio') throw new InputError(`${backup} ${NOT_A_PORTFOLIO[kind]}.`);
  let source: Portfolio | undefined;
  try {
    source = openSnapshot(backup);
    checkData(source);
    return source;
  } catch (error) {
    source?.close();
    const isDamaged = error instanceof DamageError || (source && error instanceof InputError);
    throw isDamaged ? new InputError(`The backup ${backup} is damaged, so nothing was restored.`) : error;
  }
}

/**
 * Puts a backup in a portfolio's place, whatever state that is in. `close` is called once the backup has passed its
 * checks. Gives the path of the copy that keeps what was there.
 */
export function restore(backup: string, path: string, close: () => void): string | null {
  try {
    if (isSameFile(backup, path)) throw new InputError(`${backup} is the portfolio itself. Name a backup of it.`);
    checkRestoreTarget(path);
    return withConnection(openBackup(backup), (source) => {
      close();
      mkdirSync(dirname(path), { recursive: true });
      return putInPlace(source, path, 'restore');
    });
  } catch (error) {
    throw explainFileFault(error, `restore ${backup}`);
  }
}

/** Frees a portfolio's name for a new one. Gives the path of the backup that keeps it. */
export function setAside(path: string, close: () => void): string | undefined {
  try {
    const kind = identifyFile(path);
    if (kind !== 'portfolio' && kind !== 'none') {
      throw new InputError(`${path} ${NOT_A_PORTFOLIO[kind]}, so it was left alone. Choose another name.`);
    }
    const readOnly = readOnlyPart(path);
    if (readOnly) throw new InputError(`Nothing was replaced, because ${readOnly} is read-only.`);
    close();
    const kept = vacateAndKeep(followLinks(path), 'replacement');
    rmSync(followLinks(path));
    return kept ?? undefined;
  } catch (error) {
    throw explainFileFault(error, `replace ${path}`);
  }
}

/** Rebuilds a portfolio whose structure is damaged only where it keeps fits. Gives the damaged file's new path. */
export function repair(path: string): string | null {
  if (readOnlyPart(path)) return null;
  try {
    return withCopy(path, (copy) => {
      const rebuilt = `${copy}.rebuilt`;
      const isSalvaged = withFile(copy, (damaged) => !isIntact(damaged) && salvage(damaged, rebuilt));
      if (!isSalvaged) return null;
      return withFile(rebuilt, (source) => {
        checkData(source);
        return putInPlace(source, path, 'repair');
      });
    });
  } catch (error) {
    throw explainFileFault(error, `repair ${path}`);
  }
}
