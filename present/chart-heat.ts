import type { EChartsOption, TooltipComponentFormatterCallbackParams } from 'echarts';
import { chartText, FONT_SIZE, labelWidth, tooltipStyle } from './chart-style.ts';
import { PALETTES, type Palette, type Theme } from './colours.ts';
import { formatNumber, isFiniteNumber } from './format.ts';
import type { HeatChart } from './report.ts';

/** A longer map scrolls in the window. */
const VISIBLE_ROWS = 40;
const SCALE_ROOM = 40;
const SLIDER_ROOM = 26;
const MAX_ROW_LABEL = 160;
const LABEL_LINE = 13;
/** In degrees. */
const SLANT = 60;

type HeatPoint = [column: number, row: number, value: number];

function pointsOf({ values }: HeatChart): HeatPoint[] {
  return values.flatMap((cells, row) =>
    cells.flatMap((value, column): HeatPoint[] => (isFiniteNumber(value) ? [[column, row, value]] : [])),
  );
}

/** The ends of the colour scale. A few extreme cells must not wash out the rest. */
export function heatRange(chart: HeatChart): [number, number] {
  if (chart.range) return chart.range;
  const sorted = Float64Array.from(chart.values.flat().filter(isFiniteNumber)).sort();
  const trimmed = Math.floor(0.05 * sorted.length);
  const [low = 0, high = 1] = [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
  if (chart.ramp !== 'diverging') return [low, high > low ? high : low + 1];
  const centre = chart.centre ?? 0;
  const reach = Math.max(centre - low, high - centre) || 1;
  return [centre - reach, centre + reach];
}

function rampOf({ ramp }: HeatChart, palette: Palette): string[] {
  if (ramp === 'diverging') return palette.diverging;
  return ramp === 'high' ? palette.sequential : palette.sequential.toReversed();
}

/** Where 0 marks the best, a close rival must not be rounded to it. */
function cellText(value: number, { format }: HeatChart): string {
  const text = formatNumber(value, format);
  return text === '0' && value > 0 ? '<1' : text;
}

const widest = (labels: string[]): number => labels.reduce((most, label) => Math.max(most, labelWidth(label)), 0);

interface Geometry {
  left: number;
  right: number;
  top: number;
  cell: number;
  /** The columns' labels slant where even one word a line is too wide. */
  slanted: boolean;
}

function geometry({ rows, columns }: HeatChart, width: number): Geometry {
  const left = Math.min(MAX_ROW_LABEL, widest(rows)) + 14;
  const cellBeside = (right: number): number => (width - left - right) / Math.max(1, columns.length);
  const words = columns.map((label) => label.split(' '));
  if (widest(words.flat()) < cellBeside(SLIDER_ROOM)) {
    const top = 12 + LABEL_LINE * Math.max(...words.map(({ length }) => length));
    return { left, right: SLIDER_ROOM, top, cell: cellBeside(SLIDER_ROOM), slanted: false };
  }
  const angle = (SLANT * Math.PI) / 180;
  const right = Math.max(SLIDER_ROOM, Math.cos(angle) * widest(columns.slice(-2)));
  return { left, right, top: Math.sin(angle) * widest(columns) + 14, cell: cellBeside(right), slanted: true };
}

export function heatHeight(chart: HeatChart, width: number, interactive: boolean): number {
  const rows = interactive ? Math.min(VISIBLE_ROWS, chart.rows.length) : chart.rows.length;
  return Math.ceil(geometry(chart, width).top + rows * (rows > 12 ? 18 : 26) + SCALE_ROOM);
}

export function heatOption(chart: HeatChart, theme: Theme, interactive: boolean, width: number): EChartsOption {
  const palette = PALETTES[theme];
  const points = pointsOf(chart);
  const [min, max] = heatRange(chart);
  const { left, right, top, cell, slanted } = geometry(chart, width);
  const scrolls = interactive && chart.rows.length > VISIBLE_ROWS;
  const text = (value: number): string => cellText(value, chart);
  const end = (bound: number, sign: '≤' | '≥'): string =>
    points.some(([, , value]) => (sign === '≤' ? value < bound : value > bound))
      ? `${sign} ${text(bound)}`
      : text(bound);
  const axis = { type: 'category', axisLine: { show: false }, axisTick: { show: false } } as const;
  const axisLabel = { color: palette.ink, fontSize: FONT_SIZE - 1, interval: 0 };
  const rowWindow = { yAxisIndex: 0, startValue: 0, endValue: VISIBLE_ROWS - 1, zoomLock: true };
  return {
    grid: { left, right, top, bottom: SCALE_ROOM, outerBoundsMode: 'none' },
    xAxis: {
      ...axis,
      data: chart.columns.map((label) => (slanted ? chartText(label) : chartText(label).replaceAll(' ', '\n'))),
      position: 'top',
      axisLabel: { ...axisLabel, lineHeight: LABEL_LINE, rotate: slanted ? -SLANT : 0 },
    },
    yAxis: {
      ...axis,
      data: chart.rows.map(chartText),
      inverse: true,
      axisLabel: { ...axisLabel, width: MAX_ROW_LABEL, overflow: 'truncate' },
    },
    visualMap: {
      type: 'continuous',
      min,
      max,
      dimension: 2,
      orient: 'horizontal',
      left: 'center',
      bottom: 0,
      itemWidth: 10,
      itemHeight: 160,
      hoverLink: false,
      text: [end(max, '≥'), `${chartText(chart.label)}:   ${end(min, '≤')}`],
      textStyle: { color: palette.muted, fontSize: FONT_SIZE },
      inRange: { color: rampOf(chart, palette) },
    },
    series: {
      type: 'heatmap',
      data: points,
      progressive: 0,
      cursor: chart.links ? 'pointer' : 'default',
      itemStyle: { borderColor: palette.background, borderWidth: 1 },
      emphasis: { itemStyle: { borderColor: palette.ink } },
      label: {
        show: points.every(([, , value]) => 0.9 * labelWidth(text(value)) < cell),
        color: palette.ink,
        fontSize: FONT_SIZE - 2,
        formatter: ({ value }) => text((value as HeatPoint)[2]),
      },
    },
    ...(scrolls && {
      dataZoom: [
        { ...rowWindow, type: 'inside', zoomOnMouseWheel: false, moveOnMouseWheel: true },
        {
          ...rowWindow,
          type: 'slider',
          right: 4,
          width: 12,
          showDataShadow: false,
          showDetail: false,
          brushSelect: false,
          handleSize: 0,
          borderColor: palette.grid,
          fillerColor: palette.axis,
        },
      ],
    }),
    ...(interactive && {
      tooltip: {
        ...tooltipStyle(palette),
        formatter: (params: TooltipComponentFormatterCallbackParams) => {
          const [column, row, value] = [params].flat()[0].value as HeatPoint;
          return [chart.rows[row], chart.columns[column], `${chart.label}:  ${text(value)}`].map(chartText).join('\n');
        },
      },
    }),
  };
}
