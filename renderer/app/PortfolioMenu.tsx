import { ChevronDown, Database } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PortfolioInfo } from '../../engine/portfolio/api.ts';
import { bridge } from '../kit/data/engine.ts';
import { Button, Dialog, Menu, MenuGroup, MenuItem, TextField, toastFailure } from '../kit/index.ts';
import { FolderDialog } from '../views/portfolio/FolderDialog.tsx';
import { useMenuCommands } from './commands.ts';
import { MainStudyDialog } from './MainStudyDialog.tsx';
import { actOnFile, type FilePurpose } from './portfolio-files.ts';
import { RestoreBackupDialog } from './RestoreBackupDialog.tsx';
import { RestoreDialog } from './RestoreDialog.tsx';

const WORDING: Record<FilePurpose, { title: string; submit: string; failure: string }> = {
  new: { title: 'New portfolio', submit: 'Create', failure: 'Could not create the portfolio' },
  open: { title: 'Open a portfolio', submit: 'Open', failure: 'Could not open the portfolio' },
  'back-up': { title: 'Back up this portfolio', submit: 'Back up', failure: 'Could not back up' },
};

const DIALOGS = { deleted: RestoreDialog, mainStudy: MainStudyDialog, folder: FolderDialog };

function splitPath(path: string): { folder: string; stem: string; extension: string } {
  const [, folder = '', stem = '', extension = ''] = /^(.*[\\/])?(.*?)(\.[^.]*)?$/.exec(path) ?? [];
  return { folder, stem, extension };
}

function suggestedPath(purpose: FilePurpose, current: string): string {
  const { folder, stem, extension } = splitPath(current);
  if (purpose === 'open') return folder;
  return folder + (purpose === 'new' ? 'untitled' : `${stem}-${new Date().toLocaleDateString('en-CA')}`) + extension;
}

/** A page in a browser cannot learn a file's path from a picker, so it asks for one. */
function PathDialog({
  purpose,
  current,
  onClose,
}: {
  purpose: FilePurpose;
  current: string;
  onClose(): void;
}): ReactNode {
  const [path, setPath] = useState(() => suggestedPath(purpose, current));
  const { title, submit } = WORDING[purpose];
  return (
    <Dialog title={title} submitLabel={submit} onSubmit={() => actOnFile(purpose, path.trim())} onClose={onClose}>
      <TextField label="File" hint="Its full path on this computer." required value={path} onChange={setPath} />
    </Dialog>
  );
}

export function PortfolioMenu({ portfolio }: { portfolio?: PortfolioInfo }): ReactNode {
  const [asking, setAsking] = useState<FilePurpose | 'restore'>();
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog = dialog && DIALOGS[dialog];
  const recent = portfolio?.recent.filter((path) => path !== portfolio.path) ?? [];

  function act(purpose: FilePurpose, path: string, replace?: boolean): void {
    actOnFile(purpose, path, replace).catch((error) => toastFailure(WORDING[purpose].failure, error));
  }

  async function choose(purpose: FilePurpose | 'restore', named?: string): Promise<void> {
    if (purpose === 'restore' || !bridge.choosePortfolio) return setAsking(purpose);
    if (named) return named === portfolio?.path ? undefined : act(purpose, named);
    // The system's dialog has asked before it gives the name of a file that exists.
    const path = await bridge.choosePortfolio(purpose);
    if (path) act(purpose, path, true);
  }

  useMenuCommands(choose);

  const name = portfolio?.name ?? 'None open';
  const trigger = (
    <Button variant="quiet" icon={Database} title={portfolio?.path} aria-label={`Portfolio file: ${name}`}>
      <span className="truncate">{name}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <MenuGroup>
          <MenuItem onSelect={() => choose('new')}>New portfolio…</MenuItem>
          <MenuItem onSelect={() => choose('open')}>Open…</MenuItem>
          <MenuItem disabled={!portfolio} onSelect={() => choose('back-up')}>
            Back up…
          </MenuItem>
          <MenuItem onSelect={() => choose('restore')}>Restore a backup…</MenuItem>
          <MenuItem disabled={!portfolio} onSelect={() => setDialog('deleted')}>
            Deleted series…
          </MenuItem>
        </MenuGroup>
        <MenuGroup>
          <MenuItem disabled={!portfolio} onSelect={() => setDialog('mainStudy')}>
            Main study…
          </MenuItem>
          <MenuItem disabled={!portfolio} onSelect={() => setDialog('folder')}>
            Read prices from a folder…
          </MenuItem>
        </MenuGroup>
        {recent.length > 0 && (
          <MenuGroup title="Recent">
            {recent.map((path) => (
              <MenuItem key={path} hint={splitPath(path).folder} onSelect={() => act('open', path)}>
                {splitPath(path).stem}
              </MenuItem>
            ))}
          </MenuGroup>
        )}
      </Menu>
      {OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}
      {asking === 'restore' && <RestoreBackupDialog onClose={() => setAsking(undefined)} />}
      {asking && asking !== 'restore' && (
        <PathDialog purpose={asking} current={portfolio?.path ?? ''} onClose={() => setAsking(undefined)} />
      )}
    </>
  );
}
