import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { automaticBackups } from '../../db/backup.ts';
import { explainFileFault } from '../../db/faults.ts';
import { pathOf } from '../../db/open.ts';
import type { Handlers } from '../runtime/handler.ts';
import { fullPath, recentPortfolios } from '../runtime/home.ts';
import type { Workspace } from '../runtime/workspace.ts';
import { VERSION } from '../version.ts';
import type { PortfolioApi, PortfolioInfo } from './api.ts';
import { warningsOf } from './warnings.ts';

const pathSchema = z.string().trim().min(1, 'must not be empty').transform(fullPath);

async function infoOf(workspace: Workspace): Promise<PortfolioInfo> {
  const db = await workspace.portfolio();
  const path = pathOf(db);
  const recent = recentPortfolios().filter((other) => other !== path);
  return { path, name: parse(path).name, recent, version: VERSION, warnings: warningsOf(db) };
}

export const handlers: Handlers<Pick<PortfolioApi, Extract<keyof PortfolioApi, `portfolio.${string}`>>> = {
  'portfolio.info': { input: z.null(), run: (_, { workspace }) => infoOf(workspace) },

  'portfolio.open': {
    input: z.object({ path: pathSchema, create: z.boolean().optional(), replace: z.boolean().optional() }),
    async run({ path, create, replace }, { workspace }) {
      let kept: string | undefined;
      if (create && replace && existsSync(path)) {
        const { setAside } = await import('./backups.ts');
        kept = setAside(path, workspace.close);
      }
      if (create && existsSync(path)) throw new InputError(`${path} already exists. Open it, or choose another name.`);
      if (!create && !existsSync(path)) throw new InputError(`There is no portfolio at ${path}.`);
      await workspace.switchTo(path);
      return { ...(await infoOf(workspace)), ...(kept && { kept }) };
    },
  },

  'portfolio.backUp': {
    input: z.object({ path: pathSchema, force: z.boolean().optional() }),
    async run({ path, force }, { portfolio }) {
      const { backUp } = await import('./backups.ts');
      backUp(await portfolio(), path, force);
      return { path };
    },
  },

  'portfolio.backups': {
    input: z.null(),
    run(_, { workspace }) {
      const path = workspace.path();
      try {
        return { path, backups: automaticBackups(path) };
      } catch (error) {
        throw explainFileFault(error, `list the backups of ${path}`);
      }
    },
  },

  'portfolio.restore': {
    input: z.object({ backup: pathSchema }),
    async run({ backup }, { workspace }) {
      const { restore } = await import('./backups.ts');
      const path = workspace.path();
      return { path, backup, kept: restore(backup, path, workspace.close) };
    },
  },
};
