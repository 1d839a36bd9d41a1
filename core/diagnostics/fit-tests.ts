import { createDistribution } from '../distributions/index.ts';
import { filterFit, scoreContributions, type VarianceDerivatives, varianceDerivatives } from '../estimation/filter.ts';
import { structureOf } from '../likelihood/structure.ts';
import { blankColumn, withScratch } from '../numeric/scratch.ts';
import { familyOf, meanOrders } from '../spec/spec.ts';
import type { EstimatedFit, Paths, Sample, TestResult } from '../types.ts';
import { addedTermTests } from './added-term.ts';
import { ljungBox, richardsonSmith } from './autocorrelation.ts';
import { negatives, product, squares, unitScaled } from './columns.ts';
import { goodnessOfFit } from './goodness-of-fit.ts';
import { nyblom } from './nyblom.ts';
import { mixtureProbabilities } from './probabilities.ts';
import { type Attempts, computable, type Tests } from './results.ts';
import { residualTests } from './series-tests.ts';
import { DEFAULT_LAGS } from './settings.ts';
import { laggedBiasTest, percentileBiasTest, signBiasTests, simpleSignBiasTests } from './sign-bias.ts';

function armaTerms(fit: EstimatedFit): number {
  const { ar, ma } = meanOrders(fit);
  return ar + ma;
}

/** ∂ ln h / ∂τ for a term added to an ARCH equation at each of its lags. Before the sample the term is 0. */
function atEachLag(term: Float64Array, h: Float64Array, lags: number): Float64Array[] {
  return Array.from({ length: lags }, (_, i) => {
    const column = blankColumn(h.length).fill(0, 0, i + 1);
    for (let t = i + 1; t < h.length; t++) column[t] = term[t - i - 1] / h[t];
    return column;
  });
}

function distributionTest(fit: EstimatedFit, paths: Paths): TestResult | null {
  const probabilities = mixtureProbabilities(fit, paths);
  return probabilities
    ? goodnessOfFit(probabilities, { quantile: (p) => p })
    : goodnessOfFit(paths.standardised, createDistribution(fit.dist, fit.params));
}

/** Engle and Ng's tests and Hagerud's: is the response to news the right shape? */
export function newsImpactTests(
  sample: Sample,
  fit: EstimatedFit,
  paths: Paths = filterFit(sample, fit),
  { w, addedTerm }: VarianceDerivatives = varianceDerivatives(sample, fit),
): Tests {
  const z = paths.standardised;
  const e = unitScaled(paths.residuals);
  const { plain, robust } = addedTermTests(z, w);
  const h = unitScaled(paths.variances);
  const attempts: Attempts = {
    ...signBiasTests(e, z, w),
    ...simpleSignBiasTests(e, z),
    'sign-bias-robust': robust(addedTerm(negatives(z))),
    // The regression of e² on [1, h] gives (0, 1) just when z² − 1 is uncorrelated with h and h².
    'pagan-sabau': plain(h, squares(h)),
  };
  if (familyOf(fit) === 'garch') {
    const squared = squares(e);
    const terms = [
      ['lm-quadratic', e],
      ['lm-logistic', product(squared, e)],
      ['lm-exponential', squares(squared)],
    ] as const;
    for (const [id, term] of terms) {
      const x = addedTerm(term);
      attempts[id] = plain(x);
      attempts[`${id}-robust`] = robust(x);
    }
  }
  if (familyOf(fit) === 'arch') {
    const squared = squares(e);
    const terms = [
      ['lm-logistic-arch', product(squared, e)],
      ['lm-exponential-arch', squares(squared)],
    ] as const;
    for (const [id, term] of terms) {
      const x = atEachLag(term, h, structureOf(fit).p);
      attempts[id] = plain(...x);
      attempts[`${id}-robust`] = robust(...x);
    }
  }
  return computable(attempts);
}

/** Every test that applies to the fit. */
export function fitTests(sample: Sample, fit: EstimatedFit, lags = DEFAULT_LAGS): Tests {
  return withScratch(() => {
    const paths = filterFit(sample, fit);
    const z = paths.standardised;
    const e = unitScaled(paths.residuals);
    const derivatives = varianceDerivatives(sample, fit);
    return {
      ...computable(residualTests(z, lags, armaTerms(fit))),
      ...newsImpactTests(sample, fit, paths, derivatives),
      ...computable({
        'joint-bias-lags': laggedBiasTest(e, z, derivatives.w, lags),
        'percentile-bias': percentileBiasTest(e, z, derivatives.w),
        'goodness-of-fit': distributionTest(fit, paths),
        nyblom: nyblom(scoreContributions(sample, fit).scores),
      }),
    };
  });
}

/** The tests of `CHECKS`, which are cheap enough for every fit of a ranking. */
export function glanceTests(sample: Sample, fit: EstimatedFit, lags = DEFAULT_LAGS): Tests {
  return withScratch(() => {
    const paths = filterFit(sample, fit);
    const { standardised: z, residuals } = paths;
    const { w, addedTerm } = varianceDerivatives(sample, fit);
    const { robust } = addedTermTests(z, w);
    const e = familyOf(fit) === 'garch' && unitScaled(residuals);
    return computable({
      'richardson-smith': richardsonSmith(z, lags, armaTerms(fit)),
      'ljung-box-squares': ljungBox(squares(z), lags),
      'sign-bias-robust': robust(addedTerm(negatives(z))),
      ...(e && {
        'lm-quadratic-robust': robust(addedTerm(e)),
        'lm-logistic-robust': robust(addedTerm(product(squares(e), e))),
      }),
      'goodness-of-fit': distributionTest(fit, paths),
      nyblom: nyblom(scoreContributions(sample, fit).scores),
    });
  });
}
