import type { ReactNode } from 'react';
import type { Criterion } from '../../core/types.ts';
import { type Option, Segmented } from './fields.tsx';
import { useRemembered } from './store.ts';

export const CRITERIA: Option<Criterion>[] = [
  { value: 'bic', label: 'BIC' },
  { value: 'aic', label: 'AIC' },
  { value: 'hq', label: 'HQ' },
  { value: 'loglik', label: 'logLik' },
];

/** One choice for every view, so that a report ranks as the screen did. */
export function useCriterion(): [Criterion, (by: Criterion) => void] {
  return useRemembered<Criterion>('criterion', 'bic');
}

export function CriterionField({ inline }: { inline?: boolean }): ReactNode {
  const [by, setBy] = useCriterion();
  return <Segmented label="Rank by" inline={inline} value={by} onChange={setBy} options={CRITERIA} />;
}
