import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { beforeAll, describe, expect, test } from 'vitest';
import { syncServiceOf } from '../../engine/portfolio/warnings.ts';
import { copyOfFixture } from '../db/fixtures.ts';
import { writePrices } from '../releases/interface.ts';
import { ROOT, scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { testEngine } from '../support/engine.ts';

const posix = test.skipIf(process.platform === 'win32');
const shared = scratchFolder();
const [prices, model] = ['Acme.csv', 'model.volbench'].map((name) => join(shared, name));

beforeAll(async () => {
  writePrices(shared);
  await volbenchJson('import', prices, '--db', model);
  await volbenchJson('run', '--db', model, '--models', 'constant,garch,gjr', '--workers', '0');
});

/** A folder with a portfolio of one series and three fits. */
function scene(folder = scratchFolder()) {
  const db = join(folder, 'p.db');
  fs.copyFileSync(model, db);
  return { folder, db, at: (name) => join(folder, name) };
}

const contentOf = (path) => fs.readFileSync(path, 'latin1');
const listed = async (db) => (await volbenchJson('list', '--db', db)).series;
const tag = (db, name) => volbenchJson('series', 'tag', 'Acme', '--add', name, '--db', db);
const report = (db, out) => volbench('report', '--db', db, '--format', 'csv', '--table', 'ranking', '--out', out);
const refusal = (cause) => ({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });

/** The real command, in a shell that may limit it or redirect it. */
function inShell(script, ...args) {
  const command = [process.execPath, join(ROOT, 'cli/main.ts'), ...args];
  const env = { ...process.env, NODE_COMPILE_CACHE: join(shared, 'cache') };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], { encoding: 'utf8', env });
  return { code: status, stdout, stderr };
}

function zero(path, at, length = 64) {
  fs.writeFileSync(path, fs.readFileSync(path).fill(0, at, at + length));
}

/** The files as a killed process leaves them, with its last change still in the log. */
function crashed(db) {
  const live = scene().db;
  const open = new Database(live).exec("INSERT INTO tags VALUES (1, 'logged')");
  for (const ending of ['', '-wal']) fs.copyFileSync(live + ending, db + ending);
  open.close();
}

describe('an export', () => {
  posix('replaces no portfolio, by any name, nor its log', async () => {
    const { folder, db, at } = scene();
    const other = scene().db;
    fs.symlinkSync(folder, at('link'));
    fs.symlinkSync(db, at('soft.csv'));
    fs.symlinkSync(`${other}-wal`, at('dangling.csv'));
    fs.linkSync(db, at('hard.csv'));
    const targets = [
      at('link/p.db'),
      at('soft.csv'),
      at('hard.csv'),
      at('dangling.csv'),
      other,
      `${db}-wal`,
      `${db}-shm`,
    ];
    for (const out of targets) expect(await report(db, out), out).toMatchObject(refusal(/a portfolio/));
    for (const path of [db, other]) expect(contentOf(path) === contentOf(model)).toBe(true);
  });

  posix('goes through a symbolic link, and keeps the mode of what it replaces', async () => {
    const { db, at } = scene();
    fs.writeFileSync(at('real.csv'), 'old', { mode: 0o600 });
    fs.symlinkSync('real.csv', at('link.csv'));
    expect((await report(db, at('link.csv'))).code).toBe(0);
    expect(fs.lstatSync(at('link.csv')).isSymbolicLink()).toBe(true);
    expect(contentOf(at('real.csv'))).toContain('garch');
    expect(fs.statSync(at('real.csv')).mode & 0o777).toBe(0o600);
  });

  posix('flows into a pipe, and is alone on standard output', async () => {
    const { db, at } = scene();
    execFileSync('mkfifo', [at('pipe')]);
    const [piped] = await Promise.all([readFile(at('pipe'), 'utf8'), report(db, at('pipe'))]);
    expect(piped).toContain('garch');
    const args = ['report', '--db', db, '--format', 'csv', '--table', 'ranking', '--out', '/dev/stdout'];
    expect(inShell('exec "$@"', ...args)).toEqual({ code: 0, stdout: piped, stderr: '' });
  });

  posix('that fails halfway leaves the previous one, and says why', () => {
    const { folder, db, at } = scene();
    fs.writeFileSync(at('r.html'), 'previous');
    const outcome = inShell('ulimit -f 70; exec "$@"', 'report', '--db', db, '--out', at('r.html'));
    expect(outcome).toMatchObject(refusal(/larger than the system allows/));
    expect([contentOf(at('r.html')), fs.readdirSync(folder)]).toEqual(['previous', ['p.db', 'r.html']]);
  });

  test.runIf(fs.existsSync('/dev/full'))('to a full standard output fails in one line', () => {
    expect(inShell('exec "$@" > /dev/full', 'models', '--json')).toMatchObject(refusal(/^[^\n]*disk is full\.\n$/));
  });
});

