import type { ErrorKind } from '../../core/types.ts';
import type { Caller } from '../../engine/api/protocol.ts';
import { fitChecks } from '../../engine/reports/diagnostics/fit-checks.ts';
import type { EstimatedStudyFit } from '../../engine/reports/words.ts';
import type { Analysis } from '../../engine/types.ts';
import { renderSections } from '../terminal.ts';
import { sampleBlocks } from './sample.ts';

/** `fit` carries every test. */
export async function fitText(
  engine: Caller,
  analysis: Analysis,
  fit: EstimatedStudyFit,
  { errors, allTests }: { errors: ErrorKind; allTests?: boolean },
): Promise<string> {
  const request = { source: { analysis }, fitKey: fit.key };
  const heading = { id: 'sample', title: `${analysis.series.name}: ${fit.label}`, blocks: sampleBlocks(analysis) };
  const model = await engine.call('view.model', { ...request, errors });
  const diagnostics = allTests
    ? (await engine.call('fit.diagnose', request)).sections
    : [{ id: 'checks', title: 'Checks', blocks: fitChecks(fit, fit.tests) }];
  return renderSections([heading, ...model, ...diagnostics]);
}
