import { formatCount } from '../../../present/format.ts';
import type { PreparedSample, Unit } from '../../types.ts';
import { periodName } from '../words.ts';

/** 0.025 is `2.5%`. */
export function levelName(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

export function varianceUnit(unit: Unit): string {
  return unit === 'percent' ? '%²' : 'decimal²';
}

/** `1 day`, `21 days`. */
export function periodCount(count: number, sample: Pick<PreparedSample, 'periodsPerYear' | 'dates'>): string {
  return formatCount(count, periodName(sample).slice(0, -1));
}
