import { fitTests } from '../../../core/diagnostics/index.ts';
import type { EstimatedFit } from '../../../core/types.ts';
import type { OutputOf } from '../../runtime/protocol.ts';
import type { PreparedSample } from '../../series/types.ts';
import { checksSection } from '../tables/fit-checks.ts';
import { fitDiagnosticSections } from '../tables/fit-diagnostics.ts';

interface Input {
  sample: PreparedSample;
  fit: EstimatedFit;
  lags: number;
  brief: boolean;
}

export function run({ sample, fit, lags, brief }: Input): OutputOf<'fit.diagnose'> {
  const tests = fitTests(sample, fit, lags);
  return { tests, sections: brief ? [checksSection(tests)] : fitDiagnosticSections(sample, fit, tests, lags) };
}
