import { formatCount } from '../../../present/format.ts';
import { periodName, returnUnit } from '../../model/words.ts';
import type { PreparedSample, SampleUnit } from '../../types.ts';

/** 0.025 is `2.5%`. */
export function levelName(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

export function varianceUnit(unit: SampleUnit): string {
  return `${returnUnit({ unit })}²`;
}

/** `1 day`, `21 days`. */
export function periodCount(count: number, sample: Pick<PreparedSample, 'periodsPerYear' | 'dates'>): string {
  return formatCount(count, periodName(sample).slice(0, -1));
}
