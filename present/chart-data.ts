import { formatDate } from './format.ts';
import type { Axis, Cell, Column, Figure, HeatChart, Numbers, PlotChart, Table, Trace } from './report.ts';

type Grid = Pick<Table, 'columns' | 'rows'>;

const DIGITS = { style: 'significant', digits: 6 } as const;

function columnOf({ label, scale }: Axis, title = label || 'Name'): Column {
  return scale === 'time' || scale === 'category' ? { title } : { title, format: DIGITS };
}

function cellOf(value: number | undefined, { scale, categories }: Axis): Cell {
  if (value === undefined || !Number.isFinite(value)) return null;
  if (scale === 'time') return formatDate(value);
  return scale === 'category' ? (categories?.[value] ?? null) : value;
}

/** A band is two lines, its edges. */
function linesOf({ name, x, y, upper }: Trace): { name: string; x: Numbers; y: Numbers }[] {
  if (!upper) return [{ name, x, y }];
  return [
    { name: `${name}, lower`, x, y },
    { name: `${name}, upper`, x, y: upper },
  ];
}

/** A column a line where each is a function of x, and otherwise a row a point. */
function plotGrid(chart: PlotChart): Grid {
  const lines = chart.traces.filter(({ name, colour }) => name || colour !== 'guide').flatMap(linesOf);
  const byX = lines.map(({ x, y }) => new Map(Array.from(x, (at, i) => [at, y[i]])));
  if (chart.y.scale === 'category' || lines.some(({ x }, line) => byX[line].size < x.length)) {
    return {
      columns: [{ title: 'Series' }, columnOf(chart.x), columnOf(chart.y)],
      rows: lines.flatMap(({ name, x, y }) =>
        Array.from(x, (at, i) => ({ cells: [name, cellOf(at, chart.x), cellOf(y[i], chart.y)] })),
      ),
    };
  }
  const { label } = chart.y;
  const titleOf = (name: string): string => (name && lines.length > 1 ? `${name}: ${label}` : label);
  return {
    columns: [columnOf(chart.x), ...lines.map(({ name }) => columnOf(chart.y, titleOf(name)))],
    rows: [...new Set(byX.flatMap((line) => [...line.keys()]))]
      .sort((a, b) => a - b)
      .map((at) => ({ cells: [cellOf(at, chart.x), ...byX.map((line) => cellOf(line.get(at), chart.y))] })),
  };
}

function heatGrid({ label, rows, columns, values, format }: HeatChart): Grid {
  return {
    columns: [{ title: label }, ...columns.map((title) => ({ title, format }))],
    rows: rows.map((name, row) => ({ cells: [name, ...values[row]] })),
  };
}

/** Every number that a figure is drawn from, whatever its axes leave out of view. */
export function chartData({ id, title, chart }: Figure): Table {
  return { kind: 'table', id, title, ...(chart.type === 'heat' ? heatGrid(chart) : plotGrid(chart)) };
}
