import { firstFew } from '../../importer/wording.ts';
import { formatCount } from '../../present/format.ts';
import { reasonsInBrief } from '../../present/grades.ts';
import type { Prose } from '../../present/report.ts';
import type { Assessment, Grade } from './types.ts';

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
