import { isDeepStrictEqual } from 'node:util';
import type { Figure, Section } from '../../present/report.ts';

/** A paper's figures may include the best model's own. `together` says that all the sections are of one security. */
export function withoutRepeatedFigures(sections: Section[], together: boolean): Section[] {
  let drawn: Figure['chart'][] = [];
  return sections.map((section) => {
    if (!together) drawn = [];
    const blocks = section.blocks.filter((block) => {
      if (block.kind !== 'figure') return true;
      if (drawn.some((chart) => isDeepStrictEqual(chart, block.chart))) return false;
      drawn.push(block.chart);
      return true;
    });
    return { ...section, blocks };
  });
}
