import type { Portfolio } from '../db/open.ts';
import { defaultPortfolio, fullPath, rememberPortfolios } from './home.ts';

/** Which portfolio file the engine is working on. */
export interface Workspace {
  path(): string;
  /** Opens it on first use, and creates it if need be. */
  portfolio(): Promise<Portfolio>;
  /** If the other file is refused, the present one stays open. */
  switchTo(path: string): Promise<void>;
  /** Closes the files that were switched away from. Calls under way may still be writing to them. */
  closeFormer(): void;
  close(): void;
}

export function createWorkspace(initialPath?: string): Workspace {
  const opened = new Map<string, Portfolio>();
  let current = initialPath === undefined ? undefined : fullPath(initialPath);

  function path(): string {
    current ??= defaultPortfolio();
    return current;
  }

  async function open(file: string): Promise<Portfolio> {
    const { openPortfolio } = await import('../db/open.ts');
    const db = opened.get(file) ?? openPortfolio(file);
    opened.set(file, db);
    return db;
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
