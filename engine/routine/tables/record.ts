import { fixed, formatNumber, significant } from '../../../present/format.ts';
import type { Cell, Table } from '../../../present/report.ts';
import { shownUnit, toShownUnit, yearlyUnit } from '../../../present/units.ts';
import type { RecordedForecast } from '../api.ts';

function forecastsTable(
  name: string,
  forecasts: RecordedForecast[],
  numberOf: (forecast: RecordedForecast) => number,
): Table {
  const last = forecasts[forecasts.length - 1];
  const format = last.unit === 'points' ? significant(4) : fixed(2);
  const unit = shownUnit(last);
  const cellsOf = (forecast: RecordedForecast): Cell[] => {
    const shown = (value: number | null): number | null => value && value * toShownUnit(forecast);
    const remarks = [forecast.superseded && 'superseded', shownUnit(forecast) !== unit && `in ${shownUnit(forecast)}`];
    return [
      forecast.origin,
      forecast.madeAt.slice(0, 16).replace('T', ' '),
      `${numberOf(forecast)}: ${forecast.model}`,
      ...[forecast.volatility, shown(forecast.valueAtRisk), shown(forecast.expectedShortfall), shown(forecast.return)],
      forecast.breach ? { text: 'breach', tone: 'bad' } : remarks.filter(Boolean).join(', ') || null,
    ];
  };
  return {
    kind: 'table',
    id: 'record',
    title: `Forecasts of ${name} as they were made`,
    columns: [
      { title: 'After' },
      { title: 'Made, UTC' },
      { title: 'Estimates' },
      { title: `Vol., ${yearlyUnit(last)}`, format },
      ...['VaR', 'ES', 'Next return'].map((title) => ({ title: `${title}, ${unit}`, format })),
      { title: 'Remark' },
    ],
    rows: forecasts.map((forecast) => ({ cells: cellsOf(forecast) })),
    notes: [
      'VaR and ES are at 1%, and of the return as it is modelled. A log return’s are a little above the position’s loss that the status shows. No forecast used a return after its own date.',
    ],
  };
}

/** The forecasts, and the estimates behind them. */
export function recordTables(name: string, forecasts: RecordedForecast[]): Table[] {
  if (forecasts.length === 0) return [];
  const keyOf = ({ model, study, adopted, note, params }: RecordedForecast): string =>
    JSON.stringify([model, study, adopted, note, params]);
  const distinct = new Map(forecasts.map((forecast) => [keyOf(forecast), forecast]));
  const numbers = new Map([...distinct.keys()].map((key, index) => [key, index + 1]));
  const rows = [...distinct.values()].map(({ model, study, adopted, note, estimatedOn, params }, index) => ({
    cells: [
      `${index + 1}: ${model}`,
      adopted ? `adopted from ${study}${note ? `: ${note}` : ''}` : `best of ${study}`,
      estimatedOn,
      Object.entries(params)
        .map(([parameter, value]) => `${parameter} ${formatNumber(value, significant(4))}`)
        .join(', '),
    ],
  }));
  const columns = ['Estimates', 'In use as', 'Sample to', 'Parameters'].map((title) => ({ title }));
  return [
    forecastsTable(name, forecasts, (forecast) => numbers.get(keyOf(forecast)) ?? 0),
    { kind: 'table', id: 'record-estimates', title: 'The estimates behind them', columns, rows },
  ];
}
