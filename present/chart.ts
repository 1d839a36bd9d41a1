import type { EChartsOption } from 'echarts';
import { heatHeight, heatOption } from './chart-heat.ts';
import { plotHeight, plotOption } from './chart-plot.ts';
import { PALETTES, type Theme } from './colours.ts';
import type { Figure, Link } from './report.ts';

export interface ChartSettings {
  /** With zoom and tooltips, on a clear background. True when absent. */
  interactive?: boolean;
  /** In pixels. It decides whether legends wrap and whether a heat map's cells have room for their numbers. */
  width?: number;
  fontFamily?: string;
}

const USUAL_WIDTH = 860;
const SANS_SERIF = 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

/** The figure for ECharts. Its title and notes are left to the page around it. */
export function chartOption({ chart }: Figure, theme: Theme, settings: ChartSettings = {}): EChartsOption {
  const { interactive = true, width = USUAL_WIDTH, fontFamily = SANS_SERIF } = settings;
  return {
    animation: false,
    useUTC: true,
    backgroundColor: interactive ? 'transparent' : PALETTES[theme].background,
    textStyle: { fontFamily },
    ...(chart.type === 'heat'
      ? heatOption(chart, theme, interactive, width)
      : plotOption(chart, theme, interactive, width)),
  };
}

/** The height in pixels that suits the figure. */
export function chartHeight(
  { chart }: Figure,
  { interactive = true, width = USUAL_WIDTH }: ChartSettings = {},
): number {
  return chart.type === 'heat' ? heatHeight(chart, width, interactive) : plotHeight(chart, width, interactive);
}

/** Where a click leads, from the `value` of ECharts' click event. */
export function linkAt({ chart }: Figure, value: unknown): Link | null {
  if (chart.type !== 'heat' || !Array.isArray(value)) return null;
  return chart.links?.[value[1]]?.[value[0]] ?? null;
}
