import { InputError } from '../errors.ts';

/** Hagerud's choice. Engle and Ng use 12. */
export const DEFAULT_LAGS = 8;
export const DEFAULT_LEVEL = 0.05;
export const MAX_LAGS = 100;

/** Refuses lags at which even Engle's test could not be computed. */
export function checkLags(lags: number, n: number): void {
  const most = Math.floor(n / 3);
  if (lags > most) throw new InputError(`${lags} lags are too many for ${n} returns. Use at most ${most}.`);
}
