import { InputError } from '../../core/errors.ts';
import type { Portfolio } from '../../db/open.ts';
import { deleteSetup, listSetups } from '../../db/report-setups.ts';
import type { ReportSetup } from './api.ts';

/** Names match whatever their case. */
export function setupNamed(db: Portfolio, name: string): ReportSetup {
  const setups = listSetups<ReportSetup>(db);
  const setup =
    setups.find((each) => each.name === name) ?? setups.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (setup) return setup;
  const known = setups.length > 0 ? `It has ${setups.map((each) => `"${each.name}"`).join(', ')}.` : 'None is saved.';
  throw new InputError(`The portfolio has no report setup "${name}". ${known}`);
}

/** Gives it back, so that it can be saved again. */
export function removeSetup(db: Portfolio, name: string): ReportSetup {
  const setup = setupNamed(db, name);
  deleteSetup(db, setup.name);
  return setup;
}
