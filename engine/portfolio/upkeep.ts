import { InputError } from '../../core/errors.ts';
import { ESTIMATOR_VERSION } from '../../core/estimation/version.ts';
import { DAY } from '../../core/preprocess/calendar.ts';
import { dropSupersededFits } from '../../db/fits.ts';
import type { Portfolio } from '../../db/open.ts';
import { deleteRun } from '../../db/runs.ts';
import {
  addTag,
  findSeries,
  listDeleted,
  markDeleted,
  purgeDeleted,
  readSeriesRow,
  removeTag,
  setName,
  unmarkDeleted,
} from '../../db/series.ts';
import { keepNameInFiles } from '../../db/sources.ts';
import { readAdoption } from '../../db/statuses.ts';
import { dropUnusedVersions } from '../../db/versions.ts';
import { keepStatus } from '../routine/keep.ts';

const DAYS_TO_UNDO = 30;

export function renameSeries(db: Portfolio, { id, name }: { id: number; name: string }): void {
  const { name: former } = readSeriesRow(db, id);
  if (former === name) return;
  if (findSeries(db, name)) throw new InputError(`There is already a series called ${name}.`);
  keepNameInFiles(db, id, former);
  setName(db, id, name);
}

export function tagSeries(
  db: Portfolio,
  { ids, add = [], remove = [] }: { ids: number[]; add?: string[]; remove?: string[] },
): void {
  for (const id of ids) {
    readSeriesRow(db, id);
    for (const tag of remove) removeTag(db, id, tag);
    for (const tag of add) addTag(db, id, tag);
  }
}

export function forgetRun(db: Portfolio, { seriesId, study }: { seriesId: number; study: string }): void {
  const { name } = readSeriesRow(db, seriesId);
  const adoption = readAdoption(db, seriesId);
  if (adoption?.study === study) {
    throw new InputError(
      `${name}'s adopted model, ${adoption.label}, comes from that study. Clear the adoption first.`,
    );
  }
  if (!deleteRun(db, seriesId, study)) throw new InputError(`The study "${study}" has not been run on ${name}.`);
  dropSupersededFits(db, seriesId, ESTIMATOR_VERSION);
  keepStatus(db, seriesId);
  dropUnusedVersions(db);
}

/** Only hides them. Those deleted long enough ago go for good. */
export function deleteSeries(db: Portfolio, { ids }: { ids: number[] }): void {
  for (const id of new Set(ids)) markDeleted(db, readSeriesRow(db, id).id);
  purgeDeleted(db, new Date(Date.now() - DAYS_TO_UNDO * DAY));
  dropUnusedVersions(db);
}

/** A series whose name has been taken meanwhile comes back with a number after it. */
export function restoreSeries(db: Portfolio, { ids }: { ids: number[] }): void {
  const deleted = new Map(listDeleted(db).map(({ id, name }) => [id, name]));
  for (const id of new Set(ids)) {
    const name = deleted.get(id);
    if (name === undefined) throw new InputError('That series is not among the deleted ones.');
    let free = name;
    for (let copy = 2; findSeries(db, free); copy++) free = `${name} (${copy})`;
    unmarkDeleted(db, id, free);
  }
}
