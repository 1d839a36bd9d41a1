import { InputError } from '../../core/errors.ts';
import type { Section } from '../../present/report.ts';
import type { Session } from '../session.ts';
import { reportSkipped } from './data.ts';
import { realNumber } from './values.ts';

export interface SeriesResult {
  document: object;
  sections: Section[];
}

export function numberList(text: string): number[] {
  return text.split(',').map(realNumber);
}

/** One series gives its own document, and several a list under `series`. One that cannot be done never stops the rest. */
export async function printEach(
  session: Session,
  jobs: { name: string; run(): Promise<SeriesResult> }[],
  several = jobs.length > 1,
): Promise<void> {
  const results: (SeriesResult & { name: string })[] = [];
  const skipped: { name: string; reason: string }[] = [];
  for (const { name, run } of jobs) {
    try {
      results.push({ name, ...(await run()) });
    } catch (error) {
      if (!(error instanceof InputError) || !several) throw error;
      skipped.push({ name, reason: error.message });
    }
  }
  reportSkipped(skipped, results.length);
  const series = results.map(({ name, document }) => ({ name, ...document }));
  await session.print(several ? { series } : series[0], async () => {
    const { renderSections } = await import('../terminal.ts');
    return renderSections(
      results.flatMap(({ name, sections }) =>
        sections.map((section) => ({ ...section, title: `${name}: ${section.title}` })),
      ),
    );
  });
}
