import type { SeriesChange } from '../portfolio/api.ts';
import type { Context } from '../runtime/context.ts';

export interface Updated {
  /** The series whose data have changed, or with `refit` all of them. */
  ids: number[];
  /** Whether the user asked to estimate again. Without that, a follower must take only moments. */
  refit: boolean;
}

type Follower = () => Promise<{ followUpdate(updated: Updated, context: Context): Promise<void> }>;

/** What else a portfolio stores that must hear of new rows. */
const FOLLOWERS: Follower[] = [() => import('../backtest/follow-update.ts'), () => import('../risk/follow-update.ts')];

export const updatedIds = (changes: (SeriesChange & { id: number })[]): number[] => [
  ...new Set(changes.flatMap(({ id, action }) => (action === 'extend' || action === 'conflict' ? id : []))),
];

/** Runs once the rows are stored and the models in use are carried forward. */
export async function afterUpdate(updated: Updated, context: Context): Promise<void> {
  if (updated.ids.length === 0) return;
  for (const load of FOLLOWERS) await (await load()).followUpdate(updated, context);
}
