import { testInfo } from '../../core/diagnostics/catalogue.ts';
import { type CheckId, checkOutcomes } from '../../core/diagnostics/checks.ts';
import { likeliestBreak } from '../../core/diagnostics/nyblom.ts';
import { scoreContributions } from '../../core/estimation/filter.ts';
import { SHORT_SAMPLE } from '../../core/estimation/findings.ts';
import { catalogue } from '../../core/models/index.ts';
import { familyOf, meanOrders } from '../../core/spec/spec.ts';
import type { DistributionName } from '../../core/types.ts';
import { formatList } from '../../present/format.ts';
import { pText } from '../../present/terms.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import type { Analysis } from '../study/types.ts';
import { caution, modelFlags, placeOf, startOn, varied } from './reason.ts';
import type { Reason, Remedy } from './types.ts';

type Subject = Pick<Analysis, 'sample' | 'fits'> & { fit: EstimatedStudyFit };

/** Andrews' trimming: a break is looked for in the middle 70% of the sample. */
const TRIMMED = 0.15;
const LARGEST_AR_ORDER = 5;

/** The models that have not been tried, beside this one. */
export function tryModels({ fits, fit }: Subject, advice: string, models: string[]): Remedy | undefined {
  const addModels = models.filter((name) => !fits.some((each) => [each.model, familyOf(each)].includes(name)));
  if (addModels.length === 0) return undefined;
  return varied(advice, `${modelFlags(fit, addModels)} --dist ${fit.dist}`, { addModels });
}

export function tryDistributions({ fits }: Subject, wanted: DistributionName[]): Remedy | undefined {
  const tried = [...new Set(fits.map(({ dist }) => dist))];
  const added = wanted.filter((dist) => !tried.includes(dist));
  if (added.length === 0) return undefined;
  const dists = [...tried, ...added];
  return varied(`Try ${formatList(added)} innovations`, `--dist ${dists.join(',')}`, { dists });
}

/** Starts the sample where the parameters most probably changed. */
export function startAfterBreak({ sample, fit }: Subject): Remedy {
  const margin = Math.max(SHORT_SAMPLE, Math.ceil(TRIMMED * fit.n));
  const row = sample.dates && likeliestBreak(scoreContributions(sample, fit).scores, margin);
  return row ? startOn(placeOf(sample, fit.condition + row)) : { advice: 'Compare sub-samples' };
}

function moreLags({ fit }: Subject): string[] {
  const family = catalogue().find(({ name }) => name === familyOf(fit));
  const hasLags = family && family.maxNewsLags > 1 && family.maxVarianceLags > 1;
  return hasLags ? [`${family.name}(2,1)`, `${family.name}(1,2)`] : ['garch'];
}

const REMEDIES: Record<CheckId, (subject: Subject) => Remedy> = {
  mean({ fit }) {
    const order = meanOrders(fit).ar;
    const mean = order < LARGEST_AR_ORDER ? `ar(${order === 0 ? 1 : LARGEST_AR_ORDER})` : 'arma(1,1)';
    return varied(order === 0 ? 'Add an AR term' : `Try an ${mean} mean`, `--mean '${mean}'`, { means: [mean] });
  },
  clustering: (subject) => tryModels(subject, 'Add a lag', moreLags(subject)) ?? startAfterBreak(subject),
  asymmetry: (subject) =>
    tryModels(subject, 'Try asymmetric models', ['gjr', 'egarch']) ??
    tryModels(subject, 'Try a flexible news impact curve', ['pnp']) ??
    startAfterBreak(subject),
  distribution: (subject) =>
    tryDistributions(subject, ['t', 'skew-t']) ??
    tryDistributions(subject, ['ged', 'skew-ged']) ??
    tryDistributions(subject, ['jsu', 'nig']) ?? {
      advice: 'Take value at risk from the residuals',
      flags: 'forecast --shocks residuals',
    },
  stability: startAfterBreak,
};

export const remedyFor = (check: CheckId, subject: Subject): Remedy => REMEDIES[check](subject);

const FINDINGS: Record<CheckId, string> = {
  mean: 'The residuals are still autocorrelated',
  clustering: 'The residuals still show volatility clustering',
  asymmetry: 'The model misses some of the difference between good and bad news',
  distribution: 'The residuals do not follow the fitted distribution, so its value at risk may be off',
  stability: 'The parameters are not constant through the sample',
};

/** The checks that the fit fails, and those that could not be made. */
export function checkReasons(subject: Subject): Reason[] {
  const outcomes = checkOutcomes(subject.fit.tests);
  const reasons = outcomes.flatMap(({ check, decidedBy, adjustedP, failed }) => {
    if (!failed || !decidedBy) return [];
    const evidence = `${testInfo(decidedBy.test).title}, adjusted ${pText({ p: adjustedP ?? 0 })}`;
    return caution(
      `check-${check.id}`,
      check.fault,
      `${FINDINGS[check.id]} (${evidence}).`,
      remedyFor(check.id, subject),
    );
  });
  const unmade = outcomes.flatMap(({ check, decidedBy }) => (decidedBy ? [] : check.id));
  if (unmade.length === 0) return reasons;
  const message = `No test could be made of the ${formatList(unmade)}: the returns are too few or too uniform.`;
  return [...reasons, caution('untested', 'not fully tested', message, { advice: 'Use a longer sample' })];
}
