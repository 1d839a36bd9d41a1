import { chmodSync, chownSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { createEngine } from '../../engine/engine.ts';
import '../../engine/portfolio/file-routes.ts';
import '../../engine/portfolio/series-routes.ts';
import { saveExport } from '../../engine/runtime/save-file.ts';
import '../../engine/portfolio/backups.ts';

/** Meets read-only files as an ordinary user, and prints what came of each step: `node unprivileged.ts PORTFOLIO OUT`. */
const [portfolioPath, out] = process.argv.slice(2);
const folder = dirname(portfolioPath);
const NOBODY = 65534;

// Modes do not bind root. The code is loaded first, since nobody else may be allowed to read it.
if (process.getuid() === 0) {
  new Database(':memory:').close();
  for (const path of [portfolioPath, folder, out]) chownSync(path, NOBODY, NOBODY);
  process.setgid(NOBODY);
  process.setuid(NOBODY);
}

async function ask(route, input = null) {
  const engine = createEngine({ portfolioPath, workers: 0 });
  const answer = await engine.call(route, input).catch(String);
  await engine.close();
  return answer;
}

async function tryEverything() {
  return {
    names: (await ask('series.list')).map(({ name }) => name),
    warnings: (await ask('portfolio.info')).warnings,
    backup: await ask('portfolio.backUp', { path: join(out, 'nightly') }),
    edit: await ask('series.tag', { ids: [1], add: ['new'] }),
    files: readdirSync(folder),
  };
}

chmodSync(folder, 0o555);
const inReadOnlyFolder = await tryEverything();
chmodSync(folder, 0o755);
chmodSync(portfolioPath, 0o444);
const readOnly = await tryEverything();

// Any other reader of a read-only portfolio leaves read-only side files.
const reader = new Database(portfolioPath);
reader.pragma('user_version');
reader.close();
const leftOver = readdirSync(folder);
chmodSync(portfolioPath, 0o644);
const writableAgain = await tryEverything();

writeFileSync(join(out, 'final.csv'), '', { mode: 0o444 });
const overReadOnly = await saveExport(join(out, 'final.csv'), 'new').catch(String);
console.log(JSON.stringify({ inReadOnlyFolder, readOnly, leftOver, writableAgain, overReadOnly }));
