import { existsSync } from 'node:fs';
import { readOnlyPart } from '../../db/connect.ts';
import { seriesOfDamagedFits } from '../../db/damage.ts';
import { type Portfolio, pathOf } from '../../db/open.ts';
import { followLinks } from '../../db/replace-file.ts';

/** The names that each service gives its folder, on Windows, macOS and Linux. */
const SYNCED_FOLDERS: Record<string, RegExp> = {
  OneDrive: /^OneDrive( ?- ?.+)?$/i,
  iCloud: /^(Mobile Documents|iCloud ?Drive|com~apple~CloudDocs)$/i,
  Dropbox: /^(Dropbox( \(.+\)|-[A-Z].*)?|dropbox|.+ Dropbox)$/,
  'Google Drive': /^(Google Drive|GoogleDrive(-.+)?|My Drive)$/i,
};

const NAMES_SHOWN = 3;

/** The service that syncs a file, if its folders' names give one away. */
export function syncServiceOf(path: string): string | undefined {
  const folders = path.split(/[\\/]/).slice(0, -1);
  return Object.keys(SYNCED_FOLDERS).find((service) => folders.some((name) => SYNCED_FOLDERS[service].test(name)));
}

/** `damaged` names the series of each fit that was set aside. */
export function damageWarning(damaged: string[]): string | undefined {
  if (damaged.length === 0) return undefined;
  const names = [...new Set(damaged)];
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  const series = names.slice(0, NAMES_SHOWN).join(', ') + more;
  const [subject, them] =
    damaged.length === 1
      ? [`A damaged fit of ${series} was`, 'it']
      : [`${damaged.length} damaged fits of ${series} were`, 'them'];
  return `${subject} set aside, so rankings lack ${them}. Refit, or "volbench refit", computes ${them} again.`;
}

const repairs = new WeakMap<Portfolio, string>();

export function noteRepair(db: Portfolio, kept: string): void {
  repairs.set(db, `The portfolio was damaged where it keeps fits, and was rebuilt. The damaged file is ${kept}`);
}

function readOnlyWarning(path: string): string {
  const part = (existsSync(path) && readOnlyPart(path)) || path;
  return `The portfolio is open for reading only, because ${part} is read-only.`;
}

function syncWarning(path: string): string | undefined {
  const service = syncServiceOf(followLinks(path));
  const advice = 'Move it to a local folder, and keep only its backups there.';
  return service && `The portfolio lies in ${service}, whose syncing can damage it while it is open. ${advice}`;
}

/** What a user should know of the open portfolio's file. */
export function warningsOf(db: Portfolio): string[] {
  const path = pathOf(db);
  const warnings = [
    db.readonly ? readOnlyWarning(path) : syncWarning(path),
    repairs.get(db),
    damageWarning(seriesOfDamagedFits(db)),
  ];
  return warnings.filter((warning) => warning !== undefined);
}
