import { specTitle } from '../../core/spec/title.ts';
import { firstFew } from '../../importer/wording.ts';
import { assessmentBlocks, gradeCell, reasonsCell } from '../../present/assessment.ts';
import { GRADES_NOTE } from '../../present/grades.ts';
import type { Block, Prose, Table } from '../../present/report.ts';
import { alertBlocks, BEFORE_NOTE, inUseCell, RISK_COLUMNS, RISK_NOTE, riskCells } from '../../present/status.ts';
import type { Assessment } from '../assessment/types.ts';
import type { StatusRow } from '../routine/api.ts';
import { currentModel, modelInUse } from '../routine/in-use.ts';
import { inUseText } from '../routine/tables/outlook.ts';
import type { Context } from '../runtime/context.ts';
import type { Analysis } from '../study/types.ts';
import { fullName } from './names.ts';
import type { Scope } from './parts.ts';
import type { Subject } from './subject.ts';

/** The model in use need not be among the fits of the study that is reported. */
async function fitInUse(
  { status, isInUse, best }: Subject,
  context: Context,
): Promise<Analysis['fits'][0] | undefined> {
  if (isInUse) return best?.fit;
  return status?.inUse ? currentModel(await context.portfolio(), status.id)?.fit : undefined;
}

export async function inUseProse(subject: Subject, context: Context): Promise<Prose[]> {
  const [inUse, fit] = [subject.status?.inUse, await fitInUse(subject, context)];
  if (!inUse || !fit) return [];
  return [{ kind: 'prose', id: 'in-use', text: inUseText({ ...inUse, label: fullName(fit) }) }];
}

/** A committee has no button to press, so the advice is named as a remedy. */
export function gradeProse(assessment: Assessment): Prose[] {
  const [grade, ...reasons] = assessmentBlocks(assessment, 'document');
  const texts = assessment.reasons.map(({ message, advice }) => `${message} Remedy: ${advice}.`);
  const text = assessment.grade === 'unreliable' ? `${grade.text} Do not use these numbers yet.` : grade.text;
  return [{ ...grade, text }, ...reasons.map((prose, index) => ({ ...prose, text: texts[index] }))];
}

/** The model in use with its grade, alerts, next risk and volatility. */
export async function outlookBlocks(subject: Subject, { context }: Scope): Promise<Block[]> {
  if (!subject.status) return [];
  const { section } = await context.call('routine.summary', { id: subject.status.id });
  const { assessment } = subject.status;
  const worded = [...(await inUseProse(subject, context)), ...(assessment ? gradeProse(assessment) : [])];
  return section.blocks.map((block) => {
    if (block.kind === 'table') return withoutEmptyColumns(block);
    if (block.kind === 'prose' && block.id.startsWith('alert-')) return { ...block, text: `Alert: ${block.text}` };
    return worded.find(({ id }) => id === block.id) ?? block;
  });
}

/** A row for each security, and the alerts of all. */
export async function portfolioOutlook({ subjects, context }: Scope): Promise<Block[]> {
  const statuses: StatusRow[] = [];
  const rows: Table['rows'] = [];
  for (const subject of subjects) {
    const [{ status }, fit] = [subject, await fitInUse(subject, context)];
    if (!status) continue;
    const { name, last, inUse, assessment } = status;
    const model = inUse && fit ? inUseCell({ ...inUse, label: specTitle(fit) }) : 'none';
    const grade = assessment ? [gradeCell(assessment), reasonsCell(assessment)] : [null, null];
    statuses.push(status);
    rows.push({ cells: [name, last, model, ...riskCells(status), ...grade] });
  }
  if (rows.length === 0) return [];
  const named = (...titles: string[]): Table['columns'] => titles.map((title) => ({ title }));
  const table: Table = {
    kind: 'table',
    id: 'status',
    title: 'Models in use, and risk for the coming period',
    columns: [...named('Security', 'After', 'Model in use'), ...RISK_COLUMNS, ...named('Grade', 'Why')],
    rows,
    notes: [`${RISK_NOTE} ${BEFORE_NOTE}`, GRADES_NOTE],
  };
  return [...alertBlocks(statuses), withoutEmptyColumns(table)];
}

/** Before the first update there is no earlier volatility, and good grades have no reasons. */
function withoutEmptyColumns(table: Table): Table {
  const isFilled = table.columns.map((_, index) => table.rows.some(({ cells }) => cells[index] !== null));
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, index) => isFilled[index]);
  const columns = kept(table.columns);
  const hasBefore = columns.some(({ title }) => title === 'Before');
  const notes = table.notes?.map((note) => (hasBefore ? note : note.replace(` ${BEFORE_NOTE}`, '')));
  return { ...table, columns, notes, rows: table.rows.map(({ cells }) => ({ cells: kept(cells) })) };
}

/** For a report on several that has no table of the models in use. */
export function adoptionsProse(subjects: Subject[]): Prose[] {
  const adopted = subjects.flatMap(({ status }) =>
    status?.inUse?.adopted ? [`${status.inUse.label} for ${status.name}`] : [],
  );
  const text = `These models were adopted, and are in use whichever wins: ${firstFew(adopted, String, 20)}.`;
  return adopted.length > 0 ? [{ kind: 'prose', id: 'adoptions', text }] : [];
}

/** A model in use forecasts from the last return, however long ago it was estimated. */
export async function carriedForward(subject: Subject, context: Context): Promise<Subject> {
  const { status, best, analysis } = subject;
  if (!best?.inUse || !status || status.volatility === null) return subject;
  const carried = modelInUse(await context.portfolio(), status.id);
  if (!carried) return subject;
  const { sample, series } = carried;
  return { ...subject, analysis: { ...analysis, sample, series }, best: { ...best, sample } };
}
