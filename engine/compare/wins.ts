import { quantileOfSorted } from '../../core/numeric/statistics.ts';
import { TIE } from '../../core/selection/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import { gradeCell, lacksClustering } from '../../present/assessment.ts';
import { deltaName, halfLifeCell } from '../../present/fit-cells.ts';
import { fixed, formatCount, formatList, INTEGER, percent } from '../../present/format.ts';
import type { Prose, Table } from '../../present/report.ts';
import { CRITERION_NAMES } from '../../present/terms.ts';
import type { Assessment } from '../assessment/types.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import type { Standings } from './sections.ts';

interface Tally {
  name: string;
  wins: number;
  /** How far its best fit trails, on each security that has one. */
  gaps: number[];
}

const median = (values: number[]): number => quantileOfSorted(Float64Array.from(values).sort(), 0.5);

/** Most wins first. */
function tally(standings: Standings[], groupOf: (fit: EstimatedStudyFit) => string): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const { usable } of standings) {
    const seen = new Set<string>();
    for (const { fit, best, delta } of usable) {
      const name = groupOf(fit);
      if (seen.has(name)) continue;
      seen.add(name);
      const entry = tallies.get(name) ?? { name, wins: 0, gaps: [] };
      entry.wins += Number(best);
      entry.gaps.push(delta ?? 0);
      tallies.set(name, entry);
    }
  }
  return [...tallies.values()].sort((a, b) => b.wins - a.wins || median(a.gaps) - median(b.gaps));
}

const GROUPINGS = [
  { id: 'wins-by-model', heading: 'Variance model', groupOf: (fit: EstimatedStudyFit): string => fit.model },
  { id: 'wins-by-distribution', heading: 'Distribution', groupOf: (fit: EstimatedStudyFit): string => fit.dist },
  { id: 'wins-by-mean', heading: 'Mean', groupOf: (fit: EstimatedStudyFit): string => fit.mean },
];

/** A table for each choice in which the candidates differ. */
export function winsTables(standings: Standings[], by: Criterion): Table[] {
  const decided = standings.filter(({ usable }) => usable.length > 0).length;
  return GROUPINGS.flatMap(({ id, heading, groupOf }): Table[] => {
    const tallies = tally(standings, groupOf);
    if (tallies.length < 2) return [];
    const rows = tallies.map(({ name, wins, gaps }) => ({
      cells: [
        { text: name, best: wins === tallies[0].wins },
        wins,
        wins / decided,
        gaps.filter((gap) => gap <= TIE).length,
        median(gaps),
      ],
    }));
    const columns = [
      { title: heading },
      { title: 'Wins', format: INTEGER },
      { title: 'Share', format: percent(0) },
      { title: `Within ${TIE} points`, format: INTEGER },
      { title: `Median ${deltaName(by)}`, format: fixed(1) },
    ];
    const notes = [
      `On each security, a ${heading.toLowerCase()} is judged by its best fit. Those within ${TIE} points include the wins.`,
    ];
    return [{ kind: 'table', id, title: `Wins by ${heading.toLowerCase()}`, columns, rows, notes }];
  });
}

export function winnersSentence(standings: Standings[], by: Criterion): Prose {
  const tallies = tally(standings, (fit) => fit.label);
  const winners = tallies.filter(({ wins }) => wins > 0);
  const most = winners.filter(({ wins }) => wins === winners[0].wins);
  const securities = formatCount(standings.length, 'security', 'securities');
  const each = most.length > 1 ? ' each' : '';
  const text =
    winners.length === 0
      ? 'No security has a usable fit.'
      : most.length > 3
        ? `By ${CRITERION_NAMES[by]}, no model wins on more than ${most[0].wins} of the ${securities}.`
        : `By ${CRITERION_NAMES[by]}, ${formatList(most.map(({ name }) => name))} ${each ? 'win' : 'wins'} most often: on ${most[0].wins} of ${securities}${each}.`;
  const spread = winners.length > 1 ? ` ${winners.length} of the ${tallies.length} models win at least once.` : '';
  const ties = standings.filter(({ usable }) => (usable[1]?.delta ?? Infinity) <= TIE).length;
  const tied =
    ties > 0 ? ` On ${formatCount(ties, 'security', 'securities')} the win is a tie, within ${TIE} points.` : '';
  return { kind: 'prose', id: 'winners', text: text + spread + tied };
}

/** A row for each security: its best model, and the one that came closest. */
export function bestModelsTable(standings: (Standings & { assessment: Assessment })[], by: Criterion): Table {
  return {
    kind: 'table',
    id: 'best-models',
    title: `The best model of each security by ${CRITERION_NAMES[by]}`,
    columns: [
      { title: 'Security' },
      { title: 'n', format: INTEGER },
      { title: 'Best model' },
      { title: by === 'loglik' ? 'logLik' : CRITERION_NAMES[by], format: fixed(2) },
      { title: 'Runner-up' },
      { title: 'Lead', format: fixed(2) },
      { title: 'Half-life', format: fixed(1) },
      { title: 'Tied', format: INTEGER },
      { title: 'Grade' },
    ],
    rows: standings.map(({ name, assessment, usable: [best, next] }) => {
      const grade = gradeCell(assessment);
      if (!best)
        return { cells: [name, null, { text: 'no usable fit', tone: 'bad' }, null, null, null, null, null, grade] };
      const { fit } = best;
      return {
        cells: [
          name,
          fit.n,
          fit.label,
          fit[by === 'loglik' ? 'logLik' : by],
          next?.fit.label ?? null,
          next?.delta ?? null,
          lacksClustering(assessment) ? { value: null } : halfLifeCell(fit),
          assessment.tied.length - 1,
          grade,
        ],
      };
    }),
    notes: [
      `The lead is in points of ${CRITERION_NAMES[by]}. Tied counts the other models within ${TIE} points, which the data cannot tell from the best. Half-lives are in periods of each series.`,
    ],
  };
}
