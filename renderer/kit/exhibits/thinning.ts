import type { Figure, Trace } from '../../../present/report.ts';

/** Shorter lines are drawn as they are. */
const LONG = 8000;
/** About one to a pixel. */
const BUCKETS = 1200;

function isLong({ mark, x }: Trace): boolean {
  if (mark !== 'line' || x.length <= LONG) return false;
  for (let row = 1; row < x.length; row++) if (!(x[row] >= x[row - 1])) return false;
  return true;
}

function firstRowFrom({ x }: Trace, at: number): number {
  let [low, high] = [0, x.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (x[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Adds the rows of the lowest and highest value in each bucket. A bucket that is all gap stays a gap. */
function keepExtremes({ y }: Trace, from: number, to: number, bucket: number, kept: number[]): void {
  for (let start = from; start < to; start += bucket) {
    let [low, high] = [start, start];
    for (let row = start + 1; row < Math.min(start + bucket, to); row++) {
      if (y[row] < y[low] || Number.isNaN(y[low])) low = row;
      if (y[row] > y[high] || Number.isNaN(y[high])) high = row;
    }
    kept.push(Math.min(low, high));
    if (low !== high) kept.push(Math.max(low, high));
  }
}

function thinTrace(trace: Trace, from: number, to: number): Trace {
  const last = trace.x.length - 1;
  const [first, end] = [firstRowFrom(trace, from), firstRowFrom(trace, to)];
  const inView = Math.max(1, end - first);
  // A view's breadth on each side is as fine as the view, so that a pan meets no coarse line.
  const [fineFrom, fineTo] = [Math.max(1, first - inView), Math.min(last, end + inView)];
  const coarse = Math.ceil(last / BUCKETS);
  // The two ends stay, because the zoom is measured between them.
  const kept = [0];
  keepExtremes(trace, 1, Math.min(fineFrom, last), coarse, kept);
  keepExtremes(trace, fineFrom, fineTo, Math.ceil(inView / BUCKETS), kept);
  keepExtremes(trace, fineTo, last, coarse, kept);
  kept.push(last);
  return { ...trace, x: kept.map((row) => trace.x[row]), y: kept.map((row) => trace.y[row]) };
}

/**
 * The figure with each long line cut to the points that can be seen while x runs from `from` to `to`. ECharts works
 * through all its data on every frame of a pan, which is too slow for 100,000 points. No peak is lost.
 */
export function thinned(figure: Figure, from = -Infinity, to = Infinity): Figure {
  const { chart } = figure;
  if (chart.type !== 'plot' || !chart.traces.some(isLong)) return figure;
  const traces = chart.traces.map((trace) => (isLong(trace) ? thinTrace(trace, from, to) : trace));
  return { ...figure, chart: { ...chart, traces } };
}
