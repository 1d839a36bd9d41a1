import { familyOf, hasComponents, hasLongMemory } from '../../core/spec/spec.ts';
import { specTitle } from '../../core/spec/title.ts';
import type { Criterion } from '../../core/types.ts';
import { firstFew } from '../../importer/wording.ts';
import { lacksClustering } from '../../present/assessment.ts';
import { fixed, formatNumber, percent } from '../../present/format.ts';
import { CRITERION_NAMES } from '../../present/terms.ts';
import { annualText, periodName } from '../../present/units.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import { isNearlyIntegrated } from '../model/persistence.ts';
import { type Leader, leaderOf } from '../model/scores.ts';
import type { Analysis } from '../study/types.ts';
import type { Assessment } from './types.ts';

/** Tied models whose volatilities differ by less than this share tell one story. */
const IMMATERIAL = 0.1;

/** Kass and Raftery's steps for twice the log of a Bayes factor. */
function leadInWords(lead: number): string {
  if (lead < 6) return 'a modest lead';
  return lead < 10 ? 'a clear lead' : 'a decisive lead';
}

function tieSentence({ sample }: Analysis, [least, most]: [number, number]): string {
  const [low, high] = [annualText(least, sample), annualText(most, sample)];
  const range = low === high ? `They all put volatility now at ${low}` : `They put volatility now at ${low} to ${high}`;
  return `${range} a year, so the choice ${most > (1 + IMMATERIAL) * least ? 'matters' : 'hardly matters'}.`;
}

function verdict(analysis: Analysis, { fit, runnerUp }: Leader, by: Criterion, assessment: Assessment): string {
  const candidates = analysis.fits.length;
  const name = `${specTitle(fit)} (${fit.label})`;
  if (!runnerUp)
    return `${name} is the only ${candidates > 1 ? `usable fit among ${candidates} candidates` : 'candidate'}.`;
  const best = `The best of ${candidates} models by ${CRITERION_NAMES[by]} is ${name}`;
  const { tied, tiedVolatility } = assessment;
  if (tied.length > 1 && tiedVolatility) {
    return `${best}, but it is tied with ${firstFew(tied.slice(1), String, 3)}, within 2 points. ${tieSentence(analysis, tiedVolatility)}`;
  }
  const judgement = by === 'loglik' ? 'with no penalty for parameters' : leadInWords(runnerUp.lead);
  return `${best}, ${formatNumber(runnerUp.lead, fixed(1))} points ahead of ${runnerUp.fit.label}: ${judgement}.`;
}

function longMemoryClause(d: number): string {
  const pace = d >= 1 ? 'never dies out' : d > 0 ? 'fades slowly, with a long memory' : 'is soon forgotten';
  return `${pace} (d = ${formatNumber(d, fixed(2))})`;
}

function memoryClause(fit: EstimatedStudyFit, period: string): string {
  const { halfLife, persistence, n } = fit;
  if (hasLongMemory(fit)) return longMemoryClause(fit.params.d);
  if (halfLife === null) return (persistence ?? 0) >= 1 ? 'never dies out' : 'has no half-life';
  if (halfLife > n) return 'takes longer than the whole sample to halve';
  if (isNearlyIntegrated(fit)) return `halves in roughly ${Number(halfLife.toPrecision(2))} ${period}`;
  return `halves in ${formatNumber(halfLife, fixed(halfLife < 10 ? 1 : 0))} ${period}`;
}

/** Says how large the asymmetry is, so that a slight one does not pass for a finding. */
function asymmetryClause(ratio: number): string {
  const [more, less, excess] = ratio > 1 ? ['fall', 'rise', ratio - 1] : ['rise', 'fall', 1 / ratio - 1];
  if (excess < 0.01) return 'falls and rises move volatility alike';
  return `a large ${more} leaves the variance ${formatNumber(excess, percent(0))} higher than an equal ${less} does`;
}

function behaviour(fit: EstimatedStudyFit, period: string, assessment: Assessment): string {
  if (assessment.grade === 'unreliable') return 'That ranking is not to be relied on yet.';
  if (familyOf(fit) === 'constant') return 'In that model, volatility is constant.';
  if (lacksClustering(assessment)) return 'A constant variance does as well, so its variance parameters mean little.';
  const memory = `${hasComponents(fit) ? 'the lasting part of ' : ''}a shock to volatility ${memoryClause(fit, period)}`;
  return `In ${assessment.tied.length > 1 ? 'the best' : 'that model'}, ${fit.asymmetry === null ? memory : `${asymmetryClause(fit.asymmetry)}, and ${memory}`}.`;
}

/** Which model wins and by how much, and what it says. The assessment says whether it can be trusted. */
export function conclusion(analysis: Analysis, by: Criterion, assessment: Assessment): string {
  const { fits, sample } = analysis;
  if (fits.length === 0) return 'No model has been fitted yet.';
  const leader = leaderOf(fits, by);
  if (!leader) return 'No model can be named the best, because every fit failed or is degenerate.';
  return `${verdict(analysis, leader, by, assessment)} ${behaviour(leader.fit, periodName(sample), assessment)}`;
}
