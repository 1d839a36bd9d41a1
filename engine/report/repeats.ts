import { isDeepStrictEqual } from 'node:util';
import type { Block, Figure, Section } from '../../present/report.ts';

/** Whether a chart shows all that another does. */
function contains(chart: Figure['chart'], other: Figure['chart']): boolean {
  if (chart.type !== 'plot' || other.type !== 'plot') return isDeepStrictEqual(chart, other);
  return (
    isDeepStrictEqual([chart.x, chart.y], [other.x, other.y]) &&
    other.traces.every((trace) => chart.traces.some((drawn) => isDeepStrictEqual(drawn, trace)))
  );
}

function repeats(block: Block, earlier: Block): boolean {
  if (block.kind === 'figure') return earlier.kind === 'figure' && contains(earlier.chart, block.chart);
  return block.id === earlier.id && isDeepStrictEqual(block, earlier);
}

/**
 * A paper's figures may include the best model's own, and the contenders and the ranking share their conclusion.
 * `together` says that all the sections are of one security.
 */
export function withoutRepeats(sections: Section[], together: boolean): Section[] {
  let shown: Block[] = [];
  return sections.map((section) => {
    if (!together) shown = [];
    const blocks = section.blocks.filter((block) => {
      if (shown.some((earlier) => repeats(block, earlier))) return false;
      shown.push(block);
      return true;
    });
    return { ...section, blocks };
  });
}
