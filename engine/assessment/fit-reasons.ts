import { mixtureProbabilities } from '../../core/diagnostics/probabilities.ts';
import { createDistribution } from '../../core/distributions/index.ts';
import { filterFit } from '../../core/estimation/filter.ts';
import { meanLeavesBand } from '../../core/forecast/headline.ts';
import { variance as varianceOf } from '../../core/numeric/statistics.ts';
import { TIE } from '../../core/selection/ranking.ts';
import { familyOf, hasLongMemory, parameterNames, parseSpec } from '../../core/spec/spec.ts';
import type { Criterion } from '../../core/types.ts';
import { NO_CLUSTERING } from '../../present/assessment.ts';
import { fixed, formatNumber } from '../../present/format.ts';
import { volatilityText } from '../../present/units.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import type { Analysis } from '../study/types.ts';
import { startAfterBreak, tryDistributions, tryModels } from './check-reasons.ts';
import { caution, leaveOut, modelFlags, placeOf, unreliable, varied } from './reason.ts';
import type { Reason, Remedy } from './types.ts';

export interface Subject extends Analysis {
  fit: EstimatedStudyFit;
  /** The fits that may be named best, best first. */
  eligible: EstimatedStudyFit[];
  by: Criterion;
}

export const NOT_STATIONARY = ['not-stationary', 'explosive-variance'];

/** An outlier counts if the fitted distribution gives one in fewer than this share of samples. */
const IMPROBABLE = 0.005;
/** A volatility this many times another is no longer the same story. */
const FAR_APART = 2;
/** One large return can treble volatility overnight. Nothing lowers it that fast. */
const SUDDEN_RISE = 3;
const RECENT_ROWS = 21;
const YEAR_AHEAD = 252;

const noteOf = ({ notes }: EstimatedStudyFit, code: string): string | undefined =>
  notes.find((note) => note.code === code)?.message;

const settles = (fit: EstimatedStudyFit): boolean => !NOT_STATIONARY.some((code) => noteOf(fit, code));

/** A long memory draws no such note, and yet has no unconditional variance. */
const isStationary = (fit: EstimatedStudyFit): boolean => settles(fit) && !hasLongMemory(fit);

function only(fit: EstimatedStudyFit): Remedy {
  const { label, model, dist } = fit;
  return varied(`Use ${label}`, `${modelFlags(fit)} --dist ${dist}`, { models: [model], dists: [dist] });
}

function keepStationary(subject: Subject): Remedy {
  // The region bounds persistence, which a variance can outgrow where the state is its root or another power.
  if (subject.study.region !== 'stationary' && noteOf(subject.fit, 'not-stationary')) {
    return varied('Use the stationary region', '--region stationary', { region: 'stationary' });
  }
  const rival = subject.eligible.find(isStationary);
  return rival ? only(rival) : (tryModels(subject, 'Try GARCH', ['garch']) ?? startAfterBreak(subject));
}

function stationaryRival({ eligible, fit, by }: Subject): string {
  const rival = eligible.find(isStationary);
  if (!rival || settles(fit)) return '';
  const key = by === 'loglik' ? 'logLik' : by;
  const behind = formatNumber(Math.abs(rival[key] - fit[key]), fixed(1));
  return ` The best stationary fit is ${rival.label}, ${behind} points ${eligible.indexOf(rival) < eligible.indexOf(fit) ? 'ahead' : 'behind'}.`;
}

function stationarityReasons(subject: Subject): Reason[] {
  const { fit, sample } = subject;
  const [rival, remedy] = [stationaryRival(subject), (): Remedy => keepStationary(subject)];
  if (meanLeavesBand(sample, fit)) {
    const message = `Within 21 periods its mean forecast lies above its own 90% band, driven by paths that almost never happen.${rival}`;
    return [unreliable('explosive-forecast', 'the forecast explodes', message, remedy())];
  }
  if (noteOf(fit, 'not-stationary')) {
    const message = `Persistence is ${fit.persistence === null ? 'infinite' : formatNumber(fit.persistence, fixed(4))}, so shocks never die out and long forecasts mean little.${rival}`;
    return [caution('not-stationary', 'not stationary', message, remedy())];
  }
  if (!noteOf(fit, 'explosive-variance')) return [];
  const message = `Its expected variance grows without limit, so long forecasts mean little.${rival}`;
  return [caution('explosive-variance', 'not stationary', message, remedy())];
}

/** Whether a constant variance, with the fit's mean and any of the study's distributions, ties with it or beats it. */
function constantDoesAsWell({ fit, fits, by }: Subject): boolean {
  if (familyOf(fit) === 'constant' && !fit.varianceX)
    return fits.some((each) => isEstimated(each) && familyOf(each) !== 'constant');
  if (noteOf(fit, NO_CLUSTERING)) return true;
  // Without a penalty for parameters, no constant could tie.
  const criterion = by === 'loglik' ? 'bic' : by;
  return fits.filter(isEstimated).some((each) => {
    if (each.constantLogLik === undefined || each.degenerate || each.mean !== fit.mean) return false;
    const { dist, mean, meanX } = each;
    const k = parameterNames(parseSpec({ model: 'constant', dist, mean, meanX })).length;
    const penalty = (fit[criterion] + 2 * fit.logLik) / Math.max(fit.k, 1);
    return penalty * k - 2 * each.constantLogLik < fit[criterion] + TIE;
  });
}

