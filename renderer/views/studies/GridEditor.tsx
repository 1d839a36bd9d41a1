import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModelInfo } from '../../../core/models/index.ts';
import type { NamedEquation } from '../../../core/types.ts';
import type { CandidateGrid } from '../../../engine/study/types.ts';
import { familyOfLabel } from '../../../present/colours.ts';
import { Button, Card, Chips, useEngine } from '../../kit/index.ts';
import { MeanFields, ModelFields } from './ModelFields.tsx';
import { SettingFields } from './SettingFields.tsx';

export function GridEditor({
  title,
  grid,
  catalogue,
  equations,
  onChange,
  onRemove,
}: {
  title: string;
  grid: CandidateGrid;
  catalogue: ModelInfo[];
  equations: NamedEquation[];
  onChange(grid: CandidateGrid): void;
  onRemove?(): void;
}): ReactNode {
  const distributions = useEngine('distributions.list', null).data ?? [];
  const set = (changes: Partial<CandidateGrid>): void => onChange({ ...grid, ...changes });
  const holds = (family: string): boolean => grid.models.some((model) => familyOfLabel(model) === family);
  const typed = grid.models.filter((model) => equations.some(({ name }) => name === model));
  const builtIn = grid.models.filter((model) => !typed.includes(model));
  const remove = onRemove && (
    <Button variant="quiet" small icon={Trash2} onClick={onRemove}>
      Remove group
    </Button>
  );

  return (
    <Card title={title} actions={remove}>
      <div className="stack divided">
        <ModelFields
          catalogue={catalogue}
          value={builtIn}
          onChange={(models) => set({ models: [...models, ...typed] })}
        />
        {equations.length > 0 && (
          <Chips
            label="Your equations"
            value={grid.models}
            onChange={(models) => set({ models })}
            options={equations.map(({ name, equation }) => ({ value: name, label: name, title: equation }))}
          />
        )}
        <Chips
          label="Distributions"
          value={grid.dists}
          onChange={(dists) => set({ dists })}
          options={distributions.map(({ name, title }) => ({ value: name, label: title, title: name }))}
        />
        <MeanFields value={grid.means} onChange={(means) => set({ means })} />
        <SettingFields models={catalogue.filter(({ name }) => holds(name))} value={grid} onChange={set} />
      </div>
    </Card>
  );
}
