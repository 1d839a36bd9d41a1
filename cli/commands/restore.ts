import type { Command } from 'commander';
import { backupTitle } from '../../present/backups.ts';
import { printable } from '../../present/format.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';

async function listBackups(session: Session): Promise<void> {
  const { path, backups } = await session.call('portfolio.backups', null);
  await session.print({ path, backups }, () =>
    [
      backups.length > 0 ? `Automatic backups of ${path}:` : `There are no automatic backups of ${path}.`,
      ...backups.map((backup) => `  ${backupTitle(backup)}: ${backup.path}`),
      '"volbench restore BACKUP" puts a backup in its place, and keeps what it replaces.',
    ]
      .map(printable)
      .join('\n'),
  );
}

export function define(command: Command): void {
  onRun(
    addPortfolioOption(command.argument('[backup]', 'the backup to put back. Without it, lists the automatic ones')),
    async (session, _, [backup]) => {
      if (backup === undefined) return listBackups(session);
      const restored = await session.call('portfolio.restore', { backup });
      const kept = restored.kept ? ` What it replaced is kept as ${restored.kept}` : '';
      await session.print(restored, () => printable(`Restored ${restored.path} from ${restored.backup}.${kept}`));
    },
    { workers: 0 },
  );
}
