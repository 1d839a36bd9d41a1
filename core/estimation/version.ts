/**
 * Raise this with any change that can move an optimum, a note or a stored test. Stored fits of an earlier version stay
 * viewable, count as stale, and are redone by a refit.
 */
export const ESTIMATOR_VERSION = 2;
