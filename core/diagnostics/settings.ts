/** Hagerud's choice. Engle and Ng use 12. */
export const DEFAULT_LAGS = 8;
export const DEFAULT_LEVEL = 0.05;
export const MAX_LAGS = 100;
