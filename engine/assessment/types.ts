import type { StudyChange } from '../study/types.ts';

export type Grade = 'good' | 'caution' | 'unreliable';

/** What the window's button for a remedy does. */
export type RemedyAction = { kind: 'vary-study'; change: StudyChange } | { kind: 'apply-splits' } | { kind: 'refit' };

export interface Remedy {
  /** In the imperative, and short enough for a button. */
  advice: string;
  /** What to type. */
  flags?: string;
  action?: RemedyAction;
}

export interface Reason extends Pick<Remedy, 'advice' | 'action'> {
  code: string;
  grade: Exclude<Grade, 'good'>;
  /** In a few words, for a list of series. */
  brief: string;
  message: string;
  /** The advice with what to type. */
  remedy: string;
}

/** Whether a series' result can be used. Every view and report shows this one. */
export interface Assessment {
  grade: Grade;
  /** The grade and its reasons in one line. */
  summary: string;
  /** The gravest first. */
  reasons: Reason[];
  /** The label of the fit that is assessed. Null where no fit may be named best. */
  model: string | null;
  /** The eligible fits within 2 points of the best, the best first. */
  tied: string[];
  /** The least and greatest of their volatilities for the coming period, annualised. */
  tiedVolatility: [number, number] | null;
}
