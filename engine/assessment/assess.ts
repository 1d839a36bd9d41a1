import { glanceTests } from '../../core/diagnostics/index.ts';
import { rankFits, TIE } from '../../core/selection/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import { formatCount, formatList } from '../../present/format.ts';
import { GRADES, reasonsInBrief } from '../../present/grades.ts';
import { annualised } from '../../present/units.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import type { Analysis } from '../study/types.ts';
import { checkReasons } from './check-reasons.ts';
import { type Data, dataReasons } from './data-reasons.ts';
import { fitReasons, NOT_STATIONARY } from './fit-reasons.ts';
import { caution, unreliable, varied } from './reason.ts';
import type { Assessment, Grade, Reason, Remedy } from './types.ts';

/** Raise this with any change to the rules or their wording, since a portfolio keeps each run's assessment. */
export const ASSESSMENT_VERSION = 1;

const REFIT: Remedy = { advice: 'Refit', flags: 'volbench refit', action: { kind: 'refit' } };

const isGrave = ({ grade }: Reason): boolean => grade === 'unreliable';

function noEligibleFit({ fits, study }: Analysis, ofData: Reason[]): Reason {
  const [commonest] = [...Map.groupBy(fits, ({ notes }) => notes[0].code).values()].sort((a, b) => b.length - a.length);
  const subject = fits.length === 1 ? fits[0].label : `${commonest.length} of the ${fits.length} fits`;
  const message = `No fit may be named best. For ${subject}: ${commonest[0].notes[0].message}`;
  const reason = unreliable(
    'no-eligible-fit',
    'no usable fit',
    message,
    study.region === 'free'
      ? varied('Use the positive region', '--region positive', { region: 'positive' })
      : varied('Try simple models', '--models constant,garch --dist normal', {
          addModels: ['constant', 'garch'],
          dists: ['normal'],
        }),
  );
  // A fault of the data is the likelier cause, and its remedy the better one.
  const cause = ofData.find(isGrave);
  return cause ? { ...cause, code: reason.code, brief: reason.brief, message } : reason;
}

function runReasons({ pending = 0, outdated }: Analysis): Reason[] {
  const unfinished = `${formatCount(pending, 'candidate has', 'candidates have')} not been fitted, so the best model may yet change.`;
  const earlier = 'These fits come from an earlier estimator, whose optima and warnings have been corrected since.';
  return [
    ...(outdated ? [caution('outdated', 'an earlier estimator', earlier, REFIT)] : []),
    ...(pending > 0 ? [caution('unfinished', 'unfinished', unfinished, { ...REFIT, advice: 'Finish the study' })] : []),
  ];
}

function summaryOf(grade: Grade, reasons: Reason[]): string {
  return `${GRADES[grade].title}: ${formatList(reasonsInBrief({ grade, reasons })) || 'no problem was found'}.`;
}

/** An earlier estimator stored fewer tests. */
function withChecks(fit: EstimatedStudyFit, { outdated, sample, study }: Analysis): EstimatedStudyFit {
  return outdated ? { ...fit, tests: glanceTests(sample, fit, study.lags) } : fit;
}

/** Grades a study's result on a series: that of its best fit by the criterion, or of the one that is given. */
export function assess(analysis: Analysis, by: Criterion = 'bic', chosen?: EstimatedStudyFit): Assessment {
  const { fits, sample } = analysis;
  const ranked = rankFits(fits.filter(isEstimated), by).filter(({ fit }) => !fit.degenerate);
  const eligible = ranked.map(({ fit }) => fit);
  const tied = ranked.flatMap(({ fit, delta }) => ((delta ?? 0) <= TIE ? fit : []));
  const volatilities = tied.map(({ nextVariance }) => annualised(nextVariance, sample));
  const fit = chosen ?? eligible.at(0);

  const ofData = dataReasons(analysis);
  const subject = fit && { ...analysis, fit: withChecks(fit, analysis), eligible, by };
  const ofFit = subject ? [...fitReasons(subject), ...(subject.fit.degenerate ? [] : checkReasons(subject))] : [];
  // Faulty data upset every test, and a list of their symptoms would bury the cause.
  const isMasked = ofData.some(isGrave);
  const shown = ofFit.filter((reason) => !isMasked || isGrave(reason) || NOT_STATIONARY.includes(reason.code));
  const lack = !fit && fits.length > 0 ? [noEligibleFit(analysis, ofData)] : [];
  const reasons = [...ofData, ...lack, ...runReasons(analysis), ...shown].sort((a, b) => +isGrave(b) - +isGrave(a));
  const grade = fit ? (reasons.at(0)?.grade ?? 'good') : 'unreliable';
  return {
    grade,
    summary: fits.length > 0 ? summaryOf(grade, reasons) : 'No model has been fitted yet.',
    reasons,
    model: fit?.label ?? null,
    tied: tied.map(({ label }) => label),
    tiedVolatility: tied.length > 0 ? [Math.min(...volatilities), Math.max(...volatilities)] : null,
  };
}

/** An assessment with what the rows since its sample show. What was wrong with that sample stays in the estimates. */
export function withLaterData(assessment: Assessment, later: Data): Assessment {
  const fresh = dataReasons(later);
  const earlier = assessment.reasons.filter(({ code }) => !fresh.some((reason) => reason.code === code));
  const reasons = [...fresh, ...earlier].sort((a, b) => +isGrave(b) - +isGrave(a));
  const grade = reasons.at(0)?.grade ?? assessment.grade;
  return { ...assessment, grade, summary: summaryOf(grade, reasons), reasons };
}
