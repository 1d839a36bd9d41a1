import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { Criterion } from '../../core/types.ts';
import type { FinishedFits } from '../../engine/study/api.ts';
import { formatCount } from '../../present/format.ts';
import { listed } from '../../present/names.ts';
import { warn } from '../messages.ts';
import { reportSkipped } from '../options/data.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { addSelectionOptions, chosenSeries, type PortfolioFlags, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions, type SampleFlags } from '../options/sample.ts';
import { addCriterionOption, studyOf } from '../options/study.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';
import { outcomeSentence, type RankedSeries, rankingBlocks, rankingDocument, winnersBlocks } from '../text/rankings.ts';

type Flags = PortfolioFlags &
  SampleFlags &
  ModelFlags & { by: Criterion; name?: string; brief?: boolean; splits?: 'apply' };

export function define(command: Command): void {
  addCriterionOption(addSelectionOptions(command))
    .option('--name <name>', "store the results under this name (default: the study's)")
    .option('--brief', 'show only the best model, even for a single series')
    .addOption(
      new Option('--splits <action>', 'first adjust the stored series for probable splits').choices(['apply']),
    );
  addSampleOptions(addModelOptions(command, 'many'), 'a series of the portfolio');
  onRun<Flags>(command, async (session, flags) => {
    const chosen = await chosenSeries(session, flags);
    const asked = await studyOf(session, flags, await storedSampleOf(session, flags));
    const study = { ...asked, name: flags.name?.trim() ?? asked.name };
    for (const { id, name } of flags.splits ? chosen : []) {
      const { applied } = await session.call('series.applySplits', { id });
      if (applied > 0) warn(`Adjusted ${name} for ${formatCount(applied, 'split')}.`);
    }
    // A skipped series may hold an earlier run of the same name, which is not this run's result.
    const fitted = new Set<FinishedFits['seriesId']>();
    const outcome = await session.call(
      'study.run',
      { ids: chosen.map(({ id }) => id), study },
      { onProgress: ({ partial }) => partial?.fits.length && fitted.add(partial.seriesId) },
    );

    const { by } = flags;
    const series: typeof chosen = [];
    const ranked: RankedSeries[] = [];
    for (const one of chosen.filter(({ id }) => fitted.has(id))) {
      try {
        const ranking = await session.call('study.ranking', { seriesId: one.id, study: study.name, by });
        if (!ranking) throw new InputError('Its results were removed while the study ran.');
        const assessment = await session.call('study.assess', { source: { seriesId: one.id, study: study.name }, by });
        ranked.push({ name: one.name, rows: ranking.rows, assessment });
        series.push(one);
      } catch (error) {
        // Another program may delete a series while the study runs.
        if (!(error instanceof InputError)) throw error;
        outcome.skipped.push({ name: one.name, reason: error.message });
      }
    }
    reportSkipped(outcome.skipped, series.length);
    await session.print({ study: study.name, by, ...outcome, series: ranked.map(rankingDocument) }, async () => {
      const source = { seriesId: series[0].id, study: study.name };
      const isOne = series.length === 1 && !flags.brief;
      const view = isOne && (await session.call('view.ranking', { source, by }));
      const blocks = view ? rankingBlocks(view) : winnersBlocks(ranked, by);
      const rows = await session.call('routine.status', {});
      const elsewhere = rows.filter(({ id, inUse }) => fitted.has(id) && inUse && inUse.study !== study.name);
      const advice = ` The model in use for ${listed(elsewhere)} stays as it was: "volbench adopt" or "volbench study main" changes it.`;
      const text = `${outcomeSentence(outcome)} The results are stored as the study "${study.name}".${elsewhere.length > 0 ? advice : ''}`;
      return renderBlocks([...blocks, { kind: 'prose', id: 'outcome', text }]);
    });
  });
}