describe('a backup', () => {
  const backUp = (db, path, ...flags) => volbench('backup', path, '--db', db, ...flags);

  test('replaces its earlier self, even one that was looked at, but not one that was worked in', async () => {
    const { db, at } = scene();
    await backUp(db, at('b.db'));
    await listed(at('b.db'));
    await volbenchJson('series', 'rename', 'Acme', 'Apex', '--db', db);
    expect((await backUp(db, at('b.db'))).code).toBe(0);
    expect(await listed(at('b.db'))).toMatchObject([{ name: 'Apex' }]);
    await volbenchJson('series', 'tag', 'Apex', '--add', 'only-here', '--db', at('b.db'));
    expect(await backUp(db, at('b.db'))).toMatchObject(refusal(/holds work that this portfolio lacks/));
  });

  test('refuses swapped arguments and another portfolio, unless forced', async () => {
    const { db, at } = scene();
    await backUp(db, at('b.db'));
    await tag(db, 'new');
    await volbenchJson('import', prices, '--db', at('other.db'));
    const before = [db, at('other.db')].map(contentOf).join();
    expect(await backUp(at('b.db'), db)).toMatchObject(refusal(/holds work.*volbench restore/));
    expect(await backUp(db, at('other.db'))).toMatchObject(refusal(/is a different portfolio.*--force/));
    expect([db, at('other.db')].map(contentOf).join() === before).toBe(true);
    expect((await backUp(db, at('other.db'), '--force')).code).toBe(0);
    expect(await listed(at('other.db'))).toMatchObject([{ tags: ['new'] }]);
    expect(await backUp(db, prices, '--force')).toMatchObject(refusal(/not a Volbench portfolio/));
  });

  test.each([false, true])("knows d3ef52c's backups by their content (opened since: %s)", async (opened) => {
    const [db, backup, stranger] = ['portfolio', 'backup', 'stranger'].map((name) =>
      copyOfFixture(`d3ef52c-${name}.gz`),
    );
    if (opened) for (const path of [backup, stranger]) new Database(path).exec('PRAGMA journal_mode = WAL').close();
    expect(await backUp(db, stranger)).toMatchObject(refusal(/left alone/));
    expect(await backUp(backup, copyOfFixture('d3ef52c-portfolio.gz'))).toMatchObject(refusal(/left alone/));
    for (const night of [1, 2]) expect(await backUp(db, backup), `night ${night}`).toMatchObject({ code: 0 });
    expect(await listed(backup)).toMatchObject([{ count: 400 }]);
  });

  posix('is as private as its portfolio, and clears away the drafts of killed writers only', async () => {
    const { folder, db, at } = scene();
    fs.chmodSync(db, 0o600);
    const script = `import { replaceFile } from ${JSON.stringify(join(ROOT, 'db/replace-file.ts'))};
      replaceFile(process.argv[1], () => process.kill(process.pid, 'SIGKILL'));`;
    const { pid } = spawnSync(process.execPath, ['--input-type=module', '-e', script, at('yesterday.db')]);
    const live = fs.readdirSync(folder)[0].replace(`-${pid}-`, `-${process.pid}-`);
    expect(live).toMatch(/\.part$/);
    for (const name of [live, 'b.db.0123abcd.part', 'film.part']) fs.writeFileSync(at(name), '');
    await backUp(db, at('b.db'));
    expect(fs.readdirSync(folder)).toEqual([live, 'b.db', 'film.part', 'p.db']);
    expect(fs.statSync(at('b.db')).mode & 0o777).toBe(0o600);
  });

  test('is taken before an import overwrites values, and the last five are kept', async () => {
    const { db, at } = scene();
    const backups = async () => (await volbenchJson('restore', '--db', db)).backups;
    await volbenchJson('import', prices, '--db', db);
    expect(await backups()).toEqual([]);
    const lines = contentOf(prices).split('\n');
    for (let round = 0; round < 6; round++) {
      const returns = lines.slice(1, 101 + round).map((line, t) => `${line.slice(0, 10)},${Math.sin(t * (round + 1))}`);
      fs.writeFileSync(at('Acme.csv'), `Date,Return\n${returns.join('\n')}`);
      await volbenchJson('import', at('Acme.csv'), '--replace', '--db', db);
    }
    expect(await backups()).toMatchObject(Array(5).fill({ before: 'import' }));
    await volbenchJson('restore', (await backups())[0].path, '--db', db);
    expect(await listed(db)).toMatchObject([{ count: 104 }]);
  });
});

