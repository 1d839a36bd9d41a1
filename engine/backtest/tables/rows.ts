import { rowName, targetName } from '../../../present/backtest.ts';
import { significant } from '../../../present/format.ts';
import type { Axis, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import type { Backtest } from '../api.ts';

export function targetAxis({ dates, returns, settings }: Backtest): { axis: Axis; x: number[] } {
  const { window, horizon = 1 } = settings;
  if (dates) return { axis: { label: 'Date', scale: 'time' }, x: dates.slice(horizon) };
  const x = returns.map((_, row) => window + row + horizon);
  return { axis: { label: 'Observation', min: window, max: x.at(-1) }, x };
}

export function forecastsTable(backtest: Backtest): Table {
  const { models, returns, proxy, settings } = backtest;
  const format = significant(6);
  const { levels, horizon = 1, position } = settings;
  const measures = models[0].expectedShortfall ? ['VaR', 'ES'] : ['VaR'];
  const side = position === 'short' ? ', short' : '';
  const titles = [
    'Variance',
    ...measures.flatMap((name) => levels.map((level) => `${levelName(level)} ${name}${side}`)),
  ];
  const summed = horizon > 1 ? `, sum of ${horizon}` : '';
  return {
    kind: 'table',
    id: 'backtest-forecasts',
    title: 'Backtest forecasts',
    columns: [
      { title: 'Origin' },
      { title: 'Target' },
      { title: `Return${summed}`, format },
      { title: `${settings.realised ?? 'Squared return'}${summed}`, format },
      ...models.flatMap(({ label }) => titles.map((title) => ({ title, group: label, format }))),
    ],
    rows: returns.map((value, row) => ({
      cells: [
        rowName(backtest, row),
        targetName(backtest, row),
        value,
        proxy[row],
        ...models.flatMap(({ variances, valueAtRisk, expectedShortfall = [] }) =>
          [variances, ...valueAtRisk, ...expectedShortfall].map((column) => column[row]),
        ),
      ],
    })),
  };
}
