import type { Ranked } from '../../core/selection/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import type { Assessment } from '../../engine/assessment/types.ts';
import type { OutputOf } from '../../engine/runtime/protocol.ts';
import type { RunOutcome } from '../../engine/study/api.ts';
import type { StudyFit } from '../../engine/study/types.ts';
import { assessmentBlocks, gradeCell, lacksClustering, reasonsCell, reasonsTables } from '../../present/assessment.ts';
import { halfLifeCell } from '../../present/fit-cells.ts';
import { fixed, formatCount, INTEGER } from '../../present/format.ts';
import { GRADES_NOTE, leadCell, TIES_NOTE } from '../../present/grades.ts';
import type { Block, Row, Table } from '../../present/report.ts';
import { CRITERION_NAMES } from '../../present/terms.ts';

export interface RankedSeries {
  name: string;
  rows: Ranked<StudyFit>[];
  assessment: Assessment;
}

/** What `compare` and `run` give a script for one series. */
export function rankingDocument({ name, rows, assessment }: RankedSeries): object {
  return { name, n: rows[0].fit.n, assessment, fits: rows.map(({ fit, ...standing }) => ({ ...fit, ...standing })) };
}

/** One series: its grade with the remedies, the conclusion, and the table. */
export function rankingBlocks({ assessment, conclusion, table }: OutputOf<'view.ranking'>): Block[] {
  return [...assessmentBlocks(assessment, 'terminal'), { kind: 'prose', id: 'conclusion', text: conclusion }, table];
}

function winnerRow({ name, rows, assessment }: RankedSeries): Row {
  const [{ fit, best }, next] = rows;
  const [start, why] = [[name, fit.n, gradeCell(assessment)], reasonsCell(assessment)];
  if (!best || fit.status === 'failed') return { cells: [...start, null, null, null, null, why] };
  const lead = leadCell(next?.rank ? next.delta : null, assessment.tied.length);
  const halfLife = lacksClustering(assessment) ? { value: null } : halfLifeCell(fit);
  return { cells: [...start, fit.label, lead, fit.persistence, halfLife, why] };
}

/** A row for each series, and what to do about those that are unreliable. */
export function winnersBlocks(series: RankedSeries[], by: Criterion): Block[] {
  const fits = series.flatMap(({ rows }) => rows);
  const failed = fits.filter(({ fit }) => fit.status === 'failed').length;
  const table: Table = {
    kind: 'table',
    id: 'winners',
    title: `The best model for each series, by ${CRITERION_NAMES[by]}`,
    columns: [
      { title: 'Series' },
      { title: 'n', format: INTEGER },
      { title: 'Grade' },
      { title: 'Best' },
      { title: 'Lead', format: fixed(1) },
      { title: 'Persistence', format: fixed(4) },
      { title: 'Half-life', format: fixed(1) },
      { title: 'Why' },
    ],
    rows: series.map(winnerRow),
    notes: [`${GRADES_NOTE} ${TIES_NOTE} Of ${formatCount(fits.length, 'fit')}, ${failed || 'none'} failed.`],
  };
  const urgent = series.filter(({ assessment }) => series.length === 1 || assessment.grade === 'unreliable');
  return [table, ...reasonsTables(urgent, 'terminal').map((reasons) => ({ ...reasons, notes: [] }))];
}

export function outcomeSentence({ computed, reused, failed }: RunOutcome): string {
  const failures = failed > 0 ? `${formatCount(failed, 'fit')} failed` : 'None failed';
  return `Computed ${formatCount(computed, 'fit')} and reused ${formatCount(reused, 'stored fit')}. ${failures}.`;
}
