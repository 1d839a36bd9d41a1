import type { EstimatedFit, Params } from '../types.ts';

/** All that a table of estimates lists: the parameters, and those that follow from them. */
export const estimatesOf = ({ params, implied }: EstimatedFit): Params => ({ ...params, ...implied });
