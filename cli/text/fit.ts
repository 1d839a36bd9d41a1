import type { ErrorKind } from '../../core/types.ts';
import type { Caller } from '../../engine/api/protocol.ts';
import type { Analysis, StudyFit } from '../../engine/types.ts';
import type { Section } from '../../present/report.ts';
import { renderSections } from '../terminal.ts';
import { sampleBlocks } from './sample.ts';

export async function fitText(
  engine: Caller,
  { analysis, fit, errors }: { analysis: Analysis; fit: StudyFit; errors: ErrorKind },
  diagnostics: Section[],
): Promise<string> {
  const model = await engine.call('view.model', { source: { analysis }, fitKey: fit.key, errors });
  const heading = { id: 'sample', title: `${analysis.series.name}: ${fit.label}`, blocks: sampleBlocks(analysis) };
  return renderSections([heading, ...model, ...diagnostics]);
}
