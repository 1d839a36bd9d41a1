import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  BrushComponent,
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  TitleComponent,
  ToolboxComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components';
import { connect, init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { chartHeight, chartOption } from '../../../present/chart.ts';
import type { Figure } from '../../../present/report.ts';

use([
  ...[BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart],
  ...[BrushComponent, DataZoomComponent, GridComponent, LegendComponent, TitleComponent],
  ...[ToolboxComponent, TooltipComponent, VisualMapContinuousComponent],
  ...[CanvasRenderer, SVGRenderer],
]);

export { connect, init };

const PRINT_PIXEL_RATIO = 3;

/** The whole figure as it suits a document: on white, and without the zoom's controls. */
export function figureBytes(figure: Figure, format: 'png' | 'svg'): Uint8Array {
  const settings = { interactive: false, width: figure.width === 'half' ? 560 : 900 };
  const size = { width: settings.width, height: chartHeight(figure, settings) };
  const chart =
    format === 'svg'
      ? init(null, null, { ...size, renderer: 'svg', ssr: true })
      : init(document.createElement('div'), null, { ...size, devicePixelRatio: PRINT_PIXEL_RATIO });
  try {
    chart.setOption(chartOption(figure, 'light', settings));
    if (format === 'svg') return new TextEncoder().encode(chart.renderToSVGString());
    const base64 = chart.getDataURL({ type: 'png', pixelRatio: PRINT_PIXEL_RATIO }).split(',')[1];
    return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  } finally {
    chart.dispose();
  }
}
