import type { Tests } from '../../../core/diagnostics/index.ts';
import { rejects } from '../../../core/diagnostics/results.ts';
import { type Selection, SYMMETRY_TESTS, type Verdict } from '../../../core/selection/guided.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import type { Fit } from '../../../core/types.ts';
import { fixed, formatList, formatNumber } from '../../../present/format.ts';
import { pText } from '../../../present/terms.ts';
import type { StudyFit } from '../../study/types.ts';
import type { Standing } from './selection-winner.ts';
import { levelText } from './test-tables.ts';

export interface Step {
  title: string;
  finding: string;
  tests: Tests;
}

export type SeriesSelection = Selection<StudyFit> & { standing?: Standing | null };

export const ARCH_TESTS = ['arch-robust', 'arch-lm', 'arch-logistic', 'arch-exponential', 'arch-both'];
export const GARCH_TESTS = [...SYMMETRY_TESTS, 'lm-quadratic', 'lm-logistic'];

const VERDICTS: Record<Verdict, string> = {
  homoskedastic: 'a constant variance is not rejected',
  symmetric: 'volatility clusters, and symmetric GARCH is not rejected',
  asymmetric: 'volatility clusters, and answers good and bad news differently',
};

function pick(tests: Tests, ids: string[]): Tests {
  return Object.fromEntries(ids.filter((id) => id in tests).map((id) => [id, tests[id]]));
}

/** The best by the criterion, never a degenerate fit. */
export function bestOf<F extends Fit>(fits: F[], by: 'bic' | 'loglik'): F | undefined {
  return rankFits(fits, by).find(({ best }) => best)?.fit;
}

function meanFinding({ arTrials, arOrder, level }: Selection): string {
  const last = arTrials[arOrder];
  if (rejects(last, level)) {
    return `Autocorrelation remains even after an AR(${arOrder}) (${pText(last)}), the highest order tried. The later steps use it all the same.`;
  }
  return arOrder === 0
    ? `The returns show no autocorrelation (${pText(last)}), so the mean is a constant.`
    : `The returns are autocorrelated (${pText(arTrials[0])}). An AR(${arOrder}) is the first to remove that (${pText(last)}).`;
}

function archFinding({ residualTests, verdict, level, kurtosis }: Selection): string {
  const [robust, engle] = [residualTests['arch-robust'], residualTests['arch-lm']];
  if (verdict !== 'homoskedastic') return `The robust test rejects a constant variance (${pText(robust)}).`;
  const finding = `The robust test does not reject a constant variance (${pText(robust)}), so the procedure stops.`;
  if (!rejects(engle, level)) return finding;
  return `${finding} Engle’s test does reject it (${pText(engle)}). The kurtosis is ${formatNumber(kurtosis, fixed(1))}, and the fatter the tails, the less the robust test can see.`;
}

function symmetryFinding(tests: Tests, verdict: Verdict): string {
  const [quadratic, logistic] = SYMMETRY_TESTS.map((id) => pText(tests[id]));
  const evidence = `(quadratic ${quadratic}, logistic ${logistic})`;
  return verdict === 'asymmetric'
    ? `The robust tests reject symmetric GARCH ${evidence}.`
    : `Neither robust test rejects symmetric GARCH ${evidence}, so the procedure stops.`;
}

function rankingFinding({ fits, level }: SeriesSelection): string {
  const [byBic, byLikelihood] = [bestOf(fits, 'bic'), bestOf(fits, 'loglik')];
  if (!byBic || !byLikelihood) return 'No model gave a usable fit.';
  const winners =
    byBic === byLikelihood
      ? `${byBic.label} is best by both BIC and likelihood.`
      : `${byBic.label} is best by BIC, and ${byLikelihood.label} by likelihood.`;
  const test = byBic.tests['sign-bias-robust'];
  const left = rejects(test, level) ? 'still finds asymmetry' : 'finds no asymmetry';
  const failed = fits.filter(({ status }) => status === 'failed').map(({ label }) => label);
  const failures = failed.length > 0 ? ` ${formatList(failed)} could not be fitted.` : '';
  return `${winners} The robust sign bias test ${left} left by ${byBic.label} (${pText(test)}).${failures}`;
}

/** The steps that the procedure took, with the tests behind each. */
export function selectionSteps(selection: SeriesSelection): Step[] {
  const { residualTests, garchTests, verdict, fits } = selection;
  const steps: Step[] = [
    {
      title: 'Are returns autocorrelated?',
      finding: meanFinding(selection),
      tests: pick(residualTests, ['richardson-smith']),
    },
    { title: 'Does volatility cluster?', finding: archFinding(selection), tests: pick(residualTests, ARCH_TESTS) },
  ];
  if (garchTests) {
    const finding = symmetryFinding(garchTests, verdict);
    steps.push({ title: 'Is GARCH’s symmetry rejected?', finding, tests: pick(garchTests, GARCH_TESTS) });
  }
  if (verdict === 'asymmetric') {
    const tests = pick(bestOf(fits, 'bic')?.tests ?? {}, ['sign-bias-robust']);
    steps.push({ title: 'Which asymmetric model fits best?', finding: rankingFinding(selection), tests });
  }
  return steps;
}

export function selectionConclusion({ verdict, level, arOrder, fits }: SeriesSelection): string {
  const best = bestOf(fits, 'bic');
  const mean = arOrder > 0 ? `an AR(${arOrder}) mean` : 'a constant mean';
  const choice = verdict === 'homoskedastic' ? `a constant variance with ${mean}` : best?.label;
  return `The verdict is ${verdict}: at the ${levelText(level)} level ${VERDICTS[verdict]}.${choice ? ` The procedure chooses ${choice}.` : ''}`;
}

/** Null unless the procedure stopped early and BIC prefers a model of another kind. */
export function disagreement({ verdict, crossCheck }: SeriesSelection): string | null {
  if (!crossCheck || crossCheck.verdict === verdict) return null;
  const ranked = rankFits(crossCheck.fits, 'bic');
  const own = ranked.find(({ fit }) => fit.model.startsWith(verdict === 'homoskedastic' ? 'constant' : 'garch'));
  const lead = own?.delta ? `, ahead of ${own.fit.label} by ${formatNumber(own.delta, fixed(1))}` : '';
  const advice =
    crossCheck.verdict === 'homoskedastic'
      ? 'Once fat tails are allowed for, the clustering may be too weak to be worth a model.'
      : 'The robust tests have little power on fat-tailed returns, so do not take the early stop as proof that the simpler model is enough.';
  return `The ranking disagrees. With t innovations, BIC prefers ${ranked[0].fit.label}${lead}. ${advice}`;
}
