import { GRADES, GRADES_NOTE, reasonsInBrief } from './grades.ts';
import type { Cell, Prose, Table } from './report.ts';

/** What is shown of the engine's assessment. */
interface Assessment {
  grade: keyof typeof GRADES;
  summary: string;
  reasons: Reason[];
}

type Reason = Record<'code' | 'grade' | 'brief' | 'message' | 'advice' | 'remedy', string>;

/** A terminal shows the flags to type, and a document only the advice. */
type Medium = 'terminal' | 'document';

const remedyIn = (medium: Medium, { remedy, advice }: Reason): string =>
  medium === 'terminal' && remedy !== advice ? remedy : `${advice}.`;

export const gradeCell = ({ grade }: Assessment): Cell => ({ text: grade, tone: GRADES[grade].tone });

export const reasonsCell = (assessment: Assessment): Cell => reasonsInBrief(assessment).join('; ') || null;

/** The grade, then each reason with its remedy. */
export function assessmentBlocks({ grade, summary, reasons }: Assessment, medium: Medium): Prose[] {
  return [
    { kind: 'prose', id: 'assessment', text: summary, tone: GRADES[grade].tone },
    ...reasons.map(
      (reason, index): Prose => ({
        kind: 'prose',
        id: `reason-${index + 1}`,
        text: `${reason.message} ${remedyIn(medium, reason)}`,
      }),
    ),
  ];
}

/** The reasons of several securities, the gravest first. Empty where there is none. */
export function reasonsTables(series: { name: string; assessment: Assessment }[], medium: Medium): Table[] {
  const rows = series
    .toSorted((a, b) => GRADES[b.assessment.grade].order - GRADES[a.assessment.grade].order)
    .flatMap(({ name, assessment }) =>
      assessment.reasons
        .filter(({ grade }) => grade === assessment.grade)
        .map((reason) => ({ cells: [name, gradeCell(assessment), reason.message, remedyIn(medium, reason)] })),
    );
  const columns = ['Security', 'Grade', 'Reason', 'Remedy'].map((title) => ({ title }));
  return rows.length > 0
    ? [{ kind: 'table', id: 'reasons', title: 'Reservations and remedies', columns, rows, notes: [GRADES_NOTE] }]
    : [];
}

export const NO_CLUSTERING = 'no-clustering';

export const lacksClustering = ({ reasons }: Assessment): boolean => reasons.some(({ code }) => code === NO_CLUSTERING);
