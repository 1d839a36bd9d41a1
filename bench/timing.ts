import { renderBlocks } from '../cli/terminal.ts';
import { median } from '../core/preprocess/calendar.ts';
import type { Cell, Column } from '../present/report.ts';

export const medianOf = (values: number[]): number => median(Float64Array.from(values));

/** The median time of some work. */
export function milliseconds(work: () => unknown, rounds: number): number {
  const once = (): number => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
  return medianOf(Array.from({ length: rounds }, once));
}

export function printTable(title: string, columns: Column[], rows: Cell[][], notes: string[] = []): void {
  console.log(
    renderBlocks([{ kind: 'table', id: 'bench', title, columns, rows: rows.map((cells) => ({ cells })), notes }]),
  );
}

/** The CPU time that some work takes on this thread, which other programs disturb less than they do the clock's. */
export function cpuMilliseconds(work: () => unknown): number {
  const start = process.threadCpuUsage();
  work();
  const { user, system } = process.threadCpuUsage(start);
  return (user + system) / 1000;
}

/** Makes a command print its peak memory, often enough to outlive a kill. */
export const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  const report = () => console.error(process.resourceUsage().maxRSS);
  if (isMainThread) { setInterval(report, 500).unref(); process.on('exit', report); }`;
