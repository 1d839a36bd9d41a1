import { type ReactNode, useState } from 'react';
import type { SampleOptions } from '../../../engine/series/types.ts';
import { sampleInWords } from '../../../present/sample.ts';
import { useEngine } from '../data/queries.ts';
import { NumberField, type Option, SelectField, TextField } from './fields.tsx';
import { toast } from './toasts.tsx';

interface Props {
  sample: SampleOptions;
  onChange(sample: SampleOptions): void;
}

const RETURNS = [
  { value: '', label: 'Logarithmic' },
  { value: 'simple', label: 'Simple' },
  { value: 'difference', label: 'Differences' },
] as const;

const FREQUENCIES = [
  { value: '', label: 'As imported' },
  { value: 'weekly', label: 'Weekly' },
  { value: 'monthly', label: 'Monthly' },
] as const;

const ADJUSTMENTS = [
  { value: '', label: 'None' },
  { value: 'engle-ng', label: 'Weekdays and AR(6)' },
] as const;

const QUOTATIONS = [
  { value: 'yearly-percent', label: 'Percent a year' },
  { value: 'per-period', label: 'Return per period' },
] as const;

/** A year or a month stands for its first day, or for its last. */
function completeDay(text: string, end: 'from' | 'to'): string | undefined {
  const [, year, month, day] = (/^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text.trim()) ?? []).map((part) =>
    part ? Number(part) : undefined,
  );
  if (!year) return undefined;
  const monthIndex = (month ?? (end === 'from' ? 1 : 12)) - 1;
  const date = new Date(
    day === undefined && end === 'to' ? Date.UTC(year, monthIndex + 1, 0) : Date.UTC(year, monthIndex, day ?? 1),
  );
  return date.getUTCMonth() === monthIndex ? date.toISOString().slice(0, 10) : undefined;
}

/** Typed as the product writes dates everywhere, since the browser's own field would follow the locale. */
function DayField({ sample, onChange, end, inline }: Props & { end: 'from' | 'to'; inline?: boolean }): ReactNode {
  const [typed, setTyped] = useState<string>();

  function commit(): void {
    if (typed === undefined) return;
    const day = completeDay(typed, end);
    if (day || typed.trim() === '') onChange({ ...sample, [end]: day });
    else toast({ title: `“${typed}” is not a date`, detail: 'Write it as 2008-09-15, 2008-09 or 2008.' });
    setTyped(undefined);
  }

  return (
    <TextField
      label={end === 'from' ? 'From' : 'To'}
      inline={inline}
      size={10}
      placeholder="YYYY-MM-DD"
      value={typed ?? sample[end] ?? ''}
      onChange={setTyped}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

export function DateFields(props: Props & { inline?: boolean }): ReactNode {
  return (
    <>
      <DayField end="from" {...props} />
      <DayField end="to" {...props} />
    </>
  );
}

/** How prices become the returns that are fitted. */
export function ReturnFields({ sample, onChange }: Props): ReactNode {
  const all = useEngine('series.list', null).data ?? [];
  const { excessOver } = sample;
  const rateId = excessOver && 'id' in excessOver.rate ? String(excessOver.rate.id) : '';
  const rates: Option<string>[] = [
    { value: '', label: 'Nothing' },
    ...all.filter(({ first }) => first).map(({ id, name }) => ({ value: String(id), label: name })),
  ];
  if (!rates.some(({ value }) => value === rateId)) rates.push({ value: rateId, label: 'A deleted series' });

  function chooseRate(id: string): void {
    const quoted = excessOver?.quoted ?? 'yearly-percent';
    onChange({ ...sample, excessOver: id ? { rate: { id: Number(id) }, quoted } : undefined });
  }

  return (
    <>
      <SelectField
        label="Returns from prices"
        value={sample.returns === 'log' ? '' : (sample.returns ?? '')}
        options={RETURNS}
        onChange={(returns) => onChange({ ...sample, returns: returns || undefined })}
      />
      <SelectField
        label="Frequency"
        value={sample.resample ?? ''}
        options={FREQUENCIES}
        onChange={(resample) => onChange({ ...sample, resample: resample || undefined })}
      />
      <SelectField
        label="Adjustment"
        value={sample.adjust ?? ''}
        options={ADJUSTMENTS}
        onChange={(adjust) => onChange({ ...sample, adjust: adjust || undefined })}
      />
      <NumberField
        label="Periods a year"
        placeholder="From the dates"
        min={1}
        value={sample.periodsPerYear}
        onChange={(periodsPerYear) => onChange({ ...sample, periodsPerYear })}
      />
      <SelectField label="In excess of" value={rateId} options={rates} onChange={chooseRate} />
      {excessOver && (
        <SelectField
          label="That rate is quoted as"
          value={excessOver.quoted}
          options={QUOTATIONS}
          onChange={(quoted) => onChange({ ...sample, excessOver: { ...excessOver, quoted } })}
        />
      )}
    </>
  );
}

/** The options that are set, in a few words each. */
export function optionsInWords(sample: SampleOptions, nameOf: (id: number) => string | undefined): string[] {
  if (!sample.excessOver) return sampleInWords(sample);
  const { rate, quoted } = sample.excessOver;
  return sampleInWords(sample, {
    name: ('id' in rate ? nameOf(rate.id) : rate.data.name) ?? 'a deleted series',
    quoted,
  });
}
