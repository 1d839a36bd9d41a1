import { arResiduals } from '../diagnostics/autoregression.ts';
import { newsImpactTests } from '../diagnostics/fit-tests.ts';
import { rejects, type Tests } from '../diagnostics/results.ts';
import { seriesTests } from '../diagnostics/series-tests.ts';
import { checkLags, DEFAULT_LAGS, DEFAULT_LEVEL } from '../diagnostics/settings.ts';
import { InputError } from '../errors.ts';
import { checkSample, createFitter } from '../estimation/fit.ts';
import { moments } from '../numeric/statistics.ts';
import { familyOf } from '../spec/spec.ts';
import type { DistributionName, Fit, Region, Sample, TestResult } from '../types.ts';
import { arOrderTrials, meanOfOrder } from './ar-order.ts';
import { rankFits } from './ranking.ts';

export type Verdict = 'homoskedastic' | 'symmetric' | 'asymmetric';

export interface SelectionOptions {
  lags?: number;
  level?: number;
  region?: Region;
}

/** The two steps that need no fit. */
export interface MeanEvidence {
  lags: number;
  level: number;
  /** Step 1: Richardson and Smith's test after each AR order tried. */
  arTrials: (TestResult | null)[];
  arOrder: number;
  /** Step 2: the tests on the residuals of that autoregression, and their kurtosis. */
  residualTests: Tests;
  kurtosis: number;
}

/** Hagerud's procedure on one series, with all that it saw on the way. */
export interface Selection<F extends Fit = Fit> extends MeanEvidence {
  /** Step 3: the tests on GARCH(1,1). Null if the procedure stopped before. */
  garchTests: Tests | null;
  verdict: Verdict;
  /** What the procedure fitted, best first by BIC: nothing, GARCH, or GARCH and the seven asymmetric models. */
  fits: F[];
  /** Where it stopped early: the candidates with t errors, best first by BIC, and the verdict that the best implies. */
  crossCheck: { fits: F[]; verdict: Verdict } | null;
}

/** agarch is his GQARCH. */
export const ASYMMETRIC_FAMILIES = ['egarch', 'gjr', 'tgarch', 'aparch', 'agarch', 'vsarch', 'lstgarch'];

export const SYMMETRY_TESTS = ['lm-quadratic-robust', 'lm-logistic-robust'];

export function verdictImpliedBy(fit: Fit): Verdict {
  const family = familyOf(fit);
  if (family === 'constant') return 'homoskedastic';
  return ASYMMETRIC_FAMILIES.includes(family) ? 'asymmetric' : 'symmetric';
}

export function meanEvidence(returns: Float64Array, lags: number, level: number): MeanEvidence {
  const arTrials = arOrderTrials(returns, lags, level);
  const arOrder = arTrials.length - 1;
  const { kurtosis } = moments(arResiduals(returns, arOrder));
  return { lags, level, arTrials, arOrder, residualTests: seriesTests(returns, lags, arOrder), kurtosis };
}

/** Null where a test that would decide is missing. */
export function verdictOn(residualTests: Tests, garchTests: Tests | null, level: number): Verdict | null {
  if (!residualTests['arch-robust']) return null;
  if (!rejects(residualTests['arch-robust'], level)) return 'homoskedastic';
  if (!garchTests) return null;
  return SYMMETRY_TESTS.some((id) => rejects(garchTests[id], level)) ? 'asymmetric' : 'symmetric';
}

export function selectModel(sample: Sample, options: SelectionOptions = {}): Selection {
  const { lags = DEFAULT_LAGS, level = DEFAULT_LEVEL, region } = options;
  const { returns } = sample;
  checkSample(sample);
  checkLags(lags, returns.length);

  const evidence = meanEvidence(returns, lags, level);
  const { arOrder, residualTests } = evidence;
  if (!residualTests['arch-robust']) {
    throw new InputError(`The test of no ARCH cannot be computed on these returns with ${lags} lags.`);
  }

  const fitter = createFitter(sample, arOrder);
  const ranked = (models: string[], dist: DistributionName): Fit[] => {
    const fits = models.map((model) => fitter.fit({ model, dist, region, mean: meanOfOrder(arOrder) }));
    return rankFits(fits, 'bic').map(({ fit }) => fit);
  };
  // With normal errors, BIC would mistake fat tails for dynamics.
  const crossCheck = (): Selection['crossCheck'] => {
    const plainest = ranked(['constant', 'garch', 'gjr'], 't');
    // Without clustering the richer models are not identified: their searches are long, and what they find is chance.
    const fits =
      plainest[0].model === 'constant' ? plainest : ranked(['constant', 'garch', ...ASYMMETRIC_FAMILIES], 't');
    const [best] = fits;
    return best.status === 'failed' || best.degenerate ? null : { fits, verdict: verdictImpliedBy(best) };
  };

  if (verdictOn(residualTests, null, level) === 'homoskedastic') {
    return { ...evidence, garchTests: null, verdict: 'homoskedastic', fits: [], crossCheck: crossCheck() };
  }
  const [garch] = ranked(['garch'], 'normal');
  if (garch.status === 'failed') throw new InputError(`GARCH could not be fitted. ${garch.notes[0].message}`);
  const garchTests = newsImpactTests(sample, garch);
  if (verdictOn(residualTests, garchTests, level) === 'symmetric') {
    return { ...evidence, garchTests, verdict: 'symmetric', fits: [garch], crossCheck: crossCheck() };
  }
  const fits = ranked(['garch', ...ASYMMETRIC_FAMILIES], 'normal');
  return { ...evidence, garchTests, verdict: 'asymmetric', fits, crossCheck: null };
}
