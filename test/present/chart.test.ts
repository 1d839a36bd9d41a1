import { expect, it } from 'vitest';
import { catalogue } from '../../core/models/index.ts';
import { chartOption, linkAt } from '../../present/chart.ts';
import { chartData } from '../../present/chart-data.ts';
import { modelColour, PALETTES } from '../../present/colours.ts';
import { fixed } from '../../present/format.ts';

const channels = (colour) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

function luminance(colour) {
  const [r, g, b] = channels(colour).map((value) =>
    value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

const figure = (chart) => ({ kind: 'figure', id: 'f', title: 'F', chart });
const lines = (names, x = { label: 'x' }) =>
  figure({
    type: 'plot',
    x,
    y: { label: 'y' },
    traces: names.map((name) => ({ name, mark: 'line', x: [0, 1], y: [1, 2], colour: { model: name } })),
  });

it.each(['light', 'dark'])('gives every family its own colour, which stands out in %s', (theme) => {
  const colours = catalogue().map(({ name }) => modelColour(name, theme));
  expect(new Set(colours).size).toBe(colours.length);
  for (const colour of colours) {
    const [darker, lighter] = [colour, PALETTES[theme].background].map(luminance).sort((a, b) => a - b);
    expect((lighter + 0.05) / (darker + 0.05), colour).toBeGreaterThan(3);
  }
});

it('keeps a family’s colour from chart to chart, and tells its variants apart', () => {
  const pens = (names) => chartOption(lines(names), 'light').series.map(({ lineStyle }) => lineStyle);
  expect(pens(['egarch(1,1) t', 'gjr(2,1) normal'])[1].color).toBe(pens(['gjr(1,1) t'])[0].color);
  const variants = pens(Array.from({ length: 9 }, (_, p) => `garch(${p},1) t`));
  expect(new Set(variants.map((pen) => JSON.stringify(pen))).size).toBe(9);
});

it('writes tooltips on the canvas, with UTC dates and no markup', () => {
  const { tooltip } = chartOption(lines(['a'], { label: 'Date', scale: 'time' }), 'dark');
  expect(tooltip.renderMode).toBe('richText');
  const text = tooltip.formatter([{ seriesName: '<b>{x|y}', value: [Date.UTC(1987, 9, 19), -22.9] }]);
  expect(text).toBe('1987-10-19\n<b>{\u200bx|y}:  −22.90');
});

it('leads from a heat map’s cell to its fit', () => {
  const links = [[null, { seriesId: 1, fitKey: 'b' }]];
  const map = figure({
    type: 'heat',
    rows: ['A'],
    columns: ['x', 'y'],
    values: [[null, 2]],
    label: 'v',
    format: fixed(0),
    ramp: 'low',
    links,
  });
  const { data } = chartOption(map, 'light').series;
  expect(data.map((point) => linkAt(map, point))).toEqual([links[0][1]]);
});

it('prints 0 in a heat map only for a true 0', () => {
  const values = [[0, 0.4, 0.6]];
  const map = figure({
    type: 'heat',
    rows: ['A'],
    columns: ['x', 'y', 'z'],
    values,
    label: 'v',
    format: fixed(0),
    ramp: 'low',
  });
  const { data, label } = chartOption(map, 'light').series;
  expect(data.map((value) => label.formatter({ value }))).toEqual(['0', '<1', '1']);
});

const plotOf = (traces, x = { label: 'x' }, y = { label: 'y' }) => figure({ type: 'plot', x, y, traces });
const gridOf = (drawn) => {
  const { columns, rows } = chartData(drawn);
  return [columns.map(({ title }) => title), ...rows.map(({ cells }) => cells)];
};
const band = (name) => ({ name, mark: 'band', x: [1], y: [2], upper: [3], colour: 'data' });

it('gives an inner band a darker swatch than the outer', () => {
  const [outer, inner] = chartOption(plotOf([band('90%'), band('50%')]), 'light').series;
  expect(inner.itemStyle.opacity).toBeGreaterThan(1.5 * outer.itemStyle.opacity);
});

it('draws a dot that is off the scale as an arrow at its end, and exports its true value', () => {
  const dots = plotOf(
    [{ name: 'gjr', mark: 'points', x: [0.95, -0.6], y: [0, 1] }],
    { label: 'Persistence', min: 0.9 },
    { label: '', scale: 'category', categories: ['A', 'B'] },
  );
  expect(chartOption(dots, 'light').series[0].data).toMatchObject([[0.95, 0], { symbol: 'arrow', value: [0.9, 1] }]);
  expect(gridOf(dots).slice(1)).toEqual([
    ['gjr', 0.95, 'A'],
    ['gjr', -0.6, 'B'],
  ]);
});

it('exports lines and bands side by side by date, and a heat map as its grid', () => {
  const day = 86_400_000;
  const traces = [
    { name: 'Past', mark: 'line', x: [0, day], y: [Number.NaN, 5] },
    { ...band('Band'), x: [2 * day] },
  ];
  expect(gridOf(plotOf(traces, { label: 'Date', scale: 'time' }))).toEqual([
    ['Date', 'Past: y', 'Band, lower: y', 'Band, upper: y'],
    ['1970-01-01', null, null, null],
    ['1970-01-02', 5, null, null],
    ['1970-01-03', null, 2, 3],
  ]);
  expect(gridOf(figure({ type: 'heat', label: 'p', rows: ['A'], columns: ['m', 'n'], values: [[1, null]] }))).toEqual([
    ['p', 'm', 'n'],
    ['A', 1, null],
  ]);
});
