import type { ReactNode } from 'react';
import { DEFAULT_LAGS, MAX_LAGS } from '../../../core/diagnostics/settings.ts';
import type { Criterion, ErrorKind, Region } from '../../../core/types.ts';
import { useRemembered } from '../data/store.ts';
import { NumberField, type Option, Segmented, SelectField } from './fields.tsx';

const CRITERIA: Option<Criterion>[] = [
  { value: 'bic', label: 'BIC' },
  { value: 'aic', label: 'AIC' },
  { value: 'hq', label: 'HQ' },
  { value: 'loglik', label: 'logLik' },
];

const ERROR_KINDS: Option<ErrorKind>[] = [
  { value: 'sandwich', label: 'Robust (sandwich)' },
  { value: 'hessian', label: 'Hessian' },
  { value: 'opg', label: 'Outer product' },
  { value: 'bollerslevWooldridge', label: 'Bollerslev–Wooldridge' },
];

export const REGIONS: Option<Region>[] = [
  { value: 'positive', label: 'Positive', title: 'Signs keep the variance positive.' },
  { value: 'free', label: 'Free', title: 'No sign constraints on α, γ and β.' },
  { value: 'stationary', label: 'Stationary', title: 'Positive, with persistence below 1.' },
];

/** One choice for every view, so that a report ranks as the screen did. */
export function useCriterion(): [Criterion, (by: Criterion) => void] {
  return useRemembered<Criterion>('criterion', 'bic');
}

export function useErrorKind(): [ErrorKind, (kind: ErrorKind) => void] {
  return useRemembered<ErrorKind>('errors', 'sandwich');
}

export function CriterionField({ inline }: { inline?: boolean }): ReactNode {
  const [by, setBy] = useCriterion();
  return <Segmented label="Rank by" inline={inline} value={by} onChange={setBy} options={CRITERIA} />;
}

export function ErrorKindField({ inline }: { inline?: boolean }): ReactNode {
  const [kind, setKind] = useErrorKind();
  return <SelectField label="Standard errors" inline={inline} value={kind} onChange={setKind} options={ERROR_KINDS} />;
}

/** Empty stands for `usual`. */
export function LagsField({
  usual = DEFAULT_LAGS,
  ...field
}: {
  value: number | undefined;
  onChange(lags: number | undefined): void;
  usual?: number;
  inline?: boolean;
}): ReactNode {
  return <NumberField label="Lags in tests" min={1} max={MAX_LAGS} step={1} placeholder={String(usual)} {...field} />;
}
