import { type TestId, testInfo } from '../../../core/diagnostics/catalogue.ts';
import type { Tests } from '../../../core/diagnostics/index.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import type { EstimatedFit } from '../../../core/types.ts';
import { formatList, P_VALUE } from '../../../present/format.ts';
import type { Block, Row, Section } from '../../../present/report.ts';

interface Check {
  question: string;
  /** Any one of them fails the check. */
  tests: TestId[];
  fault: string;
  remedy(fit: EstimatedFit): string;
}

const OTHER_DISTRIBUTIONS: Record<EstimatedFit['dist'], string> = {
  normal: 'Try t or skew-t errors',
  t: 'Try skew-t or GED errors',
  ged: 'Try t or skew-GED errors',
  'skew-t': 'Try skew-GED; look for runs of zero returns',
  'skew-ged': 'Try skew-t; look for runs of zero returns',
};

const CHECKS: Check[] = [
  {
    question: 'Is the mean equation enough?',
    tests: ['richardson-smith'],
    fault: 'autocorrelation is left in the residuals',
    remedy: () => 'Add AR terms to the mean',
  },
  {
    question: 'Is the clustering captured?',
    tests: ['ljung-box-squares'],
    fault: 'volatility clustering is left over',
    remedy: () => 'Try more lags, or another model',
  },
  {
    question: 'Is good and bad news captured?',
    tests: ['sign-bias-robust', 'lm-quadratic-robust', 'lm-logistic-robust'],
    fault: 'some asymmetry is missed',
    remedy: ({ asymmetry }) =>
      asymmetry !== null && Math.abs(asymmetry - 1) < 1e-9 ? 'Try gjr or egarch' : 'Try another asymmetric model',
  },
  {
    question: 'Does the distribution fit?',
    tests: ['goodness-of-fit'],
    fault: 'the shocks do not follow the chosen distribution',
    remedy: ({ dist }) => OTHER_DISTRIBUTIONS[dist],
  },
  {
    question: 'Are the parameters stable?',
    tests: ['nyblom'],
    fault: 'the parameters drift',
    remedy: () => 'Compare sub-samples',
  },
];

/** The tests in brief: a sentence, and five questions with their answers. */
function fitChecks(fit: EstimatedFit, tests: Tests): Block[] {
  const outcomes = CHECKS.flatMap((check) => {
    const [id] = check.tests.filter((test) => test in tests).sort((a, b) => tests[a].p - tests[b].p);
    return id ? [{ check, id, failed: tests[id].p < DEFAULT_LEVEL }] : [];
  });
  const faults = outcomes.filter(({ failed }) => failed).map(({ check }) => check.fault);
  const text =
    faults.length === 0
      ? `The fit passes all ${outcomes.length} checks at the 5% level.`
      : `The fit fails ${faults.length} of ${outcomes.length} checks at the 5% level: ${formatList(faults)}.`;
  const rows = outcomes.map(
    ({ check, id, failed }): Row => ({
      cells: [
        check.question,
        failed ? { text: 'No', tone: 'bad' } : { text: 'Yes', tone: 'good' },
        testInfo(id).title,
        tests[id].p,
        ...(faults.length > 0 ? [failed ? check.remedy(fit) : null] : []),
      ],
    }),
  );
  const columns = [
    { title: 'Question' },
    { title: 'Answer' },
    { title: 'Deciding test' },
    { title: 'p', format: P_VALUE },
  ];
  return [
    { kind: 'prose', id: 'checks-summary', text, tone: faults.length === 0 ? 'good' : 'warn' },
    {
      kind: 'table',
      id: 'checks',
      title: 'Checks in brief',
      columns: faults.length > 0 ? [...columns, { title: 'What to try' }] : columns,
      rows,
      notes: ['Yes means that the test finds no fault. Even the true model fails each check about one time in twenty.'],
    },
  ];
}

export function checksSection(fit: EstimatedFit, tests: Tests): Section {
  return { id: 'checks', title: 'Checks', blocks: fitChecks(fit, tests) };
}
