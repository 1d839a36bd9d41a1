import { type ReactNode, useState } from 'react';
import { Dialog, readFolders, TextField, useEngine } from '../../kit/index.ts';

/** A browser does not tell a page where a file came from, so the folder is typed once. */
export function FolderDialog({ onClose }: { onClose(): void }): ReactNode {
  const [folder, setFolder] = useState('');
  const known = useEngine('routine.folders', null).data ?? [];
  return (
    <Dialog
      title="Read new prices from a folder"
      submitLabel="Read"
      ready={folder.trim() !== ''}
      onSubmit={() => void readFolders(folder.trim())}
      onClose={onClose}
    >
      <p className="muted">
        Its files extend the series that you have, and no series is added. The folder is remembered for next time.
      </p>
      <TextField label="Folder" hint="Its full path on this computer." required value={folder} onChange={setFolder} />
      {known.length > 0 && <p className="muted">Read with it: {known.join('; ')}</p>}
    </Dialog>
  );
}
