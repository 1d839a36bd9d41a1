import { DamageError } from '../../db/faults.ts';
import type { Portfolio } from '../../db/open.ts';
import { defaultPortfolio, fullPath, rememberPortfolios } from './home.ts';

/** Which portfolio file the engine is working on. */
export interface Workspace {
  path(): string;
  /** Opens it on first use, and creates it if need be. */
  portfolio(): Promise<Portfolio>;
  /** If the other file is refused, the present one stays open. */
  switchTo(path: string): Promise<void>;
  /** Closes the present file too. The next call opens it again, and calls under way that still use it fail. */
  close(): void;
  /** Closes the files that were switched away from. Calls under way may still be writing to them. */
  closeFormer(): void;
}

export function createWorkspace(initialPath?: string, onWarning?: (warning: string) => void): Workspace {
  const opened = new Map<string, Portfolio>();
  let current = initialPath === undefined ? undefined : fullPath(initialPath);

  function path(): string {
    current ??= defaultPortfolio();
    return current;
  }

  async function open(file: string): Promise<Portfolio> {
    const { openPortfolio } = await import('../../db/open.ts');
    const { noteRepair, warningsOf } = await import('../portfolio/warnings.ts');
    const connect = (damagedCopy?: string | null): Portfolio => {
      const known = opened.get(file);
      if (known) return known;
      const db = openPortfolio(file);
      opened.set(file, db);
      if (damagedCopy) noteRepair(db, damagedCopy);
      if (onWarning) for (const warning of warningsOf(db)) onWarning(warning);
      return db;
    };
    try {
      return connect();
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      const { repair } = await import('../portfolio/backups.ts');
      // Another call may have repaired it meanwhile.
      return connect(opened.has(file) ? null : repair(file));
    }
  }

  function closeAllBut(kept?: string): void {
    for (const [file, db] of opened) {
      if (file === kept) continue;
      opened.delete(file);
      db.close();
    }
  }

  return {
    path,
    portfolio: () => open(path()),
    async switchTo(file) {
      const former = path();
      await open(file);
      current = file;
      rememberPortfolios(opened.has(former) ? [file, former] : [file]);
    },
    closeFormer: () => closeAllBut(current),
    close: () => closeAllBut(),
  };
}
