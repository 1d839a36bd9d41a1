import { writeSync } from 'node:fs';
import { openPortfolio } from '../../db/open.ts';
import { createEngine } from '../../engine/engine.ts';
import { storeImport } from '../../engine/portfolio/importing.ts';
import { priceSeries, studyOf } from '../support/series.ts';

/** A program that uses a portfolio, and may die at a chosen moment: `node other-process.ts ACTION PATH [NAME]`. */
const [action, portfolioPath, name] = process.argv.slice(2);
const engine = createEngine({ portfolioPath, workers: 0 });
const many = (count, rows) => Array.from({ length: count }, (_, seed) => priceSeries(`${name}${seed}`, rows, seed));
const die = () => process.kill(process.pid, 'SIGKILL');

async function runAll(onFits) {
  const ids = (await engine.call('series.list', null)).map(({ id }) => id);
  const onProgress = ({ done }) => onFits?.(done);
  await engine.call('study.run', { ids, study: studyOf(['constant', 'garch', 'gjr']) }, { onProgress });
}

const ACTIONS = {
  'die-importing'() {
    const db = openPortfolio(portfolioPath);
    // A small cache sends the unfinished import to the disk. The last series' notes are written after all the others.
    db.pragma('cache_size = 10');
    const series = many(10, 5000);
    series[9].notes = [{ toJSON: die }];
    storeImport(db, { series });
  },
  'die-running': () => runAll((done) => done === 7 && die()),
  import: () => engine.call('series.store', { series: many(10, 5000) }),
  run: () => runAll((done) => writeSync(1, `${done}\n`)),
  async share() {
    for (const one of many(8, 100)) await engine.call('series.store', { series: [one] });
    await runAll();
  },
};

try {
  await ACTIONS[action]();
} catch (error) {
  writeSync(2, `${error.name}: ${error.message}`);
}
await engine.close();
