import { type ReactNode, useState } from 'react';
import { byFrequency } from '../kit/data/series.ts';
import { call, Dialog, refresh, SelectField, useEngine } from '../kit/index.ts';

export function MainStudyDialog({ onClose }: { onClose(): void }): ReactNode {
  const current = useEngine('routine.mainStudy', {}).data?.name;
  const run = byFrequency(useEngine('series.list', null).data?.flatMap(({ studies }) => studies) ?? []);
  const [chosen, setChosen] = useState<string>();
  const name = chosen ?? current ?? '';
  const options = [...new Set([...run, ...(current ? [current] : [])])].map((value) => ({ value, label: value }));

  async function save(): Promise<void> {
    await call('routine.mainStudy', { name });
    await refresh();
  }

  return (
    <Dialog title="Main study" submitLabel="Apply" ready={name !== ''} onSubmit={save} onClose={onClose}>
      <p className="muted">A series uses this study’s best model by BIC, unless you have adopted one for it.</p>
      <SelectField label="Study" hint="Those that have been run." value={name} options={options} onChange={setChosen} />
    </Dialog>
  );
}
