import { fitTests } from '../../../core/diagnostics/index.ts';
import type { EstimatedFit } from '../../../core/types.ts';
import type { OutputOf } from '../../api/protocol.ts';
import { checksSection } from '../../reports/diagnostics/fit-checks.ts';
import { fitDiagnosticSections } from '../../reports/diagnostics/fit-diagnostics.ts';
import type { PreparedSample } from '../../types.ts';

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
