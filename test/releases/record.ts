import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../support/built.ts';
import { argumentsOf, commandsOf, fieldPaths, typeNames, writePrices } from './interface.ts';

/** Records a release's interface from a built checkout of it: `node test/releases/record.ts CHECKOUT NAME`. */
const [checkout, name] = [resolve(process.argv[2]), process.argv[3]];

const PROCESS = '--model garch --fix mu=0,omega=0.1,alpha1=0.1,beta1=0.8';
const LINES = [
  'inspect @Acme.csv',
  'describe @Acme.csv',
  'fit @Acme.csv --model garch',
  'compare @Acme.csv --models constant,garch --workers 0',
  'select @Acme.csv --workers 0',
  'forecast @Acme.csv --model garch --horizon 3 --paths 200',
  'backtest @Acme.csv --models constant,garch --window 300 --refit 100 --workers 0',
  `simulate --n 5 ${PROCESS}`,
  `montecarlo --n 200 --replications 2 ${PROCESS} --workers 0`,
  'hedge --days 3 --paths 20 --workers 0',
  'models',
  ...[
    'import @Acme.csv --dry-run',
    'import @Acme.csv --tag kept',
    'run --models constant,garch --workers 0',
    'list',
    'refit --workers 0',
    'report --list-parts',
    'report --format csv --table ranking --out @ranking.csv',
    'study save mine --models garch',
    'study list',
    'study show mine',
    'study delete mine',
    'series rename Acme Apex',
    'series tag Apex --add new',
    'series delete Apex',
    'series restore Apex',
    'backup @backup.volbench',
  ].map((line) => `${line} --db @portfolio.volbench`),
];

const folder = scratchFolder();
const env = { ...process.env, VOLBENCH_HOME: folder };
const run = async (args) =>
  execFileSync(process.execPath, [join(checkout, 'bin/volbench.js'), ...args], { env, encoding: 'utf8' });
const load = (path) => import(pathToFileURL(join(checkout, path)).href);

/** The ends of the paths, as lines of parents and the fields that each has: "se.opg. se.hessian.: mu omega". */
function folded(paths: string[]) {
  const ends = paths.filter((path) => path && !paths.some((other) => other.startsWith(`${path}.`)));
  const groups = Map.groupBy(
    ends.filter((path) => !paths.includes(`${path}[]`)),
    (path) => path.slice(0, path.lastIndexOf('.') + 1),
  );
  const byFields = Map.groupBy(groups, ([parent, each]) => each.map((path) => path.slice(parent.length)).join(' '));
  return [...byFields].map(([fields, parents]) => `${parents.map(([parent]) => parent).join(' ')}: ${fields}`);
}

writePrices(folder);
const json = {};
for (const line of LINES) json[line] = folded(fieldPaths(JSON.parse(await run(argumentsOf(line, folder)))));
const release = {
  commands: Object.fromEntries(Object.entries(await commandsOf(run)).map(([each, flags]) => [each, flags.join(' ')])),
  json,
  routes: Object.keys((await load('engine/handlers/index.ts')).HANDLERS).join(' '),
  exports: Object.keys(await load('out/main/core.js')).join(' '),
  types: ['index', 'types']
    .flatMap((file) => typeNames(readFileSync(join(checkout, `core/${file}.ts`), 'utf8')))
    .join(' '),
};
writeFileSync(join(import.meta.dirname, `${name}.json`), `${JSON.stringify(release, null, 2)}\n`);
