/**
 * How much a report on several securities says of each. `full` gives every model's estimates and tests. `brief` gives
 * each ranking, and the best models' estimates and tests in one table. `summary` keeps only those joint tables.
 */
export const DETAILS = ['full', 'brief', 'summary'] as const;

export type Detail = (typeof DETAILS)[number];

/** In full a security takes about six pages, and in brief one. */
export function usualDetail(securities: number): Detail {
  if (securities <= 5) return 'full';
  return securities <= 100 ? 'brief' : 'summary';
}

/** Whether a study lays out a paper's tables. */
export const followsPaper = ({ layout }: { layout?: string }): boolean => layout !== undefined && layout !== 'standard';
