import { createRequire } from 'node:module';
import { chartHeight, chartOption } from '../present/chart.ts';
import { heatRange } from '../present/chart-heat.ts';
import type { Figure } from '../present/report.ts';

export interface Picture {
  svg: string;
  /** In pixels, of which a page's text is `FULL_WIDTH` wide. */
  width: number;
  height: number;
}

// Required, it is one file. Imported, it is hundreds, which take a second longer to load.
const { init }: typeof import('echarts') = createRequire(import.meta.url)('echarts');

export const FULL_WIDTH = 720;
const HALF_WIDTH = 350;
/** As many rows of a heat map as a page takes. */
const PAGE_ROWS = 42;

function draw(figure: Figure, width: number, fontFamily: string): Picture {
  const settings = { interactive: false, width, fontFamily };
  const height = chartHeight(figure, settings);
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    chart.setOption(chartOption(figure, 'light', settings));
    // The style sheet and the marks on each shape serve only a pointer's hovering.
    const svg = chart
      .renderToSVGString()
      .replace(/<style.*?<\/style>/s, '')
      .replace(/<(?!\/)[^>]*>/g, (tag) => tag.replace(/ (ecmeta_\w+|class)="[^"]*"/g, ''));
    return { svg, width, height };
  } finally {
    chart.dispose();
  }
}

/** A figure as SVG, with no browser. A long heat map comes in several pictures, one a page. */
export function picturesOf(figure: Figure, fontFamily: string): Picture[] {
  const { chart } = figure;
  const width = figure.width === 'half' ? HALF_WIDTH : FULL_WIDTH;
  if (chart.type !== 'heat' || chart.rows.length <= PAGE_ROWS) return [draw(figure, width, fontFamily)];
  const range = heatRange(chart);
  const perPage = Math.ceil(chart.rows.length / Math.ceil(chart.rows.length / PAGE_ROWS));
  return Array.from({ length: Math.ceil(chart.rows.length / perPage) }, (_, page) => {
    const cut = <Item>(items: Item[]): Item[] => items.slice(page * perPage, (page + 1) * perPage);
    return draw(
      { ...figure, chart: { ...chart, range, rows: cut(chart.rows), values: cut(chart.values) } },
      width,
      fontFamily,
    );
  });
}

/** Blocks one to a row, but for neighbouring half-width figures, which share one. */
export function inRows<Item extends { kind: string; width?: string }>(blocks: Item[]): Item[][] {
  const rows: Item[][] = [];
  for (const block of blocks) {
    const last = rows.at(-1);
    if (block.width === 'half' && last?.length === 1 && last[0].width === 'half') last.push(block);
    else rows.push([block]);
  }
  return rows;
}
