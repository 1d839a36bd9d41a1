import { Save, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ReportSetup } from '../../../engine/report/api.ts';
import {
  call,
  change,
  Dialog,
  IconButton,
  offerUndo,
  refresh,
  SelectField,
  TextField,
  useEngine,
  useRemembered,
} from '../../kit/index.ts';

/** Saves what is on screen under a name, and brings a saved setup back. */
export function Setups({
  current,
  onChoose,
}: {
  current: Omit<ReportSetup, 'name'>;
  onChoose(setup: ReportSetup): void;
}): ReactNode {
  const setups = useEngine('report.setups', null).data ?? [];
  const [lastName, setLastName] = useRemembered('report-setup', '');
  const [typed, setTyped] = useState<string | null>(null);
  const chosen = setups.find(({ name }) => name === lastName);

  function choose(name: string): void {
    const setup = setups.find((each) => each.name === name);
    setLastName(name);
    if (setup) onChoose(setup);
  }

  async function save(name: string): Promise<void> {
    await call('report.saveSetup', { ...current, name });
    await refresh();
    setLastName(name);
  }

  async function remove(name: string): Promise<void> {
    const setup = await change('report.deleteSetup', { name }, 'The setup was not deleted');
    if (setup) offerUndo(`Deleted ${name}`, () => change('report.saveSetup', setup, 'The setup was not restored'));
  }

  const replaces = setups.some(({ name }) => name.toLowerCase() === typed?.trim().toLowerCase());
  return (
    <div className="setups">
      <SelectField
        label="Saved setup"
        value={chosen?.name ?? ''}
        disabled={setups.length === 0}
        onChange={choose}
        options={[{ value: '', label: 'None' }, ...setups.map(({ name }) => ({ value: name, label: name }))]}
      />
      <IconButton icon={Save} label="Save this setup" onClick={() => setTyped(chosen?.name ?? '')} />
      {chosen && <IconButton icon={Trash2} label={`Delete ${chosen.name}`} onClick={() => remove(chosen.name)} />}
      {typed !== null && (
        <Dialog
          title="Save this setup"
          submitLabel={replaces ? 'Replace' : 'Save'}
          ready={typed.trim() !== ''}
          onSubmit={() => save(typed.trim())}
          onClose={() => setTyped(null)}
        >
          <TextField label="Name" hint="It is kept in the portfolio." value={typed} onChange={setTyped} />
        </Dialog>
      )}
    </div>
  );
}
