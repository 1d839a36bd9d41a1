import type { ReactNode } from 'react';

const HEIGHT = 20;

export function Sparkline({ values }: { values: number[] }): ReactNode {
  if (values.length < 2) return null;
  const low = Math.min(...values);
  const range = Math.max(...values) - low || 1;
  const points = values.map((value, x) => `${x},${(HEIGHT * (1 - (value - low) / range)).toFixed(1)}`);
  return (
    <svg className="sparkline" viewBox={`0 0 ${values.length - 1} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden>
      <polyline points={points.join(' ')} />
    </svg>
  );
}
