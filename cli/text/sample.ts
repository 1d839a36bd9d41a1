import { dayText } from '../../core/preprocess/calendar.ts';
import type { Analysis } from '../../engine/study/types.ts';
import { formatCount } from '../../present/format.ts';
import type { Prose } from '../../present/report.ts';

/** What was fitted, and what was done to the data on the way. */
export function sampleBlocks({ series, sample, study }: Analysis): Prose[] {
  const { returns, dates, unit, regressorName } = sample;
  const { resample, excessOver, returns: form = 'log' } = study.sample;
  const kind = form === 'difference' ? [form] : [series.kind === 'price' && form, 'return'];
  const noun = [resample, excessOver && 'excess', ...kind].filter(Boolean).join(' ');
  const parts = [
    `${formatCount(returns.length, noun)} in ${unit === 'decimal' ? 'decimals' : unit}`,
    series.column && series.column !== series.name && `from the column "${series.column}"`,
    dates && `${dayText(dates[0])} to ${dayText(dates[dates.length - 1])}`,
    regressorName && `with "${regressorName}" as the regressor`,
  ];
  const notes = [...series.notes, ...sample.notes].map(({ message }) => message).join(' ');
  return [
    { kind: 'prose', id: 'sample', text: `${parts.filter(Boolean).join(', ')}.` },
    ...(notes ? [{ kind: 'prose', id: 'sample-notes', text: notes, tone: 'muted' } as const] : []),
  ];
}
