import { CONFIDENCE } from '../../core/backtest/confidence-set.ts';
import { INTEGER } from '../../present/format.ts';
import type { Block, Row } from '../../present/report.ts';
import { levelName } from '../../present/terms.ts';
import type { Part } from '../report/parts.ts';
import { winners } from '../study/winners.ts';

/** Nothing where no backtest is stored. */
export const backtestPart: Pick<Part, 'series' | 'brief'> = {
  async series({ analysis: { seriesId }, best }, { context }) {
    const stored = seriesId === null ? null : await context.call('backtest.view', { seriesId, label: best?.fit.label });
    if (!stored) return [];
    const text = stored.staleReason;
    const warning: Block[] = text ? [{ kind: 'prose', id: 'backtest-stale', text, tone: 'warn' }] : [];
    return [...warning, ...stored.sections.flatMap(({ blocks }) => blocks)];
  },

  async brief(scope) {
    const rows: Row[] = [];
    for (const { analysis, label } of winners(scope)) {
      const { seriesId, series, study } = analysis;
      const ranks =
        seriesId === null ? {} : await scope.context.call('backtest.ranks', { seriesId, study: study.name });
      const places = Object.entries(ranks);
      if (places.length === 0) continue;
      const kept = places.filter(([, place]) => place.inConfidenceSet).length;
      const own = ranks[label]?.rank ?? { value: null, why: 'The model was not in the backtest.' };
      rows.push({ cells: [series.name, label, own, places[0][0], places.length, kept] });
    }
    const columns = [
      { title: 'Security' },
      { title: 'Best in sample' },
      { title: 'Its rank', format: INTEGER },
      { title: 'Best out of sample' },
      ...['Tested', `In the ${levelName(CONFIDENCE)} set`].map((title) => ({
        title,
        group: 'Models',
        format: INTEGER,
      })),
    ];
    const notes = ['Ranks are by QLIKE. A security whose backtest is missing or stale is left out.'];
    return rows.length > 0 ? [{ kind: 'table', id: 'backtests', title: 'Stored backtests', columns, rows, notes }] : [];
  },
};
