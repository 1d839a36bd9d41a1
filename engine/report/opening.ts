import { seriesOfDamagedFits } from '../../db/damage.ts';
import { formatCount, formatDate, formatList } from '../../present/format.ts';
import type { Prose } from '../../present/report.ts';
import { gradesInBrief } from '../assessment/blocks.ts';
import { staleWarning } from '../compare/sections.ts';
import { damageWarning } from '../portfolio/warnings.ts';
import type { Context } from '../runtime/context.ts';
import { adoptionsProse, gradeProse, inUseProse } from './in-use.ts';
import { spanOf, spanText } from './methods.ts';
import type { Scope } from './parts.ts';
import type { Subject } from './subject.ts';

const MINUTE = 60_000;

/** By the analyst's clock. */
function today(): string {
  const now = new Date();
  return formatDate(now.getTime() - now.getTimezoneOffset() * MINUTE).slice(0, 10);
}

/** The report's date, its data and its studies. A summary is of the data up to the last row, fitted or not. */
export function subtitleOf({ subjects, analyses }: Scope, hasSummary: boolean): string {
  const studies = [...new Set(analyses.map(({ study }) => study.name))];
  const fits = formatCount(
    analyses.reduce((count, { fits }) => count + fits.length, 0),
    'fit',
  );
  const data = analyses.length === 1 ? spanText(analyses[0]) : formatCount(analyses.length, 'security', 'securities');
  const ends = subjects.flatMap(({ status, analysis }) => (hasSummary && status?.last) || spanOf(analysis).to || []);
  const last = ends.sort().at(-1);
  const reach = last && !data.endsWith(last) ? `, on data up to ${last}` : '';
  return `Report of ${today()}${reach}. ${data}; ${fits}. ${studies.length > 1 ? 'Studies' : 'Study'}: ${formatList(studies)}.`;
}

async function damageProse(subjects: Subject[], context: Context): Promise<Prose[]> {
  const names = new Set(subjects.flatMap(({ status }) => status?.name ?? []));
  if (names.size === 0) return [];
  const text = damageWarning(seriesOfDamagedFits(await context.portfolio()).filter((name) => names.has(name)));
  return text ? [{ kind: 'prose', id: 'damaged', text, tone: 'warn' }] : [];
}

/** What stands before the first number. A summary carries its models forward, and has an alert for old estimates. */
export async function warningsOn({ subjects, standings, context }: Scope, hasSummary: boolean): Promise<Prose[]> {
  const isCarried = ({ isInUse, status, analysis }: Subject): boolean =>
    hasSummary && isInUse && status?.volatility !== null && !analysis.outdated;
  const stale = staleWarning(standings.filter((_, index) => !isCarried(subjects[index])));
  return [...stale, ...(await damageProse(subjects, context))];
}

/** The grade of the model that a security's tables are of, unless its summary has given that. */
export async function gradeOf(subject: Subject, context: Context, hasSummary: boolean): Promise<Prose[]> {
  const { status, isInUse, best, assessment, analysis } = subject;
  const isSummarised = hasSummary && status !== undefined;
  if (isSummarised && (isInUse || (!best && !status.inUse))) return [];
  const adopted = !isSummarised && status?.inUse?.adopted ? await inUseProse(subject, context) : [];
  const text = `What follows is of the study "${analysis.study.name}" and its best model, which is not the one in use.`;
  const isOther = !isInUse && (isSummarised || adopted.length > 0);
  const other: Prose[] = isOther ? [{ kind: 'prose', id: 'not-in-use', text }] : [];
  const grade = gradeProse(assessment);
  return [...adopted, ...other, ...grade.map((prose) => (isSummarised ? { ...prose, id: `best-${prose.id}` } : prose))];
}

/** The same for several securities. */
export function gradesOf(subjects: Subject[], hasSummary: boolean): Prose[] {
  const graded = subjects.map(({ analysis, status, assessment }) => ({
    name: analysis.series.name,
    assessment: (hasSummary && status?.assessment) || assessment,
  }));
  return [...gradesInBrief(graded), ...(hasSummary ? [] : adoptionsProse(subjects))];
}