function clusteringReasons(subject: Subject): Reason[] {
  if (!constantDoesAsWell(subject)) return [];
  const level = volatilityText(varianceOf(subject.sample.returns), subject.sample);
  const message = `A constant variance does as well, so the ranking says little. The sample's volatility is ${level}.`;
  const remedy = tryModels(subject, 'Add the constant variance', ['constant']) ?? {
    advice: 'Use the constant variance',
  };
  return [caution(NO_CLUSTERING, 'no clustering', message, remedy)];
}

function outlierReasons(subject: Subject): Reason[] {
  const { fit, sample, study } = subject;
  if (!noteOf(fit, 'outlier')) return [];
  const paths = filterFit(sample, fit);
  const { standardised } = paths;
  const row = standardised.reduce((most, z, t) => (Math.abs(z) > Math.abs(standardised[most]) ? t : most), 0);
  const z = standardised[row];
  const below = mixtureProbabilities(fit, paths)?.[row] ?? createDistribution(fit.dist, fit.params).cdf(z);
  if (Math.min(below, 1 - below) > IMPROBABLE / 2 / fit.n) return [];
  const when = placeOf(sample, fit.condition + row);
  const message = `The return on ${when} lies ${Math.abs(z).toFixed(0)} standard deviations out, beyond what the fitted distribution allows.`;
  const canLeaveOut = sample.dates && subject.series.kind === 'return' && !study.sample.resample;
  const remedy =
    tryDistributions(subject, ['t']) ??
    (canLeaveOut ? leaveOut([when], study.sample.exclude) : { advice: 'Check it against the source' });
  return [caution('outlier', 'an outlier', message, remedy)];
}

/** The fit's own notes that bear on its use. A parameter on a bound, by itself, does not. */
const NOTED: Record<string, { brief: string; remedy(subject: Subject): Remedy }> = {
  'heavy-tails': {
    brief: 'very heavy tails',
    remedy: (subject) => tryDistributions(subject, ['ged', 'skew-ged']) ?? startAfterBreak(subject),
  },
  flat: {
    brief: 'a flat likelihood',
    remedy: (subject) => tryModels(subject, 'Try a simpler model', ['garch']) ?? { advice: 'Prefer a simpler model' },
  },
  unidentified: {
    brief: 'redundant parameters',
    remedy: () => ({ advice: 'Take one of them out of the equation, or hold it fixed' }),
  },
  'not-known-beforehand': { brief: 'it cannot forecast', remedy: () => ({ advice: 'Give that regressor a lag' }) },
  'dummy-regressor': {
    brief: 'a dummy is read late',
    remedy: () => ({ advice: 'Make it a regressor in the variance' }),
  },
  'outside-region': { brief: 'outside the region', remedy: () => ({ advice: 'Fix other values' }) },
};

function notedReasons(subject: Subject): Reason[] {
  return subject.fit.notes.flatMap(({ code, message }) =>
    Object.hasOwn(NOTED, code) ? caution(code, NOTED[code].brief, message, NOTED[code].remedy(subject)) : [],
  );
}

/** Whether a variance lies far below all the others, or above them by `rise` in volatility. */
const isOutside = (variance: number, others: number[], rise = FAR_APART): boolean =>
  variance > rise ** 2 * Math.max(...others) || variance < Math.min(...others) / FAR_APART ** 2;

/** Sets the forecast beside what the returns themselves show. */
function plausibilityReasons(subject: Subject): Reason[] {
  const { fit, sample } = subject;
  const { nextVariance, longRunVariance, persistence } = fit;
  const { returns } = sample;
  const whole = varianceOf(returns);
  const text = (variance: number): string => volatilityText(variance, sample);
  const last = returns.subarray(-RECENT_ROWS);
  const recent = last.reduce((sum, value) => sum + value * value, 0) / last.length;
  if (isOutside(nextVariance, [recent, whole], SUDDEN_RISE)) {
    const message = `It puts volatility now at ${text(nextVariance)}, against ${text(recent)} over the last ${RECENT_ROWS} returns and ${text(whole)} over the sample.`;
    return [caution('implausible-volatility', 'volatility now is implausible', message, startAfterBreak(subject))];
  }
  if (longRunVariance === null || persistence === null) return [];
  const ahead = longRunVariance + Math.abs(persistence) ** YEAR_AHEAD * (nextVariance - longRunVariance);
  if (!isOutside(ahead, [nextVariance, whole])) return [];
  const message = `Its forecast heads for ${text(longRunVariance)}, against ${text(whole)} over the sample, so long forecasts are uncertain.`;
  return [caution('implausible-long-run', 'long forecasts are uncertain', message, startAfterBreak(subject))];
}

/** What the estimates themselves show to be wrong. */
export function fitReasons(subject: Subject): Reason[] {
  const { fit } = subject;
  if (fit.degenerate) {
    const [best] = subject.eligible;
    const remedy = best ? only(best) : { advice: 'Compare it with other models' };
    return [unreliable('degenerate', 'a degenerate fit', fit.notes[0].message, remedy)];
  }
  const all = [stationarityReasons, clusteringReasons, plausibilityReasons, outlierReasons, notedReasons];
  return all.flatMap((reasonsOf) => reasonsOf(subject));
}
