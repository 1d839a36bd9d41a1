import { fixed, formatNumber, significant } from './format.ts';
import type { Cell, Tone } from './report.ts';

/** The gravest has the highest order. */
export const GRADES = {
  good: { title: 'Good', meaning: 'use it', tone: 'good', order: 0 },
  caution: { title: 'Caution', meaning: 'usable, with a reservation', tone: 'warn', order: 1 },
  unreliable: { title: 'Unreliable', meaning: 'do not use these numbers yet', tone: 'bad', order: 2 },
} as const satisfies Record<string, { title: string; meaning: string; tone: Tone; order: number }>;

export const GRADES_NOTE = `${Object.values(GRADES)
  .map(({ title, meaning }) => `${title}: ${meaning}`)
  .join('. ')}.`;

export const TIES_NOTE = 'Models within 2 points of the best are tied: the data cannot tell them apart.';

/** A lead too small to mean anything is shown as the tie that it is. `tied` counts the best too. */
export function leadCell(lead: number | null, tied: number): Cell {
  return tied > 1 ? { text: `${tied} tied`, tone: 'muted' } : lead;
}

/** The reasons that decide a grade, in a few words each. */
export function reasonsInBrief({
  grade,
  reasons,
}: {
  grade: string;
  reasons: { grade: string; brief: string }[];
}): string[] {
  return [...new Set(reasons.flatMap((reason) => (reason.grade === grade ? reason.brief : [])))];
}

/** A sample cannot measure a half-life longer than itself. */
export function halfLifeOf({ halfLife, n }: { halfLife: number | null; n: number }): Cell {
  return (halfLife ?? 0) > n ? `> ${n}` : { value: halfLife, format: fixed(1) };
}

/** In a column of percentages, the volatility of differences names its own unit. */
export function volatilityCell({
  volatilityNow,
  inPoints,
}: {
  volatilityNow: number | null;
  inPoints?: boolean;
}): Cell {
  return inPoints && volatilityNow !== null ? `${formatNumber(volatilityNow, significant(3))} points` : volatilityNow;
}
