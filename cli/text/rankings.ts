import type { Ranked } from '../../core/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import type { RunOutcome } from '../../engine/api/study.ts';
import { halfLifeCell, persistenceCell } from '../../engine/reports/persistence.ts';
import { leaderOf } from '../../engine/reports/ranking.ts';
import { CRITERION_NAMES } from '../../engine/reports/words.ts';
import type { StudyFit } from '../../engine/types.ts';
import { fixed, formatCount, INTEGER } from '../../present/format.ts';
import type { Row, Table } from '../../present/report.ts';

export interface RankedSeries {
  name: string;
  rows: Ranked<StudyFit>[];
}

/** What `compare` and `run` give a script for one series. */
export function rankingDocument({ name, rows }: RankedSeries): { name: string; n: number; fits: StudyFit[] } {
  return { name, n: rows[0].fit.n, fits: rows.map(({ fit, ...standing }) => ({ ...fit, ...standing })) };
}

function winnerRow({ name, rows }: RankedSeries, by: Criterion): Row {
  const fits = rows.map(({ fit }) => fit);
  const leader = leaderOf(fits, by);
  const failed = fits.filter(({ status }) => status === 'failed').length;
  const start = [name, fits[0].n, fits.length, { value: failed, tone: failed > 0 ? ('bad' as const) : undefined }];
  if (!leader) return { cells: [...start, { text: 'no sound fit', tone: 'bad' }, null, null, null, null] };
  const { fit, runnerUp } = leader;
  const margin = [runnerUp?.lead ?? null, runnerUp?.fit.label ?? null];
  return { cells: [...start, fit.label, ...margin, persistenceCell(fit), halfLifeCell(fit)] };
}

export function winnersTable(series: RankedSeries[], by: Criterion): Table {
  return {
    kind: 'table',
    id: 'winners',
    title: `The best model for each series, by ${CRITERION_NAMES[by]}`,
    columns: [
      { title: 'Series' },
      { title: 'n', format: INTEGER },
      { title: 'Fits', format: INTEGER },
      { title: 'Failed', format: INTEGER },
      { title: 'Best' },
      { title: 'Lead', format: fixed(1) },
      { title: 'Runner-up' },
      { title: 'Persistence', format: fixed(4) },
      { title: 'Half-life', format: fixed(1) },
    ],
    rows: series.map((one) => winnerRow(one, by)),
  };
}

export function outcomeSentence({ computed, reused, failed }: RunOutcome): string {
  const failures = failed > 0 ? `${formatCount(failed, 'fit')} failed` : 'None failed';
  return `Computed ${formatCount(computed, 'fit')} and reused ${formatCount(reused, 'stored fit')}. ${failures}.`;
}
