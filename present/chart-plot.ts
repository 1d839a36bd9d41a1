import type {
  CustomSeriesOption,
  DataZoomComponentOption,
  EChartsOption,
  ScatterSeriesOption,
  SeriesOption,
  TooltipComponentFormatterCallbackParams,
  XAXisComponentOption,
  YAXisComponentOption,
} from 'echarts';
import { chartText, FONT_SIZE, labelWidth, tooltipStyle } from './chart-style.ts';
import { familyOfLabel, modelColour, PALETTES, type Palette, type Theme, variantColour } from './colours.ts';
import { formatDate, formatNumber, significant } from './format.ts';
import type { Axis, PlotChart, Trace } from './report.ts';

interface Pen {
  colour: string;
  /** Which of its family's models in this chart the trace shows. */
  variant: number;
}

const DASHES = [undefined, [7, 3], [2, 2], [9, 3, 2, 3]];
const SYMBOLS = ['circle', 'diamond', 'triangle', 'rect'];
const UNNAMED_COLOURS = ['garch', 'gjr', 'egarch', 'tgarch', 'aparch', 'agarch', 'ngarch', 'vsarch', 'lstgarch'];
/** Above this many points a trace is drawn thin, and only its extremes within each pixel are drawn. */
const DENSE = 1000;
const LEGEND_GAP = 14;
const LEGEND_LINE = FONT_SIZE + LEGEND_GAP;
const SLIDER_ROOM = 30;
const BAND_OPACITY = 0.18;

function pensOf(traces: Trace[], theme: Theme): Pen[] {
  const families = new Map<string, string[]>();
  let unnamed = 0;
  return traces.map(({ colour }) => {
    if (typeof colour === 'string') return { colour: PALETTES[theme][colour], variant: 0 };
    if (!colour) return { colour: modelColour(UNNAMED_COLOURS[unnamed++ % UNNAMED_COLOURS.length], theme), variant: 0 };
    const family = familyOfLabel(colour.model);
    const members = [...new Set([...(families.get(family) ?? []), colour.model])];
    families.set(family, members);
    const variant = members.indexOf(colour.model);
    return { colour: variantColour(colour.model, variant, theme), variant };
  });
}

/** ECharts takes a flat typed array without making an object of each point. */
function interleave({ x, y }: Trace): Float64Array {
  const points = new Float64Array(2 * x.length);
  for (let i = 0; i < x.length; i++) {
    points[2 * i] = x[i];
    points[2 * i + 1] = y[i];
  }
  return points;
}

/** Bands come widest first, and lie one over another. Each one's swatch is as dark as that makes it. */
function swatchOpacity(trace: Trace, { traces }: PlotChart): number {
  const layers = traces.slice(0, traces.indexOf(trace) + 1).filter(({ mark }) => mark === 'band').length;
  return 1 - (1 - BAND_OPACITY) ** layers;
}

function bandSeries(trace: Trace, colour: string, chart: PlotChart): CustomSeriesOption {
  const { name, x, y, upper = y } = trace;
  const rows = Array.from(x, (at, i) => [at, y[i], upper[i]]).filter((row) => row.every(Number.isFinite));
  return {
    type: 'custom',
    name,
    data: rows,
    encode: { x: 0, y: [1, 2] },
    clip: true,
    z: 1,
    progressive: 0,
    itemStyle: { color: colour, opacity: swatchOpacity(trace, chart) },
    // One polygon stands for the whole band, so only the first visible row draws.
    renderItem: ({ dataIndexInside }, { coord }) => {
      if (dataIndexInside > 0) return undefined;
      const edge = (side: number): number[][] => rows.map((row) => coord([row[0], row[side]]));
      const points = [...edge(1), ...edge(2).reverse()];
      return { type: 'polygon', silent: true, shape: { points }, style: { fill: colour, opacity: BAND_OPACITY } };
    },
  };
}

/** A dot beyond an end of the axis becomes an arrow at that end. Its name is its true value, for the tooltip. */
function clippedDots({ x, y }: Trace, { min = -Infinity, max = Infinity }: Axis): ScatterSeriesOption['data'] {
  return Array.from(x, (at, i) => {
    if (!(at < min || at > max)) return [at, y[i]];
    const arrow = { symbol: 'arrow', symbolSize: 10, symbolRotate: at < min ? 90 : -90 };
    return { ...arrow, name: formatNumber(at), value: [at < min ? min : max, y[i]] };
  });
}

