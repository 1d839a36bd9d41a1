import { createDistribution } from '../distributions/index.ts';
import { filterFit, varianceDerivatives } from '../estimation/filter.ts';
import { familyOf, meanOrders } from '../spec.ts';
import type { EstimatedFit, Paths, Sample } from '../types.ts';
import { addedTermTest } from './added-term.ts';
import { ljungBox, richardsonSmith } from './autocorrelation.ts';
import { negatives, product, squares, unitScaled } from './columns.ts';
import { goodnessOfFit } from './goodness-of-fit.ts';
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
  const test = addedTermTest(z, w);
  const attempts: Attempts = {
    ...signBiasTests(e, z, w),
    ...simpleSignBiasTests(e, z),
    'sign-bias-robust': test(addedTerm(negatives(e))).robust,
  };
  if (familyOf(fit) === 'garch') {
    const squared = squares(e);
    const terms = [
      ['lm-quadratic', e],
      ['lm-logistic', product(squared, e)],
      ['lm-exponential', squares(squared)],
    ] as const;
    for (const [id, term] of terms) {
      const { plain, robust } = test(addedTerm(term));
      attempts[id] = plain;
      attempts[`${id}-robust`] = robust;
    }
  }
  return computable(attempts);
}

/** Every test that applies to the fit. */
export function fitTests(sample: Sample, fit: EstimatedFit, lags = DEFAULT_LAGS): Tests {
  const paths = filterFit(sample, fit);
  const z = paths.standardised;
  return {
    ...computable(residualTests(z, lags, armaTerms(fit))),
    ...newsImpactTests(sample, fit, paths),
    ...computable({ 'goodness-of-fit': goodnessOfFit(z, createDistribution(fit.dist, fit.params)) }),
  };
}

/** The catalogue's `GLANCE_TESTS`: one cheap test of each way in which a fit can be wrong. */
export function glanceTests(sample: Sample, fit: EstimatedFit, lags = DEFAULT_LAGS): Tests {
  const { standardised: z, residuals } = filterFit(sample, fit);
  const { w, addedTerm } = varianceDerivatives(sample, fit);
  return computable({
    'richardson-smith': richardsonSmith(z, lags, armaTerms(fit)),
    'ljung-box-squares': ljungBox(squares(z), lags),
    'sign-bias-robust': addedTermTest(z, w)(addedTerm(negatives(residuals))).robust,
    'goodness-of-fit': goodnessOfFit(z, createDistribution(fit.dist, fit.params)),
  });
}
