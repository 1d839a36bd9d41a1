import { dismissToasts } from '../kit/controls/toasts.tsx';
import { forgetUndo } from '../kit/controls/undo.ts';
import { discardJobs } from '../kit/data/jobs.ts';
import { queryClient } from '../kit/data/queries.ts';
import { forgetAll } from '../kit/data/store.ts';
import { call, href, navigate, toast } from '../kit/index.ts';

export type FilePurpose = 'new' | 'open' | 'back-up';

/** `replace` says that the user has agreed to replace a file of that name. */
export async function actOnFile(purpose: FilePurpose, path: string, replace = false): Promise<void> {
  if (purpose === 'back-up') {
    const saved = await call('portfolio.backUp', { path });
    toast({ title: 'Backed up', detail: saved.path });
    return;
  }
  const { kept } = await call('portfolio.open', { path, create: purpose === 'new', replace });
  await startAfresh();
  if (kept) toast({ title: 'Replaced', detail: 'The former portfolio is among the automatic backups.' });
}

export async function restoreBackup(backup: string): Promise<void> {
  const { kept } = await call('portfolio.restore', { backup });
  await startAfresh();
  toast({ title: 'Restored', detail: kept ? 'What it replaced is among the automatic backups.' : undefined });
}

async function startAfresh(): Promise<void> {
  // Ids start again in each file, so nothing that was held for the last one may be used on this one.
  discardJobs();
  forgetUndo();
  forgetAll();
  dismissToasts();
  navigate(href('portfolio'));
  await queryClient.resetQueries();
}
