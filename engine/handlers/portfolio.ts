import { existsSync, realpathSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { writeBackup } from '../../db/backup.ts';
import { explainFileFault } from '../../db/faults.ts';
import { identifyFile, type Portfolio } from '../../db/open.ts';
import type { PortfolioApi, PortfolioInfo } from '../api/portfolio.ts';
import { fullPath, recentPortfolios } from '../home.ts';
import { VERSION } from '../version.ts';
import type { Workspace } from '../workspace.ts';
import type { Handlers } from './handler.ts';

const pathSchema = z.string().trim().min(1, 'must not be empty').transform(fullPath);

async function infoOf(workspace: Workspace): Promise<PortfolioInfo> {
  const { name: path } = await workspace.portfolio();
  const recent = recentPortfolios().filter((other) => other !== path);
  return { path, name: parse(path).name, recent, version: VERSION };
}

/** A backup may take the place of an earlier backup, but of nothing else. */
function backUp(db: Portfolio, path: string): void {
  if (!existsSync(dirname(path))) throw new InputError(`There is no folder ${dirname(path)}.`);
  const kind = identifyFile(path);
  if (kind !== 'none' && kind !== 'portfolio') {
    throw new InputError(`${path} exists and is not a portfolio, so it was left alone. Choose another name.`);
  }
  if (existsSync(`${path}-wal`) || (kind === 'portfolio' && realpathSync(path) === realpathSync(db.name))) {
    throw new InputError(`${path} is a portfolio in use. Choose another name for the backup.`);
  }
  writeBackup(db, path);
}

export const handlers: Handlers<Pick<PortfolioApi, 'portfolio.info' | 'portfolio.open' | 'portfolio.backUp'>> = {
  'portfolio.info': { input: z.null(), run: (_, { workspace }) => infoOf(workspace) },

  'portfolio.open': {
    input: z.object({ path: pathSchema, create: z.boolean().optional() }),
    async run({ path, create }, { workspace }) {
      if (create && existsSync(path)) throw new InputError(`${path} already exists. Open it, or choose another name.`);
      if (!create && !existsSync(path)) throw new InputError(`There is no portfolio at ${path}.`);
      await workspace.switchTo(path);
      return infoOf(workspace);
    },
  },

  'portfolio.backUp': {
    input: z.object({ path: pathSchema }),
    async run({ path }, { portfolio }) {
      try {
        backUp(await portfolio(), path);
      } catch (error) {
        throw explainFileFault(error, `write ${path}`);
      }
      return { path };
    },
  },
};
