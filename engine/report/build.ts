import { setImmediate } from 'node:timers/promises';
import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import { InputError } from '../../core/errors.ts';
import type { Criterion } from '../../core/types.ts';
import { assessmentBlocks } from '../../present/assessment.ts';
import { type Detail, usualDetail } from '../../present/detail.ts';
import { formatCount, formatList } from '../../present/format.ts';
import type { Block, Report, Section } from '../../present/report.ts';
import { assess } from '../assessment/assess.ts';
import { gradesInBrief } from '../assessment/blocks.ts';
import { staleWarning, standingsOf } from '../compare/sections.ts';
import { inRankOrder } from '../model/scores.ts';
import type { Context } from '../runtime/context.ts';
import type { Analysis } from '../study/types.ts';
import type { ReportRequest } from './api.ts';
import { spanText } from './methods.ts';
import { PARTS, type Part, type Scope, type Subject } from './parts.ts';
import { withoutRepeatedFigures } from './repeats.ts';

function chosenParts(ids: string[] | undefined): Part[] {
  if (!ids) return PARTS.filter(({ byDefault }) => byDefault);
  const unknown = ids.find((id) => !PARTS.some((part) => part.id === id));
  if (unknown !== undefined) {
    throw new InputError(`A report has no part "${unknown}". Choose from ${PARTS.map(({ id }) => id).join(', ')}.`);
  }
  return PARTS.filter(({ id }) => ids.includes(id));
}

function subjectOf(analysis: Analysis, by: Criterion): Subject {
  const { sample, study, fits } = analysis;
  const rows = inRankOrder(fits, by).map((fit) => ({ fit, sample, lags: study.lags ?? DEFAULT_LAGS }));
  return { analysis, assessment: assess(analysis, by), rows, best: rows[0]?.fit.degenerate === false ? rows[0] : null };
}

async function gather(
  parts: Part[],
  blocksOf: (part: Part) => Block[] | Promise<Block[]> | undefined,
): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const part of parts) blocks.push(...((await blocksOf(part)) ?? []));
  return blocks;
}

/** A section for each part. */
async function singleSections(parts: Part[], subject: Subject, scope: Scope): Promise<Section[]> {
  const sections: Section[] = [];
  for (const { id, title, series } of parts)
    sections.push({ id, title, blocks: (await series?.(subject, scope)) ?? [] });
  return sections;
}

/** What holds across the securities, then a section for each. */
async function portfolioSections(parts: Part[], subjects: Subject[], scope: Scope, detail: Detail): Promise<Section[]> {
  const brief = detail !== 'full';
  const across = await gather(parts, async (part) => [
    ...((await part.across?.(scope)) ?? []),
    ...((brief && (await part.brief?.(scope))) || []),
  ]);
  const sections: Section[] = [{ id: 'across', title: 'Across securities', blocks: across }];
  if (detail === 'summary') return sections;
  for (const [index, subject] of subjects.entries()) {
    const { name } = subject.analysis.series;
    const blocks = await gather(parts, (part) => (brief && part.brief ? [] : part.series?.(subject, scope)));
    if (blocks.length > 0) blocks.unshift(...assessmentBlocks(subject.assessment, 'document'));
    sections.push({
      id: `series-${index + 1}`,
      title: name,
      newPage: blocks.some(({ kind }) => kind === 'table') && subject.rows.length > 10,
      // A table that is copied out must still say what security it is of.
      blocks: blocks.map((block) => ('title' in block ? { ...block, title: `${block.title}: ${name}` } : block)),
    });
    scope.context.progress({ done: index + 1, total: subjects.length });
    await scope.pause();
  }
  return sections;
}

function subtitleOf(analyses: Analysis[]): string {
  const studies = [...new Set(analyses.map(({ study }) => study.name))];
  const fits = formatCount(
    analyses.reduce((count, { fits }) => count + fits.length, 0),
    'fit',
  );
  const data = analyses.length === 1 ? spanText(analyses[0]) : formatCount(analyses.length, 'security', 'securities');
  return `${data}; ${fits}. ${studies.length > 1 ? 'Studies' : 'Study'}: ${formatList(studies)}.`;
}

/** `tablesOnly` saves drawing figures for a format that holds none. */
export async function buildReport(request: ReportRequest, context: Context, tablesOnly = false): Promise<Report> {
  const { by = 'bic', errors = 'sandwich', sources, detail = usualDetail(sources.length) } = request;
  const parts = chosenParts(request.parts).filter(({ kind }) => !tablesOnly || kind === 'table');
  const pause = async (): Promise<void> => {
    await setImmediate();
    context.signal.throwIfAborted();
  };
  const subjects: Subject[] = [];
  for (const source of sources) {
    subjects.push(subjectOf(await context.resolveAnalysis(source), by));
    await pause();
  }
  const analyses = subjects.map(({ analysis }) => analysis);
  const standings = standingsOf(
    subjects.map(({ analysis, assessment }) => ({ ...analysis, name: analysis.series.name, assessment })),
    by,
  );
  const bests = subjects.flatMap(({ analysis, best }) => (best ? [{ ...best, security: analysis.series.name }] : []));
  const scope: Scope = { analyses, standings, bests, by, errors, context, pause };

  const all =
    subjects.length === 1
      ? await singleSections(parts, subjects[0], scope)
      : await portfolioSections(parts, subjects, scope, detail);
  for (const part of parts) all.push(...((await part.sections?.(scope)) ?? []));
  const sections = withoutRepeatedFigures(all, subjects.length === 1).filter(({ blocks }) => blocks.length > 0);
  if (sections.length === 0) {
    const cause =
      tablesOnly && parts.length === 0
        ? 'This format holds no figures'
        : `The chosen parts have nothing to show ${detail === 'summary' ? 'in a summary' : 'for these securities'}`;
    throw new InputError(`${cause}, so the report would be empty. Add a part such as the ranking.`);
  }
  // Whatever the parts, no report shows a number without the grade that it has.
  const grades =
    subjects.length === 1 ? assessmentBlocks(subjects[0].assessment, 'document') : gradesInBrief(standings);
  sections[0].blocks.unshift(...staleWarning(standings), ...grades.map((prose) => ({ ...prose, aside: true })));
  const subject = analyses.length === 1 ? analyses[0].series.name : 'the portfolio';
  return {
    title: request.title?.trim() || `Volatility models for ${subject}`,
    subtitle: subtitleOf(analyses),
    sections,
  };
}
