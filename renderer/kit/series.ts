import type { SeriesSummary } from '../../engine/api/portfolio.ts';

/** Where the portfolio leaves the ids of its rows as they are sorted and filtered, for stepping from one to the next. */
export const LISTED_KEY = 'listed';

export function spanOf({ first, last }: SeriesSummary): string {
  return first && last ? `${first} to ${last}` : 'undated';
}
