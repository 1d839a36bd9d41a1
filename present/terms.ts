import type { Criterion, ErrorKind, TestResult } from '../core/types.ts';
import { formatNumber, P_VALUE } from './format.ts';

export const CRITERION_NAMES: Record<Criterion, string> = {
  bic: 'BIC',
  aic: 'AIC',
  hq: 'HQ',
  loglik: 'log-likelihood',
};

export const ERROR_NAMES: Record<ErrorKind, string> = {
  sandwich: 'Robust (sandwich) standard errors',
  hessian: 'Standard errors from the Hessian',
  opg: 'Standard errors from the outer product of the scores',
  bollerslevWooldridge: 'Bollerslev–Wooldridge robust standard errors',
};

export const STARS_NOTE = '*, ** and *** mark estimates that differ from zero at the 10%, 5% and 1% levels.';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `No half-life: shocks do not die out.` */
export const because = (lack: string, cause = ''): string =>
  cause ? `${lack}: ${cause[0].toLowerCase()}${cause.slice(1)}` : `${lack}.`;

/** 0.025 is `2.5%`. */
export function levelName(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

/** For a sentence: `p = 0.031`, or `p < 0.001`. */
export function pText(result: Pick<TestResult, 'p'> | null | undefined): string {
  if (!result) return 'not computable';
  const p = formatNumber(result.p, P_VALUE);
  return p.startsWith('<') ? `p < ${p.slice(1)}` : `p = ${p}`;
}

/** The share is measured by the `regressors` benchmark. */
export const BREAK_WARNING =
  'A persistent GARCH with no break at all shows one in about 36% of samples, so look for a cause before you trust one.';
