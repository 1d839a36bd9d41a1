import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ModelInfo } from '../../../core/models/index.ts';
import type { Params } from '../../../core/types.ts';
import type { CandidateGrid } from '../../../engine/study/types.ts';
import { familyOfLabel } from '../../../present/colours.ts';
import { Button, Card, Chips, NumberField, SelectField, TextField, useEngine } from '../../kit/index.ts';
import { MeanFields, ModelFields } from './ModelFields.tsx';
import { Tokens } from './Tokens.tsx';

const IN_MEAN = [
  { value: '', label: 'None' },
  { value: 'variance', label: 'Variance' },
  { value: 'sd', label: 'Standard deviation' },
] as const;

const KNOT_PLACES = [
  { value: 'deviations', label: 'Standard deviations' },
  { value: 'quantiles', label: 'Quantiles' },
] as const;

function FixedFields({
  fixed = {},
  onChange,
}: {
  fixed?: Params;
  onChange(fixed: Params | undefined): void;
}): ReactNode {
  const [name, setName] = useState('');
  const [value, setValue] = useState<number>();
  const tokenOf = ([parameter, held]: [string, number]): string => `${parameter} = ${held}`;

  function add(): void {
    if (value === undefined) return;
    onChange({ ...fixed, [name.trim()]: value });
    setName('');
    setValue(undefined);
  }

  function remove(token: string): void {
    const kept = Object.entries(fixed).filter((entry) => tokenOf(entry) !== token);
    onChange(kept.length > 0 ? Object.fromEntries(kept) : undefined);
  }

  return (
    <Tokens label="Hold fixed" tokens={Object.entries(fixed).map(tokenOf)} onAdd={add} onRemove={remove}>
      <TextField label="Parameter" inline required size={9} placeholder="beta1" value={name} onChange={setName} />
      <NumberField label="Value" inline required value={value} onChange={setValue} />
    </Tokens>
  );
}

export function GridEditor({
  title,
  grid,
  catalogue,
  onChange,
  onRemove,
}: {
  title: string;
  grid: CandidateGrid;
  catalogue: ModelInfo[];
  onChange(grid: CandidateGrid): void;
  onRemove?(): void;
}): ReactNode {
  const distributions = useEngine('distributions.list', null).data ?? [];
  const set = (changes: Partial<CandidateGrid>): void => onChange({ ...grid, ...changes });
  const holds = (family: string): boolean => grid.models.some((model) => familyOfLabel(model) === family);
  const remove = onRemove && (
    <Button variant="quiet" small icon={Trash2} onClick={onRemove}>
      Remove group
    </Button>
  );

  return (
    <Card title={title} actions={remove}>
      <div className="stack divided">
        <ModelFields catalogue={catalogue} value={grid.models} onChange={(models) => set({ models })} />
        <Chips
          label="Error distributions"
          value={grid.dists}
          onChange={(dists) => set({ dists })}
          options={distributions.map(({ name }) => ({ value: name, label: name }))}
        />
        <MeanFields value={grid.means} onChange={(means) => set({ means })} />
        <div className="form-grid">
          <SelectField
            label="Risk term in the mean"
            value={grid.inMean ?? ''}
            options={IN_MEAN}
            onChange={(inMean) => set({ inMean: inMean || undefined })}
          />
          {holds('feedback') && (
            <NumberField
              label="Discount factor ρ of feedback"
              min={0}
              max={1}
              placeholder="From the frequency"
              value={grid.rho}
              onChange={(rho) => set({ rho })}
            />
          )}
          {holds('pnp') && (
            <>
              <NumberField
                label="Knots of pnp, a side"
                min={0}
                step={1}
                placeholder="4"
                value={grid.knots}
                onChange={(knots) => set({ knots })}
              />
              <SelectField
                label="Knots lie at"
                value={grid.knotsAt ?? 'deviations'}
                options={KNOT_PLACES}
                onChange={(knotsAt) => set({ knotsAt })}
              />
            </>
          )}
        </div>
        <FixedFields fixed={grid.fixed} onChange={(fixed) => set({ fixed })} />
      </div>
    </Card>
  );
}
