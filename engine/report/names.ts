import { structureOf } from '../../core/likelihood/structure.ts';
import { familyOf } from '../../core/spec/spec.ts';
import { specTitle } from '../../core/spec/title.ts';
import type { Spec } from '../../core/types.ts';
import type { Analysis } from '../study/types.ts';

/** For a sentence. The label is there to find the model by in the tables. */
export const fullName = (fit: Spec & { label: string }): string => `${specTitle(fit)} (${fit.label})`;

/** What the words of the labels stand for. */
export function labelKey(analyses: Analysis[]): string {
  const fits = analyses.flatMap(({ fits }) => fits);
  const key = (wordOf: (spec: Spec) => string, part: 'model' | 'distribution'): string =>
    [...Map.groupBy(fits, wordOf)].map(([word, [fit]]) => `${word}, ${structureOf(fit)[part].title}`).join('; ');
  return `The models’ labels stand for: ${key(familyOf, 'model')}. The distributions are: ${key(({ dist }) => dist, 'distribution')}.`;
}
