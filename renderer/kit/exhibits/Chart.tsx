import type { EChartsType } from 'echarts/core';
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { chartHeight, chartOption, linkAt } from '../../../present/chart.ts';
import type { Figure, Link } from '../../../present/report.ts';
import { useTheme } from '../controls/theme.ts';
import { connect, init } from './echarts.ts';
import { thinned } from './thinning.ts';

export type Range = [from: number, to: number];

export interface ChartProps {
  figure: Figure;
  height?: number;
  /** Charts of one group zoom together. */
  group?: string;
  onLink?(link: Link): void;
  /** With this, a drag chooses a range of x and no longer pans. */
  selection?: { range: Range | null; onChange(range: Range | null): void };
}

const FONT = '"Inter Variable", system-ui, sans-serif';
const DRAW_AHEAD_PX = 1200;
const ZOOM_PAUSE_MS = 120;

const BRUSH = {
  toolbox: { show: false },
  brush: {
    xAxisIndex: 0,
    seriesIndex: [],
    brushStyle: { color: '#4f93cf2e', borderColor: '#4f93cf', borderWidth: 1 },
  },
};

/** 0 until the element first comes near the screen, so that a long report draws only the charts that are read. */
function useWidthOnceNear(host: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = host.current;
    if (!element) return;
    const size = new ResizeObserver(() => setWidth(element.clientWidth));
    const approach = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && size.observe(element),
      { rootMargin: `${DRAW_AHEAD_PX}px` },
    );
    approach.observe(element);
    return () => {
      approach.disconnect();
      size.disconnect();
    };
  }, [host]);
  return width;
}

function zoomOf(chart: EChartsType): Range | [] {
  const [zoom] = (chart.getOption().dataZoom ?? []) as { startValue: number; endValue: number }[];
  return zoom ? [zoom.startValue, zoom.endValue] : [];
}

function describe({ title, chart }: Figure): string {
  return `${title}: ${chart.type === 'heat' ? `a heat map of ${chart.label}` : `${chart.y.label} against ${chart.x.label}`}`;
}

export function Chart({ figure, height, group, onLink, selection }: ChartProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>(null);
  const drawn = useRef<Figure>(null);
  const refining = useRef<number>(undefined);
  const width = useWidthOnceNear(host);
  const theme = useTheme();
  const selectable = selection !== undefined;
  const [from, to] = selection?.range ?? [];

  const followLink = useEffectEvent((value: unknown) => {
    const link = linkAt(figure, value);
    if (link) onLink?.(link);
  });
  const select = useEffectEvent((event: unknown) => {
    selection?.onChange((event as { areas: { coordRange: Range }[] }).areas[0]?.coordRange ?? null);
  });
  const showSelection = useEffectEvent((start?: number, end?: number) => {
    const areas = start === undefined ? [] : [{ brushType: 'lineX', xAxisIndex: 0, coordRange: [start, end] }];
    if (selectable) chart.current?.dispatchAction({ type: 'brush', areas });
  });
  const armSelection = useEffectEvent(() => {
    chart.current?.dispatchAction({ type: 'takeGlobalCursor', key: 'brush', brushOption: { brushType: 'lineX' } });
    showSelection(from, to);
  });

  const refine = useEffectEvent(() => {
    const visible = chart.current && thinned(figure, ...zoomOf(chart.current));
    if (visible && visible !== figure) chart.current?.setOption({ series: chartOption(visible, theme).series });
  });

  useLayoutEffect(() => {
    if (width === 0 || !host.current) return;
    if (chart.current) chart.current.resize();
    else {
      chart.current = init(host.current);
      if (group) {
        chart.current.group = group;
        connect(group);
      }
      chart.current.on('click', ({ value }) => followLink(value));
      chart.current.on('brushEnd', (event) => select(event));
      chart.current
        .getZr()
        .on('dblclick', () => chart.current?.dispatchAction({ type: 'dataZoom', start: 0, end: 100 }));
      chart.current.on('datazoom', () => {
        clearTimeout(refining.current);
        refining.current = window.setTimeout(() => refine(), ZOOM_PAUSE_MS);
      });
    }
    const visible = thinned(figure, ...(drawn.current === figure ? zoomOf(chart.current) : []));
    const option = { ...chartOption(visible, theme, { width, fontFamily: FONT }), ...(selectable && BRUSH) };
    // Merging keeps the reader's zoom through a change of size or theme.
    chart.current.setOption(option, { notMerge: drawn.current !== figure });
    drawn.current = figure;
    if (selectable) armSelection();
  }, [figure, theme, width, selectable, group]);

  useEffect(() => showSelection(from, to), [from, to]);

  useEffect(
    () => () => {
      chart.current?.dispose();
      chart.current = null;
    },
    [],
  );

  return (
    <div
      ref={host}
      className="chart"
      role="img"
      aria-label={describe(figure)}
      style={{ height: height ?? chartHeight(figure, { width: width || undefined }) }}
    />
  );
}
