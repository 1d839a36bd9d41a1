import type { Command } from 'commander';
import { rankFits } from '../../core/selection/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { Analysis } from '../../engine/study/types.ts';
import { followsPaper } from '../../present/detail.ts';
import { fitNotes } from '../../present/fit-cells.ts';
import type { Section } from '../../present/report.ts';
import { addDataOptions, analyseFile, type DataFlags } from '../options/data.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { addCriterionOption } from '../options/study.ts';
import { onRun, type Session } from '../session.ts';
import { renderBlocks, renderSections } from '../terminal.ts';
import { type RankedSeries, rankingBlocks, rankingDocument, winnersBlocks } from '../text/rankings.ts';
import { sampleBlocks } from '../text/sample.ts';

type Flags = DataFlags & ModelFlags & { by: Criterion; brief?: boolean };

/** The standard study's tables take seconds for a portfolio, so they are only printed, and only if it is named. */
async function paperOf(session: Session, analyses: Analysis[], { study, brief }: Flags): Promise<Section[]> {
  const wanted = session.json ? followsPaper(analyses[0].study) : study !== undefined;
  return wanted && !brief ? session.call('view.paper', { sources: analyses.map((analysis) => ({ analysis })) }) : [];
}

async function sectionsOf(engine: Caller, analyses: Analysis[], flags: Flags): Promise<Section[]> {
  const sections: Section[] = [];
  // How to read the table is said once, but a note on a fit is said for every series.
  const explained = new Set<string>();
  for (const analysis of analyses) {
    const { table, ...verdict } = await engine.call('view.ranking', { source: { analysis }, by: flags.by });
    const onFits = new Set(fitNotes(rankFits(analysis.fits, flags.by).map(({ fit }) => fit)));
    const notes = table.notes?.filter((note) => onFits.has(note) || !explained.has(note));
    for (const note of notes ?? []) explained.add(note);
    const blocks = [...sampleBlocks(analysis), ...rankingBlocks({ ...verdict, table: { ...table, notes } })];
    sections.push({ id: 'ranking', title: analysis.series.name, blocks });
  }
  return sections;
}

export function define(command: Command): void {
  addModelOptions(command, 'many');
  addCriterionOption(addDataOptions(command)).option('--brief', "show only each series' best model");
  onRun<Flags>(command, async (session, flags, [path]) => {
    const { analyses, skipped } = await analyseFile(session, path, flags);
    const ranked: RankedSeries[] = [];
    for (const analysis of analyses) {
      const assessment = await session.call('study.assess', { source: { analysis }, by: flags.by });
      ranked.push({ name: analysis.series.name, rows: rankFits(analysis.fits, flags.by), assessment });
    }
    const paper = await paperOf(session, analyses, flags);
    await session.print({ by: flags.by, series: ranked.map(rankingDocument), skipped, paper }, async () => {
      const details = flags.brief ? [] : [renderSections([...(await sectionsOf(session, analyses, flags)), ...paper])];
      const winners = flags.brief || ranked.length > 1 ? [renderBlocks(winnersBlocks(ranked, flags.by))] : [];
      return [...details, ...winners].join('\n\n');
    });
  });
}