function seriesOf(trace: Trace, { colour, variant }: Pen, chart: PlotChart): SeriesOption {
  if (trace.mark === 'band') return bandSeries(trace, colour, chart);
  const dense = trace.x.length > DENSE;
  const common = {
    name: trace.name,
    ...(dense
      ? { data: interleave(trace) as unknown as number[], dimensions: ['x', 'y'] }
      : { data: Array.from(trace.x, (x, i) => [x, trace.y[i]]) }),
    encode: { x: 0, y: 1 },
    itemStyle: { color: colour },
    emphasis: { disabled: true },
    progressive: 0,
    // Models lie over the data, and the first model, which is the best, over the others.
    z: trace.colour === 'data' ? 2 : 3 + chart.traces.length - chart.traces.indexOf(trace),
  };
  if (trace.mark === 'points') {
    const symbolSize = trace.x.length > 200 ? 3.5 : 7;
    const dots = chart.y.scale === 'category' ? { data: clippedDots(trace, chart.x) } : { large: dense };
    return { ...common, ...dots, type: 'scatter', symbol: SYMBOLS[variant % SYMBOLS.length], symbolSize };
  }
  if (trace.mark === 'bars') {
    const touching = trace.x.length > 40 && chart.x.scale !== 'category' && chart.y.scale !== 'category';
    const opacity = touching && !dense ? 0.55 : 1;
    const spacing = { barMaxWidth: touching ? undefined : 18, barCategoryGap: touching ? '8%' : '40%' };
    return { ...common, ...spacing, type: 'bar', large: dense, itemStyle: { color: colour, opacity } };
  }
  const thin = trace.colour === 'guide' || trace.colour === 'data';
  return {
    ...common,
    type: 'line',
    showSymbol: trace.x.length === 1,
    symbol: 'circle',
    sampling: dense ? 'minmax' : undefined,
    lineStyle: {
      color: colour,
      width: dense || thin ? 1 : 1.75,
      // Data that a model is drawn over must recede.
      opacity: trace.colour === 'data' && dense && chart.traces.length > 1 ? 0.45 : 1,
      // Dashes on a jagged line of thousands of points read as noise; its shade tells it apart.
      type: trace.mark === 'dashed' ? [4, 4] : dense ? 'solid' : (DASHES[variant % DASHES.length] ?? 'solid'),
    },
  };
}

function tickText(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(6));
  if (size === 0 || (size >= 1e-4 && size < 1e7)) return String(rounded).replace('-', '−');
  return formatNumber(rounded, significant(rounded.toExponential().replace(/e.*|\D/g, '').length));
}

function axisOf(axis: Axis, side: 'x' | 'y', fromZero: boolean, palette: Palette): object {
  const scale = axis.scale ?? 'linear';
  const numeric = scale === 'linear' || scale === 'log';
  // The figure's own ends are seldom round numbers, and would crowd the ticks beside them.
  const hidesEnds = side === 'x' && (axis.min !== undefined || axis.max !== undefined);
  return {
    type: scale === 'linear' ? 'value' : scale,
    data: axis.categories?.map(chartText),
    inverse: scale === 'category' && side === 'y',
    min: axis.min,
    max: axis.max,
    scale: !fromZero,
    name: chartText(axis.label),
    nameLocation: 'middle',
    nameGap: side === 'x' ? 26 : 40,
    nameTextStyle: { color: palette.muted, fontSize: FONT_SIZE },
    axisLine: { show: true, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: true, alignWithLabel: true, lineStyle: { color: palette.axis } },
    splitLine: { show: side === 'y', alignWithLabel: true, lineStyle: { color: palette.grid } },
    axisLabel: {
      color: palette.muted,
      fontSize: FONT_SIZE - 1,
      hideOverlap: true,
      ...(scale === 'category' && side === 'y' && { interval: 0, width: 160, overflow: 'truncate' }),
      ...(numeric && { formatter: tickText }),
      ...(numeric && hidesEnds && { showMinLabel: false, showMaxLabel: false }),
    },
  };
}

function valueText(value: number, axis: Axis): string {
  if (axis.scale === 'time') return formatDate(value);
  if (axis.scale === 'category') return chartText(axis.categories?.[value] ?? '');
  return Number.isInteger(value) ? tickText(value) : formatNumber(value);
}

function tooltipText(chart: PlotChart, params: TooltipComponentFormatterCallbackParams): string {
  const points = [params]
    .flat()
    .map(({ seriesName = '', name, value }) => ({ seriesName, name, value: Array.from(value as number[]) }));
  if (points.length === 0) return '';
  const [{ name, value: first }] = points;
  const isClipped = chart.y.scale === 'category' && [chart.x.min, chart.x.max].includes(first[0]);
  const at = isClipped ? `${name}, off the scale` : valueText(first[0], chart.x);
  const lines = points.map(({ seriesName, value }) => {
    const values = value.slice(1, 3).map((y) => valueText(y, chart.y));
    return `${chartText(seriesName)}:  ${values.join(' to ')}`;
  });
  return [chart.x.scale === 'time' ? at : `${chartText(chart.x.label)}:  ${at}`, ...lines].join('\n');
}

