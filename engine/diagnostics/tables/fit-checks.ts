import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import { type CheckOutcome, checkOutcomes } from '../../../core/diagnostics/checks.ts';
import type { Tests } from '../../../core/diagnostics/index.ts';
import { formatList, P_VALUE } from '../../../present/format.ts';
import type { Cell, Prose, Section, Table } from '../../../present/report.ts';

function summaryOf(outcomes: CheckOutcome[]): Prose {
  const faults = outcomes.flatMap(({ check, failed }) => (failed ? check.fault : []));
  const made = outcomes.filter(({ decidedBy }) => decidedBy).length;
  const unmade = made < outcomes.length ? ` The other ${outcomes.length - made} could not be made.` : '';
  const verdict =
    faults.length === 0
      ? `The fit passes ${unmade ? '' : 'all '}${made} checks.`
      : `The fit fails ${faults.length} of ${made} checks: ${formatList(faults)}.`;
  return { kind: 'prose', id: 'checks-summary', text: verdict + unmade };
}

function answerOf({ decidedBy, failed }: CheckOutcome): Cell {
  if (!decidedBy) return { text: 'Not tested', tone: 'warn' };
  return failed ? { text: 'No', tone: 'bad' } : { text: 'Yes', tone: 'good' };
}

/** The tests in brief: a sentence, and five questions with their answers. */
export function checksSection(tests: Tests): Section {
  const outcomes = checkOutcomes(tests);
  const table: Table = {
    kind: 'table',
    id: 'checks',
    title: 'Checks in brief',
    columns: [
      { title: 'Question' },
      { title: 'Answer' },
      { title: 'Deciding test' },
      { title: 'p', format: P_VALUE },
      { title: 'Adjusted p', format: P_VALUE },
    ],
    rows: outcomes.map((outcome) => {
      const { check, decidedBy, adjustedP } = outcome;
      const test = testInfo(decidedBy?.test ?? check.tests[0]).title;
      return { cells: [check.question, answerOf(outcome), test, decidedBy?.p ?? null, adjustedP] };
    }),
    notes: [
      'Yes means that the test finds no fault. The answers follow Holm’s adjusted p-values, so the true model fails any of the five at most one time in twenty.',
    ],
  };
  return { id: 'checks', title: 'Checks', blocks: [summaryOf(outcomes), table] };
}
