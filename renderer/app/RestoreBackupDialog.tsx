import { type ReactNode, useState } from 'react';
import { backupTitle } from '../../present/backups.ts';
import { bridge } from '../kit/data/engine.ts';
import { Button, Dialog, SelectField, TextField, useEngine } from '../kit/index.ts';
import { restoreBackup } from './portfolio-files.ts';

/** It needs no open portfolio, since a damaged one is what it is most wanted for. */
export function RestoreBackupDialog({ onClose }: { onClose(): void }): ReactNode {
  const [path, setPath] = useState('');
  const { data } = useEngine('portfolio.backups', null);
  const options = data?.backups.map((backup) => ({ value: backup.path, label: backupTitle(backup) })) ?? [];

  async function browse(): Promise<void> {
    setPath((await bridge.choosePortfolio?.('restore')) ?? path);
  }

  return (
    <Dialog
      title="Restore a backup"
      submitLabel="Restore"
      ready={path.trim() !== ''}
      onSubmit={() => restoreBackup(path.trim())}
      onClose={onClose}
    >
      <p className="muted">The backup takes the place of this portfolio. What it replaces is kept, and listed here.</p>
      {options.length > 0 && (
        <SelectField
          label="Automatic backups"
          options={[{ value: '', label: 'Choose one…' }, ...options]}
          value={options.some(({ value }) => value === path) ? path : ''}
          onChange={setPath}
        />
      )}
      <TextField
        label="File"
        hint="The backup's full path on this computer."
        required
        value={path}
        onChange={setPath}
      />
      {bridge.choosePortfolio && (
        <div className="row">
          <Button onClick={browse}>Choose a file…</Button>
        </div>
      )}
    </Dialog>
  );
}
