import { withScratch } from '../numeric/scratch.ts';
import { archTests, robustArch } from './arch.ts';
import { ljungBox, richardsonSmith } from './autocorrelation.ts';
import { arResiduals } from './autoregression.ts';
import { squares, unitScaled } from './columns.ts';
import { normalityTests } from './normality.ts';
import { type Attempts, computable, type Tests } from './results.ts';
import { DEFAULT_LAGS } from './settings.ts';
import { signBiasTests } from './sign-bias.ts';

/** The tests that suit raw and standardised residuals alike. `fitted` counts the AR and MA terms behind e. */
export function residualTests(e: Float64Array, lags: number, fitted: number): Attempts {
  return {
    'ljung-box': ljungBox(e, lags),
    'richardson-smith': richardsonSmith(e, lags, fitted),
    'ljung-box-squares': ljungBox(squares(e), lags),
    'arch-robust': robustArch(e, lags),
    ...archTests(e, lags),
    ...normalityTests(e),
  };
}

/** Every test on the demeaned returns, or on the residuals of an autoregression. */
export function seriesTests(returns: Float64Array, lags = DEFAULT_LAGS, arOrder = 0): Tests {
  return withScratch(() => {
    const e = unitScaled(arResiduals(returns, arOrder));
    return computable({ ...residualTests(e, lags, arOrder), ...signBiasTests(e, e, []) });
  });
}
