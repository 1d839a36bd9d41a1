import { isUnnamed } from '../../core/equations/names.ts';
import { dayText } from '../../core/preprocess/calendar.ts';
import type { Spec } from '../../core/types.ts';
import type { PreparedSample } from '../series/types.ts';
import type { StudyChange } from '../study/types.ts';
import type { Reason, Remedy } from './types.ts';

type ReasonMaker = (code: string, brief: string, message: string, remedy: Remedy) => Reason;

function graded(grade: Reason['grade']): ReasonMaker {
  return (code, brief, message, { advice, flags, action }) => ({
    code,
    grade,
    brief,
    message,
    remedy: flags ? `${advice}: ${flags}` : advice,
    advice,
    ...(action && { action }),
  });
}

export const caution = graded('caution');
export const unreliable = graded('unreliable');

export function varied(advice: string, flags: string, change: StudyChange): Remedy {
  return { advice, flags, action: { kind: 'vary-study', change } };
}

/** The flags that name a fit's model and some others. An equation that was never saved has to be typed again. */
export function modelFlags(fit: Spec, others: string[] = []): string {
  const { model, equation, constraints, meanX = [], varianceX = [] } = fit;
  const isTyped = equation !== undefined && isUnnamed(model);
  const flags = {
    models: [...(isTyped ? [] : [model]), ...others].join(','),
    ...(isTyped && { equation, constraints }),
    'mean-x': meanX.join(','),
    'variance-x': varianceX.join(','),
  };
  return Object.entries(flags)
    .flatMap(([flag, text]) => (text ? `--${flag} '${text.replace(/\s+/g, ' ')}'` : []))
    .join(' ');
}

export const startOn = (from: string): Remedy => varied(`Start on ${from}`, `--from ${from}`, { sample: { from } });
export const endOn = (to: string): Remedy => varied(`End on ${to}`, `--to ${to}`, { sample: { to } });

export function leaveOut(days: string[], already: string[] = []): Remedy {
  const exclude = [...new Set([...already, ...days])].sort();
  const advice = days.length === 1 ? `Leave out ${days[0]}` : `Leave out those ${days.length} days`;
  return varied(advice, `--exclude ${exclude.join(',')}`, { sample: { exclude } });
}

/** A return's day, or its number where there are no dates. */
export function placeOf({ dates }: PreparedSample, row: number): string {
  return dates ? dayText(dates[row]) : `return ${row + 1}`;
}
