import type { ReactNode } from 'react';

const HEIGHT = 20;

/** `fromZero` keeps a volatility that hardly moved from looking like one that doubled. */
export function Sparkline({ values, fromZero }: { values: number[]; fromZero?: boolean }): ReactNode {
  if (values.length < 2) return null;
  const low = fromZero ? 0 : Math.min(...values);
  const range = Math.max(...values) - low || 1;
  const points = values.map((value, x) => `${x},${(HEIGHT * (1 - (value - low) / range)).toFixed(1)}`);
  return (
    <svg className="sparkline" viewBox={`0 0 ${values.length - 1} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden>
      <polyline points={points.join(' ')} />
    </svg>
  );
}
