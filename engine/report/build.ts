import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../core/errors.ts';
import type { Detail } from '../../present/detail.ts';
import { detailFor, PRESETS, partsOfPreset } from '../../present/presets.ts';
import type { Block, Prose, Report, Section } from '../../present/report.ts';
import { standingsOf } from '../compare/sections.ts';
import type { Context } from '../runtime/context.ts';
import type { AnalysisSource } from '../study/types.ts';
import type { ReportOptions, ReportRequest } from './api.ts';
import { gradeOf, gradesOf, subtitleOf, warningsOn } from './opening.ts';
import { PARTS, type Part, type Scope } from './parts.ts';
import { withoutRepeats } from './repeats.ts';
import { type Choices, namedBests, type Subject, subjectOf } from './subject.ts';

export function chosenParts({ preset, parts: ids }: ReportOptions): Part[] {
  if (!ids) return partsOfPreset(PARTS, preset);
  const unknown = ids.find((id) => !PARTS.some((part) => part.id === id));
  if (unknown !== undefined) {
    throw new InputError(`A report has no part "${unknown}". Choose from ${PARTS.map(({ id }) => id).join(', ')}.`);
  }
  return PARTS.filter(({ id }) => ids.includes(id));
}

const isSummary = ({ id }: { id: string }): boolean => id === 'summary';

/** It comes with every report, whatever its parts. */
const asides = (prose: Prose[]): Prose[] => prose.map((each) => ({ ...each, aside: true }));

async function loadSubjects(
  sources: AnalysisSource[],
  choices: Choices,
  { context, pause }: Pick<Scope, 'context' | 'pause'>,
): Promise<Subject[]> {
  const ids = sources.flatMap((source) => ('seriesId' in source ? source.seriesId : []));
  const statuses = new Map(
    (ids.length ? await context.call('routine.status', { ids }) : []).map((row) => [row.id, row]),
  );
  const subjects: Subject[] = [];
  for (const source of sources) {
    const status = 'seriesId' in source ? statuses.get(source.seriesId) : undefined;
    const inUse = status?.inUse;
    const follows = 'seriesId' in source && inUse && choices.followsUse;
    const analysis = await context.resolveAnalysis(
      follows ? { ...source, study: source.study ?? inUse.study } : source,
    );
    subjects.push(subjectOf(analysis, status, choices));
    await pause();
  }
  return subjects;
}

/** A section for each part. No number is shown without its grade. */
async function seriesSections(parts: Part[], subject: Subject, scope: Scope): Promise<Section[]> {
  const sections: Section[] = [];
  for (const { id, title, series } of parts) {
    const blocks = (await series?.(subject, scope)) ?? [];
    if (blocks.length > 0) sections.push({ id, title, blocks });
  }
  const grade = asides(await gradeOf(subject, scope.context, parts.some(isSummary)));
  sections.find((section) => !isSummary(section))?.blocks.unshift(...grade);
  return sections;
}

/** What holds across the securities, then a section for each. */
async function portfolioSections(parts: Part[], scope: Scope, detail: Detail): Promise<Section[]> {
  const { subjects, preset } = scope;
  const brief = detail !== 'full';
  const across: Block[] = [];
  for (const part of parts) {
    across.push(...((await part.across?.(scope)) ?? []), ...((brief && (await part.brief?.(scope))) || []));
  }
  const sections: Section[] = [{ id: 'across', title: 'Across securities', blocks: across }];
  if (detail === 'summary') return sections;
  const ownParts = parts.filter((part) => !(brief && part.brief));
  for (const [index, subject] of subjects.entries()) {
    const { name } = subject.analysis.series;
    const blocks = (await seriesSections(ownParts, subject, scope)).flatMap(({ blocks }) => blocks);
    sections.push({
      id: `series-${index + 1}`,
      title: name,
      newPage: preset !== undefined || (blocks.some(({ kind }) => kind === 'table') && subject.rows.length > 10),
      // A table that is copied out must still say what security it is of.
      blocks: blocks.map((block) => ('title' in block ? { ...block, title: `${block.title}: ${name}` } : block)),
    });
    scope.context.progress({ done: index + 1, total: subjects.length });
    await scope.pause();
  }
  return sections;
}

function emptyReport(hasParts: boolean, detail: Detail): InputError {
  const cause = hasParts
    ? `The chosen parts have nothing to show ${detail === 'summary' ? 'in a summary' : 'for these securities'}`
    : 'This format holds no figures';
  return new InputError(`${cause}, so the report would be empty. Add a part such as the ranking.`);
}

/** `tablesOnly` saves drawing figures for a format that holds none. */
export async function buildReport(request: ReportRequest, context: Context, tablesOnly = false): Promise<Report> {
  const { by = 'bic', errors = 'sandwich', sources, preset, detail = detailFor(sources.length, preset) } = request;
  const top = request.top ?? (preset && PRESETS[preset].top);
  const parts = chosenParts(request).filter(({ kind }) => !tablesOnly || kind === 'table');
  const hasSummary = parts.some(isSummary);
  const pause = async (): Promise<void> => {
    await setImmediate();
    context.signal.throwIfAborted();
  };
  const followsUse = hasSummary || preset !== undefined;
  const subjects = await loadSubjects(sources, { by, top, followsUse }, { context, pause });
  const analyses = subjects.map(({ analysis }) => analysis);
  const standings = standingsOf(
    subjects.map(({ analysis, winnerAssessment: assessment }) => ({
      ...analysis,
      name: analysis.series.name,
      assessment,
    })),
    by,
  );
  const bests = namedBests(subjects);
  const scope: Scope = { subjects, analyses, standings, bests, by, errors, top, preset, context, pause };

  const isSingle = subjects.length === 1;
  const all = isSingle
    ? await seriesSections(parts, subjects[0], scope)
    : await portfolioSections(parts, scope, detail);
  const isGraded = isSingle && all.length > 0;
  const newPage = all.at(-1)?.newPage;
  for (const part of parts) {
    const [first, ...rest] = (await part.sections?.(scope)) ?? [];
    if (first) all.push({ newPage, ...first }, ...rest);
  }
  const without = (preset && PRESETS[preset].without) ?? [];
  const sections = withoutRepeats(all, isSingle)
    .map((section) => ({ ...section, blocks: section.blocks.filter(({ id }) => !without.includes(id)) }))
    .filter(({ blocks }) => blocks.length > 0);
  if (sections.length === 0) throw emptyReport(parts.length > 0, detail);
  if (!isGraded) {
    sections[0].blocks.unshift(
      ...asides(isSingle ? await gradeOf(subjects[0], context, false) : gradesOf(subjects, hasSummary)),
    );
  }
  sections[0].blocks.unshift(...(await warningsOn(scope, hasSummary)));
  const subject = isSingle ? analyses[0].series.name : 'the portfolio';
  return {
    title: request.title?.trim() || `Volatility ${preset === 'summary' ? 'summary' : 'models'} for ${subject}`,
    subtitle: subtitleOf(scope, hasSummary),
    sections,
  };
}
