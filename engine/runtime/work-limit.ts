import { InputError } from '../../core/errors.ts';

/** The most work that one call may ask for, as the product of its sizes. */
const LIMITS = {
  /** Returns that are drawn and then fitted, as in a Monte Carlo experiment or a bootstrap. */
  fitted: { most: 200_000_000, unit: 'simulated returns to fit' },
  /** Returns in the windows of a backtest, whose fits start from the last and so cost far less. */
  refitted: { most: 20_000_000_000, unit: 'returns to refit' },
  /** Steps of paths that are only drawn. */
  drawn: { most: 1_000_000_000, unit: 'simulated steps' },
};

const grouped = (count: number): string => count.toLocaleString('en-US');

/**
 * Refuses a simulation that would run for hours. `sizes` are its factors by their plural names. The first is the one
 * that the message advises to cut, as in `{ replications: 1000, returns: 2500 }`.
 */
export function limitWork(kind: keyof typeof LIMITS, sizes: Record<string, number>): void {
  const { most, unit } = LIMITS[kind];
  const factors = Object.entries(sizes);
  const work = factors.reduce((product, [, size]) => product * size, 1);
  if (work <= most) return;
  const [[name, size]] = factors;
  const asked = factors.map(([each, count]) => `${grouped(count)} ${each}`).join(' × ');
  const allowed = Math.floor(most / (work / size));
  const advice = allowed > 1 ? `Ask for at most ${grouped(allowed)} ${name}.` : 'Ask for less.';
  throw new InputError(`${asked} is over the limit of ${grouped(most)} ${unit}. ${advice}`);
}
