import { structureOf } from '../../core/likelihood/structure.ts';
import { familyOf } from '../../core/spec/spec.ts';
import { specTitle } from '../../core/spec/title.ts';
import type { Spec } from '../../core/types.ts';
import type { Block } from '../../present/report.ts';
import type { Analysis } from '../study/types.ts';

/** For a sentence. The label is there to find the model by in the tables. */
export const fullName = (fit: Spec & { label: string }): string => `${specTitle(fit)} (${fit.label})`;

/** An exhibit of one model, with that model's full name where it has its label. */
export function inFull(block: Block, fit: Spec & { label: string }): Block {
  const named = (text: string): string => text.replace(fit.label, () => specTitle(fit));
  return 'title' in block ? { ...block, title: named(block.title) } : block;
}

/** What the words of the labels stand for. */
export function labelKey(analyses: Analysis[]): string {
  const fits = analyses.flatMap(({ fits }) => fits);
  const key = (wordOf: (spec: Spec) => string, part: 'model' | 'distribution'): string[] =>
    [...Map.groupBy(fits, wordOf)].flatMap(([word, [fit]]) => {
      const { title } = structureOf(fit)[part];
      return title === word ? [] : `${word} = ${title}`;
    });
  return `In the labels, ${[...key(familyOf, 'model'), ...key(({ dist }) => dist, 'distribution')].join('; ')}.`;
}
