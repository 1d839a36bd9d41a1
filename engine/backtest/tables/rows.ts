import { rowName } from '../../../present/backtest.ts';
import { significant } from '../../../present/format.ts';
import type { Axis, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import type { Backtest } from '../api.ts';

export function targetAxis({ dates, returns, settings }: Backtest): { axis: Axis; x: number[] } {
  if (dates) return { axis: { label: 'Date', scale: 'time' }, x: dates.slice(1) };
  const x = returns.map((_, row) => settings.window + row + 1);
  return { axis: { label: 'Observation', min: settings.window, max: x.at(-1) }, x };
}

export function forecastsTable(backtest: Backtest): Table {
  const { models, returns, proxy, settings } = backtest;
  const format = significant(6);
  const titles = ['Variance', ...settings.levels.map((level) => `${levelName(level)} VaR`)];
  return {
    kind: 'table',
    id: 'backtest-forecasts',
    title: 'Backtest forecasts',
    columns: [
      { title: 'Origin' },
      { title: 'Target' },
      { title: 'Return', format },
      { title: settings.realised ?? 'Squared return', format },
      ...models.flatMap(({ label }) => titles.map((title) => ({ title, group: label, format }))),
    ],
    rows: returns.map((value, row) => ({
      cells: [
        rowName(backtest, row),
        rowName(backtest, row + 1),
        value,
        proxy[row],
        ...models.flatMap(({ variances, valueAtRisk }) => [variances, ...valueAtRisk].map((column) => column[row])),
      ],
    })),
  };
}