describe('restore', () => {
  const restore = (db, backup = model) => volbench('restore', backup, '--db', db);

  test('after a crash keeps what it replaces, with the changes in the log', async () => {
    const { db } = scene();
    crashed(db);
    const { kept } = await volbenchJson('restore', model, '--db', db);
    expect([await listed(db), await listed(kept)]).toMatchObject([[{ tags: [], fits: 3 }], [{ tags: ['logged'] }]]);
  });

  test.each([
    ['cut in half', (db) => fs.truncateSync(db, 100_000)],
    ['without its header', (db) => zero(db, 0)],
    [
      'copied over, under a stale log',
      (db) => {
        crashed(db);
        copyOfFixture('format-1.sqlite', db);
      },
    ],
  ])('mends a portfolio that is %s, and keeps its bytes', async (_, spoil) => {
    const { db } = scene();
    spoil(db);
    const before = contentOf(db);
    const { kept } = await volbenchJson('restore', model, '--db', db);
    expect(await listed(db)).toMatchObject([{ tags: [], fits: 3 }]);
    expect(contentOf(kept) === before).toBe(true);
  });

  test('plays no orphaned log over the backup, and leaves an old backup as it was', async () => {
    const { db } = scene();
    crashed(db);
    fs.rmSync(db);
    const backup = copyOfFixture('d3ef52c-backup.gz');
    const before = contentOf(backup);
    expect((await restore(db, backup)).code).toBe(0);
    expect(await listed(db)).toMatchObject([{ tags: ['kept'], count: 300 }]);
    expect([contentOf(backup) === before, fs.readdirSync(dirname(backup))]).toEqual([true, [basename(backup)]]);
  });

  test('refuses a portfolio in use, a damaged backup, and files of other kinds', async () => {
    const { db } = scene();
    const damaged = scene().db;
    fs.truncateSync(damaged, 100_000);
    expect(await restore(db, damaged)).toMatchObject(refusal(/backup .* is damaged/));
    expect(await restore(db, prices)).toMatchObject(refusal(/not a Volbench portfolio/));
    expect(await restore(prices)).toMatchObject(refusal(/left alone/));
    expect(await restore(db, db)).toMatchObject(refusal(/itself/));
    await testEngine({ portfolioPath: db }).call('series.tag', { ids: [1], add: ['open'] });
    expect(await restore(db)).toMatchObject(refusal(/in use/));
    expect(await volbench('backup', db, '--db', model, '--force')).toMatchObject(refusal(/in use/));
    expect(await listed(db)).toMatchObject([{ tags: ['open'] }]);
  });
});

