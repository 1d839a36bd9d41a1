import type { StatusRow } from '../../engine/routine/api.ts';
import type { Block } from '../../present/report.ts';
import { alertBlocks, statusTable } from '../../present/status.ts';
import type { Session } from '../session.ts';
import { renderSections } from '../terminal.ts';

export const statusDocument = (series: StatusRow[]): object[] => series.map(({ recentVolatility: _, ...row }) => row);

/** The alerts come last, where a terminal leaves them in sight. */
export function statusBlocks(series: StatusRow[]): Block[] {
  const has = (test: (row: StatusRow) => boolean): boolean => series.some(test);
  const table = statusTable(series);
  const advice = [
    has(({ assessment }) => assessment === null) && '"volbench run" fits models to the series that have none.',
    has(({ assessment }) => (assessment?.grade ?? 'good') !== 'good') &&
      '"volbench status --series NAME" gives the reasons for a grade, and their remedies.',
    has(({ alerts }) => alerts.some(({ code }) => code === 'refit-due')) && '"volbench refit" estimates again.',
  ];
  return [
    { ...table, notes: [...(table.notes ?? []), ...advice.filter((note) => note !== false)] },
    ...alertBlocks(series),
  ];
}

/** One series in full. */
export async function outlookText(session: Session, id: number): Promise<string> {
  const outlook = await session.call('routine.summary', { id, medium: 'terminal' });
  const { blocks, ...section } = outlook.section;
  const hasFlags = outlook.assessment?.reasons.some(({ action }) => action?.kind === 'vary-study');
  const text = 'To put a remedy in use, give its flags to "volbench adopt" with the name of the series.';
  const advice: Block[] = hasFlags ? [{ kind: 'prose', id: 'advice', text }] : [];
  return renderSections([{ ...section, title: outlook.name, blocks: [...blocks, ...advice] }]);
}
