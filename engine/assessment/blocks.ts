import { firstFew } from '../../importer/wording.ts';
import { formatCount } from '../../present/format.ts';
import { GRADES, GRADES_NOTE, reasonsInBrief } from '../../present/grades.ts';
import type { Cell, Prose, Table } from '../../present/report.ts';
import type { Assessment, Grade, Reason } from './types.ts';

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

type Graded = { name: string; assessment: Assessment };

/** How many securities have each grade, and which are unreliable. */
export function gradesInBrief(series: Graded[]): Prose[] {
  const graded = (grade: Grade): Graded[] => series.filter(({ assessment }) => assessment.grade === grade);
  const [good, caution, unreliable] = [graded('good'), graded('caution'), graded('unreliable')];
  const counts = `Of ${formatCount(series.length, 'security', 'securities')}, ${formatCount(good.length, 'is', 'are')} graded good, ${caution.length} caution and ${unreliable.length} unreliable.`;
  const named = firstFew(unreliable, ({ name, assessment }) => `${name} (${reasonsInBrief(assessment)[0]})`, 20);
  return [
    named
      ? { kind: 'prose', id: 'grades', text: `${counts} Do not use the numbers of ${named} yet.`, tone: 'bad' }
      : { kind: 'prose', id: 'grades', text: counts },
  ];
}

/** The reasons of several securities, the gravest first. Empty where there is none. */
export function reasonsTables(series: Graded[], medium: Medium): Table[] {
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
