import { createDistribution } from '../distributions/index.ts';
import { filterFit, scoreContributions, varianceDerivatives } from '../estimation/filter.ts';
import { withScratch } from '../scratch.ts';
import { familyOf, meanOrders } from '../spec.ts';
import type { EstimatedFit, Paths, Sample } from '../types.ts';
import { addedTermTests } from './added-term.ts';
import { ljungBox, richardsonSmith } from './autocorrelation.ts';
import { negatives, product, squares, unitScaled } from './columns.ts';
import { goodnessOfFit } from './goodness-of-fit.ts';
import { nyblom } from './nyblom.ts';
import { type Attempts, computable, type Tests } from './results.ts';
import { residualTests } from './series-tests.ts';
import { DEFAULT_LAGS } from './settings.ts';
import { signBiasTests, simpleSignBiasTests } from './sign-bias.ts';

function armaTerms(fit: EstimatedFit): number {
  const { ar, ma } = meanOrders(fit);
  return ar + ma;
}

/** Engle and Ng's tests and Hagerud's: is the response to news the right shape? */
export function newsImpactTests(sample: Sample, fit: EstimatedFit, paths: Paths = filterFit(sample, fit)): Tests {
  const z = paths.standardised;
  const e = unitScaled(paths.residuals);
  const { w, addedTerm } = varianceDerivatives(sample, fit);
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
  return computable(attempts);
}

/** Every test that applies to the fit. */
export function fitTests(sample: Sample, fit: EstimatedFit, lags = DEFAULT_LAGS): Tests {
  return withScratch(() => {
    const paths = filterFit(sample, fit);
    const z = paths.standardised;
    return {
      ...computable(residualTests(z, lags, armaTerms(fit))),
      ...newsImpactTests(sample, fit, paths),
      ...computable({
        'goodness-of-fit': goodnessOfFit(z, createDistribution(fit.dist, fit.params)),
        nyblom: nyblom(scoreContributions(sample, fit).scores),
      }),
    };
  });
}

/** The catalogue's `GLANCE_TESTS`: one cheap test of each way in which a fit can be wrong. */
export function glanceTests(sample: Sample, fit: EstimatedFit, lags = DEFAULT_LAGS): Tests {
  return withScratch(() => {
    const { standardised: z } = filterFit(sample, fit);
    const { w, addedTerm } = varianceDerivatives(sample, fit);
    return computable({
      'richardson-smith': richardsonSmith(z, lags, armaTerms(fit)),
      'ljung-box-squares': ljungBox(squares(z), lags),
      'sign-bias-robust': addedTermTests(z, w).robust(addedTerm(negatives(z))),
      'goodness-of-fit': goodnessOfFit(z, createDistribution(fit.dist, fit.params)),
    });
  });
}
