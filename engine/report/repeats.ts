import { isDeepStrictEqual } from 'node:util';
import type { Figure, Section } from '../../present/report.ts';

/** Whether a chart shows all that another does. */
function contains(chart: Figure['chart'], other: Figure['chart']): boolean {
  if (chart.type !== 'plot' || other.type !== 'plot') return isDeepStrictEqual(chart, other);
  return (
    isDeepStrictEqual([chart.x, chart.y], [other.x, other.y]) &&
    other.traces.every((trace) => chart.traces.some((drawn) => isDeepStrictEqual(drawn, trace)))
  );
}

/** A paper's figures may include the best model's own. `together` says that all the sections are of one security. */
export function withoutRepeatedFigures(sections: Section[], together: boolean): Section[] {
  let drawn: Figure['chart'][] = [];
  return sections.map((section) => {
    if (!together) drawn = [];
    const blocks = section.blocks.filter((block) => {
      if (block.kind !== 'figure') return true;
      if (drawn.some((chart) => contains(chart, block.chart))) return false;
      drawn.push(block.chart);
      return true;
    });
    return { ...section, blocks };
  });
}