function zoomsOf(chart: PlotChart, slider: boolean, palette: Palette): DataZoomComponentOption[] {
  // Dropping the points out of view lets the other axis follow, and keeps a long series quick; a short one is only clipped.
  const filterMode = chart.traces.some((trace) => trace.x.length > DENSE) || slider ? 'filter' : 'none';
  const common = { xAxisIndex: 0, filterMode, throttle: 16 } as const;
  const inside = { ...common, type: 'inside', zoomOnMouseWheel: 'ctrl', moveOnMouseWheel: false } as const;
  if (!slider) return [inside];
  const look = {
    height: 14,
    bottom: 8,
    showDataShadow: false,
    showDetail: false,
    brushSelect: false,
    borderColor: palette.grid,
    backgroundColor: 'transparent',
    fillerColor: `${palette.data}33`,
    handleStyle: { color: palette.background, borderColor: palette.axis },
  };
  return [inside, { ...common, ...look, type: 'slider' }];
}

function legendNames({ traces }: PlotChart): string[] {
  const names = [...new Set(traces.map((trace) => trace.name).filter(Boolean))];
  return names.length > 1 ? names : [];
}

function legendLines(names: string[], width: number): number {
  let lines = 0;
  let used = Number.POSITIVE_INFINITY;
  for (const name of names) {
    const item = 0.9 * labelWidth(name) + 28 + LEGEND_GAP;
    used += item;
    if (used > width) [lines, used] = [lines + 1, item];
  }
  return lines;
}

export function plotHeight(chart: PlotChart, width: number, interactive: boolean): number {
  const legend = LEGEND_LINE * Math.max(0, legendLines(legendNames(chart), width) - 1);
  const rows = chart.y.scale === 'category' ? (chart.y.categories?.length ?? 0) : 0;
  return legend + (rows ? Math.min(760, Math.max(160, 90 + (interactive ? 20 : 13) * rows)) : interactive ? 300 : 260);
}

export function plotOption(chart: PlotChart, theme: Theme, interactive: boolean, width: number): EChartsOption {
  const palette = PALETTES[theme];
  const pens = pensOf(chart.traces, theme);
  const names = legendNames(chart);
  const lines = legendLines(names, width);
  const slider =
    interactive &&
    (chart.x.scale === 'time' || chart.traces.some((trace) => trace.mark === 'line' && trace.x.length > DENSE));
  const bars = chart.traces.some((trace) => trace.mark === 'bars');
  const sideways = chart.y.scale === 'category';
  const byItem = sideways || chart.traces.some((trace) => trace.mark === 'points' && chart.x.scale !== 'time');
  const icon = (name: string): object => {
    const mark = chart.traces.find((trace) => trace.name === name)?.mark;
    return mark === 'line' || mark === 'dashed' ? { name, itemStyle: { opacity: 0 } } : { name };
  };
  const frame = { left: 8, top: 10 + LEGEND_LINE * lines, bottom: slider ? SLIDER_ROOM : 6 };
  return {
    // The last tick's label may reach into the right margin, so that charts one above another stay in line.
    grid: { ...frame, right: 16, outerBounds: { ...frame, right: 0 }, outerBoundsContain: 'all' },
    legend: {
      show: names.length > 0,
      data: names.map(icon),
      formatter: chartText,
      top: 0,
      left: 'center',
      itemWidth: chart.traces.every((trace) => trace.mark === 'points' || !trace.name) ? 8 : 22,
      itemHeight: 8,
      itemGap: LEGEND_GAP,
      textStyle: { color: palette.ink, fontSize: FONT_SIZE },
      inactiveColor: palette.axis,
    },
    xAxis: axisOf(chart.x, 'x', bars && sideways, palette) as XAXisComponentOption,
    yAxis: axisOf(chart.y, 'y', bars && !sideways, palette) as YAXisComponentOption,
    series: chart.traces.map((trace, index) => seriesOf(trace, pens[index], chart)),
    ...(interactive && {
      dataZoom: zoomsOf(chart, slider, palette),
      tooltip: {
        ...tooltipStyle(palette),
        trigger: byItem ? 'item' : 'axis',
        axisPointer: { axis: 'x', lineStyle: { color: palette.axis } },
        formatter: (params: TooltipComponentFormatterCallbackParams) => tooltipText(chart, params),
      },
    }),
  };
}
