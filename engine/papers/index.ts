import type { Block, Section } from '../../present/report.ts';
import type { Analysis, BuiltInStudyName } from '../study/types.ts';
import { campbellHentschel } from './campbell-hentschel/index.ts';
import { engleNg } from './engle-ng.ts';
import { hagerud } from './hagerud.ts';
import { jaliliKanaani } from './jalili-kanaani.ts';
import { liYang } from './li-yang.ts';
import type { Paper, PaperOptions } from './paper.ts';
import { standard } from './standard.ts';

const PAPERS: Record<BuiltInStudyName, Paper> = {
  standard,
  'engle-ng': engleNg,
  hagerud,
  'campbell-hentschel': campbellHentschel,
  'li-yang': liYang,
  'jalili-kanaani': jaliliKanaani,
};

/** A run that was cancelled at once has no fit, and nothing to lay out. */
const paperOf = ({ study, fits }: Analysis): Paper | undefined =>
  study.layout && fits.length > 0 ? PAPERS[study.layout] : undefined;

/** The tables that run across securities: a section for each paper that has any. */
export async function jointSections(analyses: Analysis[], options: PaperOptions): Promise<Section[]> {
  const sections: Section[] = [];
  for (const [paper, members] of Map.groupBy(analyses, paperOf)) {
    if (!paper?.joint) continue;
    sections.push({
      id: `${members[0].study.layout}`,
      title: paper.title,
      blocks: await paper.joint(members, options),
    });
  }
  return sections;
}

/** `alone` says that there is no other security, so that the joint tables are its own too. */
export async function paperTables(analysis: Analysis, options: PaperOptions, alone: boolean): Promise<Block[]> {
  const paper = paperOf(analysis);
  const joint = alone ? await paper?.joint?.([analysis], options) : [];
  return [...(joint ?? []), ...((await paper?.tables?.(analysis, options)) ?? [])];
}

export const paperFigures = async (analysis: Analysis, options: PaperOptions): Promise<Block[]> =>
  (await paperOf(analysis)?.figures?.(analysis, options)) ?? [];

/** The joint tables, and then a section for each security that has exhibits of its own. */
export async function paperSections(analyses: Analysis[], options: PaperOptions, figures: boolean): Promise<Section[]> {
  const alone = analyses.length === 1;
  const sections = alone ? [] : await jointSections(analyses, options);
  for (const [index, analysis] of analyses.entries()) {
    const paper = paperOf(analysis);
    if (!paper) continue;
    const blocks = [
      ...(await paperTables(analysis, options, alone)),
      ...(figures ? await paperFigures(analysis, options) : []),
    ];
    if (blocks.length > 0) {
      sections.push({ id: `series-${index + 1}`, title: `${paper.title}: ${analysis.series.name}`, blocks });
    }
    await options.pause();
  }
  return sections;
}
