import type { Command } from 'commander';
import type { Criterion } from '../../core/types.ts';
import type { FinishedFits } from '../../engine/api/study.ts';
import { reportSkipped } from '../options/data.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { addSelectionOptions, chosenSeries, type PortfolioFlags, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions, type SampleFlags } from '../options/sample.ts';
import { addCriterionOption, studyOf } from '../options/study.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';
import { outcomeSentence, type RankedSeries, rankingDocument, winnersTable } from '../text/rankings.ts';

type Flags = PortfolioFlags & SampleFlags & ModelFlags & { by: Criterion; name?: string; brief?: boolean };

export function define(command: Command): void {
  addCriterionOption(addSelectionOptions(command))
    .option('--name <name>', "store the results under this name (default: the study's)")
    .option('--brief', 'show only the best model, even for a single series');
  addSampleOptions(addModelOptions(command, 'many'), 'a series of the portfolio');
  onRun<Flags>(command, async (session, flags) => {
    const chosen = await chosenSeries(session, flags);
    const asked = await studyOf(session, flags, await storedSampleOf(session, flags));
    const study = { ...asked, name: flags.name?.trim() ?? asked.name };
    // A skipped series may hold an earlier run of the same name, which is not this run's result.
    const fitted = new Set<FinishedFits['seriesId']>();
    const outcome = await session.call(
      'study.run',
      { ids: chosen.map(({ id }) => id), study },
      { onProgress: ({ partial }) => partial?.fits.length && fitted.add(partial.seriesId) },
    );
    reportSkipped(outcome.skipped, fitted.size);

    const { by } = flags;
    const series = chosen.filter(({ id }) => fitted.has(id));
    const ranked: RankedSeries[] = [];
    for (const { id, name } of series) {
      const ranking = await session.call('study.ranking', { seriesId: id, study: study.name, by });
      if (ranking) ranked.push({ name, rows: ranking.rows });
    }
    await session.print({ study: study.name, by, ...outcome, series: ranked.map(rankingDocument) }, async () => {
      const source = { seriesId: series[0].id, study: study.name };
      const isOne = series.length === 1 && !flags.brief;
      const table = isOne ? (await session.call('view.ranking', { source, by })).table : winnersTable(ranked, by);
      const text = `${outcomeSentence(outcome)} The results are stored as the study "${study.name}".`;
      return renderBlocks([table, { kind: 'prose', id: 'outcome', text }]);
    });
  });
}
