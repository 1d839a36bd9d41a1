import type { Scope } from '../report/parts.ts';
import type { Analysis } from './types.ts';

/** Each security that has a best model, with that model. */
export function winners({ analyses, bests }: Scope): { analysis: Analysis; key: string; label: string }[] {
  return analyses.flatMap((analysis) => {
    const fit = bests.find(({ sample }) => sample === analysis.sample)?.fit;
    return fit ? [{ analysis, key: fit.key, label: fit.label }] : [];
  });
}
