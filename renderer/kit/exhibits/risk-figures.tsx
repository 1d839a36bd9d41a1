import type { ReactNode } from 'react';
import type { SeriesStatus } from '../../../engine/routine/api.ts';
import { fixed, formatNumber, MISSING, percent, significant } from '../../../present/format.ts';
import { annualText } from '../../../present/units.ts';

type Measure = 'valueAtRisk' | 'expectedShortfall';

/** In percent of a long position, or in the points of a series of differences. */
export const lossOf = (status: SeriesStatus, measure: Measure): number | null =>
  (status.positionLoss ?? status)[measure];

export function lossText(status: SeriesStatus, measure: Measure): string {
  const loss = lossOf(status, measure);
  if (loss === null) return MISSING;
  if (status.unit === 'points') return `${formatNumber(loss, significant(3))} points`;
  return `${formatNumber(loss, Math.abs(loss) < 0.1 ? significant(2) : fixed(2))}%`;
}

export function volatilityText(volatility: number | null, { unit }: SeriesStatus): string {
  return volatility === null || unit === null ? MISSING : annualText(volatility, { unit });
}

/** Over the last update, as a share of the volatility before it. */
export function volatilityChange({ volatility, previousVolatility }: SeriesStatus): number | null {
  return volatility !== null && previousVolatility ? volatility / previousVolatility - 1 : null;
}

export function VolatilityChange({ status }: { status: SeriesStatus }): ReactNode {
  const change = volatilityChange(status);
  if (change === null) return null;
  const jumped = status.alerts.some(({ code }) => code === 'volatility-jump');
  const size = formatNumber(Math.abs(change), percent(0));
  return (
    <span
      className={jumped ? 'tone-warn' : 'muted'}
      title={`From ${volatilityText(status.previousVolatility, status)}`}
    >
      {size === '0%' ? size : `${change > 0 ? '+' : '−'}${size}`}
    </span>
  );
}
