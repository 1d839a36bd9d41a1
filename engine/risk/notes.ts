import { MOST_FOR_FULL_LIKELIHOOD } from '../../core/correlation/estimate.ts';
import { TRADING_DAYS } from '../../core/preprocess/calendar.ts';
import type { Note } from '../../core/types.ts';
import {
  fixed,
  formatCount,
  formatDate,
  formatList,
  formatNumber,
  groupDigits,
  percent,
} from '../../present/format.ts';
import { reasonsInBrief } from '../../present/grades.ts';
import { levelName } from '../../present/terms.ts';
import { periodCount } from '../../present/units.ts';
import { dateAt, type RiskAnalysis } from './analysis.ts';

const MOST_NAMED = 8;
const MOST_PERIODS_UNFITTED = 21;
/** A tail of fewer scenarios than this gives a VaR that is little more than the worst of them. */
const LEAST_IN_TAIL = 5;

/** These stand beside the headline figures. The other notes say how the figures were made. */
const WARNINGS = ['unreliable', 'ends-early', 'not-converged', 'short-history', 'refit-due', 'no-risk'];

export const isWarning = ({ code }: Note): boolean => WARNINGS.includes(code);

export function someOf(items: string[], most = MOST_NAMED): string {
  return formatList(items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items);
}

const note = (code: string, applies: boolean, message: () => string): Note[] =>
  applies ? [{ code, message: message() }] : [];

function gradeNotes({ members }: RiskAnalysis): Note[] {
  const unreliable = members.filter(({ assessment }) => assessment.grade === 'unreliable');
  const named = unreliable.map(({ name, assessment }) => `${name} (${formatList(reasonsInBrief(assessment))})`);
  return note('unreliable', named.length > 0, () => {
    return `${formatList(named)} ${named.length > 1 ? 'are' : 'is'} graded unreliable. These figures rest on ${named.length > 1 ? 'their models' : 'its model'}, so mend that before you use them.`;
  });
}

function dataNotes(analysis: RiskAnalysis): Note[] {
  const { members, alignment, unit, base, risk } = analysis;
  const { lost, lacking, endingEarly, rows } = alignment;
  const { distinct, places } = risk.process.copies;
  const copies = places.flatMap(({ column, sign }, i) =>
    distinct[column] === i
      ? []
      : `${members[i].name} is ${sign > 0 ? 'a copy' : 'the mirror image'} of ${members[distinct[column]].name}`,
  );
  const namesOf = (some: typeof members): string => someOf(some.map(({ name }) => name));
  const converted = members.filter(({ sample }) => sample.unit !== unit);
  const everyDay = members.filter(({ sample }) => sample.periodsPerYear === 365);
  const unheld = members.filter(({ weight }) => weight === 0);
  const net = members.reduce((sum, { weight }) => sum + weight, 0);
  return [
    ...note('ends-early', endingEarly.length > 0, () => {
      const ends = endingEarly.map(({ name, last }) => `${name} ends on ${formatDate(last)}`);
      return `${someOf(ends)}, before other series do. Each volatility is as of its own series' end, and the correlations are as of ${dateAt(analysis, -1)}.`;
    }),
    ...note('dates-lost', lost > 0, () => {
      const costs = lacking.slice(0, 3).map(({ name, dates }) => `${name} lacks ${groupDigits(dates)}`);
      return `The correlations use the ${formatCount(rows[0].length, 'date')} that all the series share, which leaves out ${groupDigits(lost)}. Of those, ${formatList(costs)}.`;
    }),
    ...note('calendars-differ', everyDay.length > 0 && analysis.periodsPerYear <= TRADING_DAYS, () => {
      return `The returns of ${namesOf(everyDay)} at weekends are left out, so the annual volatility understates their part.`;
    }),
    ...note('copies', copies.length > 0, () => `${someOf(copies)}. Copies count as one series in the correlations.`),
    ...note(
      'units',
      converted.length > 0,
      () => `The returns of ${namesOf(converted)} were brought from decimals to percent.`,
    ),
    ...note('not-held', unheld.length > 0, () => `No weight is given to ${namesOf(unheld)}.`),
    ...note('amounts', base > 1, () => {
      return `The weights are read as amounts. Percentages are of ${groupDigits(Math.round(base))}, the sum of the positions' sizes.`;
    }),
    ...note('weights', base === 1 && unit !== 'points' && Math.abs(net - 1) > 0.005, () => {
      return `The weights sum to ${formatNumber(net, fixed(2))}, and are used as given: percentages are of a capital of 1.`;
    }),
  ];
}

function modelNotes(analysis: RiskAnalysis): Note[] {
  const { risk, settings } = analysis;
  const { method, shrinkage, chosen, n } = risk.estimate;
  const cause =
    risk.process.panel.length > MOST_FOR_FULL_LIKELIHOOD
      ? `With over ${MOST_FOR_FULL_LIKELIHOOD} series`
      : 'Some series are a combination of the others, so';
  const inTail = n * settings.levels[0];
  return [
    ...note(
      'no-risk',
      risk.nextVariance === 0,
      () => 'The holdings cancel each other, so there is no risk to share out.',
    ),
    ...note('not-converged', !chosen.converged, () => 'The search for the correlation parameters did not converge.'),
    ...note('short-history', inTail < LEAST_IN_TAIL, () => {
      return `With ${formatCount(n, 'shared return')}, fewer than ${LEAST_IN_TAIL} lie beyond the ${levelName(settings.levels[0])} VaR, so it and its shortfall are rough, and probably too low.`;
    }),
    ...note('refit-due', risk.carried.length > MOST_PERIODS_UNFITTED, () => {
      return `The correlations were estimated ${periodCount(risk.carried.length, analysis)} ago. Refit them, in the Risk view or with "volbench refit".`;
    }),
    ...note(
      'integrated',
      chosen.integrated,
      () => 'The correlations do not revert to a mean: their persistence is on its bound of 1.',
    ),
    ...note('composite', method === 'composite', () => {
      return `${cause} the parameters come from the summed likelihoods of neighbouring pairs (composite likelihood), and the long-run matrix is shrunk ${formatNumber(shrinkage, percent(1))} of the way to equal correlations (Ledoit and Wolf).`;
    }),
  ];
}

/** The warnings first. */
export function notesOf(analysis: RiskAnalysis): Note[] {
  const notes = [...gradeNotes(analysis), ...dataNotes(analysis), ...modelNotes(analysis)];
  return notes.sort((one, other) => +isWarning(other) - +isWarning(one));
}
