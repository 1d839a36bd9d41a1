import type { Command } from 'commander';
import type { BestModel, SeriesSummary } from '../../engine/portfolio/api.ts';
import { gradeCell, reasonsCell, reasonsTables } from '../../present/assessment.ts';
import { fixed, formatCount, INTEGER } from '../../present/format.ts';
import { GRADES_NOTE, halfLifeOf, leadCell, TIES_NOTE } from '../../present/grades.ts';
import type { Cell, Column, Table } from '../../present/report.ts';
import { inUseCell, riskCells } from '../../present/status.ts';
import { addSelectionOptions, matchingSeries, namesNoFile, type PortfolioFlags } from '../options/portfolio.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

function attention({ staleFits, failedFits, pendingFits, status }: SeriesSummary): Cell {
  const counts = Object.entries({ stale: staleFits, pending: pendingFits, failed: failedFits });
  const fits = counts.flatMap(([state, count]) => (count ? [`${count} ${state}`] : []));
  const text = [...status.alerts.map(({ code }) => code), ...fits].join(', ');
  return text ? { text, tone: 'warn' } : null;
}

const isInUse = (one: SeriesSummary): one is SeriesSummary & { best: BestModel } =>
  one.best !== null && one.best.fitKey === one.inUse?.fitKey;

const COLUMNS: (Column & { cellOf(series: SeriesSummary): Cell })[] = [
  { title: 'Series', cellOf: ({ name }) => name },
  { title: 'From', cellOf: ({ first }) => first },
  { title: 'To', cellOf: ({ last }) => last },
  { title: 'n', format: INTEGER, cellOf: ({ n }) => n },
  { title: 'Fits', format: INTEGER, cellOf: ({ fits }) => fits },
  { title: 'Grade', cellOf: ({ assessment }) => assessment && gradeCell(assessment) },
  { title: 'Model in use', cellOf: ({ inUse }) => inUse && inUseCell(inUse) },
  {
    title: 'Lead',
    format: fixed(1),
    cellOf: (one) => (isInUse(one) ? leadCell(one.best.lead, one.assessment?.tied.length ?? 0) : null),
  },
  { title: 'Vol. now, %', format: fixed(1), cellOf: ({ status }) => riskCells(status)[0] },
  { title: 'Half-life', format: fixed(1), cellOf: (one) => (isInUse(one) ? halfLifeOf(one.best) : null) },
  { title: 'Best of latest study', cellOf: (one) => (isInUse(one) ? null : (one.best?.label ?? null)) },
  { title: 'Why', cellOf: ({ assessment }) => assessment && reasonsCell(assessment) },
  { title: 'Attention', cellOf: attention },
  { title: 'Tags', cellOf: ({ tags }) => tags.join(', ') || null },
];

function listTable(series: SeriesSummary[], path: string): Table {
  const columns = COLUMNS.filter(({ cellOf }) => series.some((one) => cellOf(one) !== null));
  const notes = [
    series.some(({ inUse }) => inUse) && 'The grade and the annualised volatility are those of the model in use.',
    series.some(({ assessment }) => assessment) && `${GRADES_NOTE} ${TIES_NOTE}`,
    series.every(({ fits }) => fits === 0) && 'Fit models with "volbench run".',
    series.some(({ staleFits, pendingFits }) => staleFits || pendingFits) && '"volbench refit" brings fits up to date.',
  ];
  return {
    kind: 'table',
    id: 'series',
    title: `${formatCount(series.length, 'series', 'series')} in ${path}`,
    columns,
    rows: series.map((one) => ({ cells: columns.map(({ cellOf }) => cellOf(one)) })),
    notes: notes.filter((note) => note !== false),
  };
}

export function define(command: Command): void {
  addSelectionOptions(command).option('--search <text>', 'only the series with this in their name or a tag');
  onRun<PortfolioFlags & { search?: string }>(
    command,
    async (session, flags) => {
      if (namesNoFile(flags)) {
        return session.print({ series: [] }, () => 'There is no such portfolio yet. "volbench import" creates one.');
      }
      const search = flags.search?.toLowerCase() ?? '';
      const series = (await matchingSeries(session, flags)).filter(({ name, tags }) =>
        [name, ...tags].some((text) => text.toLowerCase().includes(search)),
      );
      const { path } = await session.call('portfolio.info', null);
      await session.print(
        {
          path,
          series: series.map(({ sparkline: _, status: { recentVolatility: __, ...status }, ...summary }) => ({
            ...summary,
            status,
          })),
        },
        () => {
          const unreliable = series.flatMap(({ name, assessment }) =>
            assessment?.grade === 'unreliable' ? { name, assessment } : [],
          );
          const remedies = reasonsTables(unreliable, 'terminal').map((table) => ({
            ...table,
            notes: ['Give the flags to "volbench adopt NAME", or --splits to "volbench run --series NAME".'],
          }));
          if (series.length > 0) return renderBlocks([listTable(series, path), ...remedies]);
          return search || flags.tag
            ? 'No series matches.'
            : 'The portfolio is empty. Add series with "volbench import".';
        },
      );
    },
    { workers: 0 },
  );
}