describe('damage', () => {
  function placeOfFit(db) {
    const open = new Database(db);
    const fit = open.prepare('SELECT fit FROM fits ORDER BY bic').pluck().get();
    open.close();
    return fs.readFileSync(db).indexOf(fit);
  }

  test.each([
    ['a fit costs that fit', 200, 1],
    ['the structure around a fit costs the fits on its page', -130, 3],
  ])('to %s, until the next refit', async (_, offset, lost) => {
    const { db, at } = scene();
    zero(db, placeOfFit(db) + offset);
    const warned = { code: 0, stderr: expect.stringMatching(/damaged fits? of Acme \w+ set aside/) };
    expect(await volbench('list', '--db', db)).toMatchObject(warned);
    expect(await listed(db)).toMatchObject([{ fits: 3 - lost, pendingFits: lost }]);
    if (lost < 3) expect(await report(db, at('r.csv'))).toMatchObject(warned);
    expect(await volbenchJson('refit', '--db', db, '--workers', '0')).toMatchObject({ computed: lost });
    expect((await volbench('list', '--db', db)).stderr).toBe('');
    expect((await listed(db))[0].best).toEqual((await listed(model))[0].best);
  });

  test.each([1024, 16_384])('by the loss of the last %i bytes, which held fits, leaves the rest', async (bytes) => {
    const { db } = scene();
    await volbenchJson('run', '--db', db, '--models', 'garch,gjr,agarch', '--dist', 'normal,t,ged', '--workers', '0');
    fs.truncateSync(db, fs.statSync(db).size - bytes);
    expect((await volbench('list', '--db', db)).stderr).toMatch(/set aside/);
    expect((await volbenchJson('refit', '--db', db, '--workers', '0')).reused).toBeGreaterThan(0);
    expect(await listed(db)).toMatchObject([{ count: 400, pendingFits: 0 }]);
  });

  test("to a run's stored result costs nothing", async () => {
    const { db } = scene();
    new Database(db).exec('UPDATE runs SET result = substr(result, 1, 20)').close();
    expect((await listed(db))[0].best).toEqual((await listed(model))[0].best);
  });

  test('to a series is refused untouched, and never reaches the last good backup', async () => {
    const { db, at } = scene();
    await volbenchJson('backup', at('b.db'), '--db', db);
    const price = Float64Array.of(Number(contentOf(prices).split('\n')[50].split(',')[1]));
    zero(db, fs.readFileSync(db).indexOf(Buffer.from(price.buffer)));
    const before = [db, at('b.db')].map(contentOf).join();
    expect(await report(db, at('r.csv'))).toMatchObject(refusal(/data of Acme are damaged/));
    expect(await volbench('backup', at('b.db'), '--db', db)).toMatchObject(refusal(/data of Acme are damaged/));
    expect([db, at('b.db')].map(contentOf).join() === before).toBe(true);

    const other = scene().db;
    zero(other, contentOf(other).indexOf('"sparkline"'));
    expect(await volbench('list', '--db', other)).toMatchObject(refusal(/damaged, and was left as it is/));
  });
});

test('a series that another program deletes during a run is skipped', async () => {
  const { db } = scene();
  for (const name of ['B', 'C']) await volbenchJson('import', prices, '--name', name, '--db', db);
  // The trigger deletes at a known moment: Acme once it is fitted, and C before its turn.
  const deletion = "UPDATE series SET deleted_at = '2100' WHERE name <> 'B'";
  new Database(db).exec(`CREATE TRIGGER meanwhile AFTER INSERT ON fits BEGIN ${deletion}; END`).close();
  const { series, skipped } = await volbenchJson('run', '--db', db, '--models', 'egarch', '--workers', '0');
  expect(series).toMatchObject([{ name: 'B' }]);
  expect(skipped.map(({ name }) => name).sort()).toEqual(['Acme', 'C']);
});

test('a portfolio in a synced folder gets a warning', async () => {
  const folder = join(scratchFolder(), 'OneDrive - Acme Ltd');
  fs.mkdirSync(folder);
  expect((await volbench('list', '--db', scene(folder).db)).stderr).toMatch(/lies in OneDrive/);
  const services = {
    'C:\\Users\\a\\OneDrive\\Documents\\p.db': 'OneDrive',
    '/Users/a/Library/CloudStorage/OneDrive-Personal/p.db': 'OneDrive',
    '/Users/a/Library/Mobile Documents/com~apple~CloudDocs/p.db': 'iCloud',
    'C:\\Users\\a\\iCloudDrive\\p.db': 'iCloud',
    '/home/a/Dropbox (Acme)/p.db': 'Dropbox',
    '/home/a/dropbox-study/Dropbox': undefined,
  };
  for (const [path, service] of Object.entries(services)) expect(syncServiceOf(path), path).toBe(service);
});

test.each([
  ['montecarlo --n 1000000 --replications 100000 --model garch', /limit of 200,000,000.*at most 200 replications/],
  ['hedge --days 2500 --paths 1000000', /limit of 1,000,000,000.*at most 100,000 paths/],
  ['simulate --n 5000001 --model garch', /5000000/],
])('%s is refused with the limit', async (line, cause) => {
  expect(await volbench(...line.split(' '))).toMatchObject(refusal(cause));
});
