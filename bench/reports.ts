import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine, type Engine } from '../engine/engine.ts';
import { EXPORT_FORMATS } from '../export/formats.ts';
import { writeFittedStocks } from './portfolios.ts';

const SECURITIES = 1000;
const RETURNS = 2500;

async function timed(what: string, work: () => Promise<string>): Promise<void> {
  const start = performance.now();
  const remark = await work();
  console.log(`  ${what.padEnd(44)}${((performance.now() - start) / 1000).toFixed(2).padStart(7)} s   ${remark}`);
}

/** A format's first export also loads its libraries, as a command's does. */
async function timeExports(engine: Engine, ids: number[]): Promise<void> {
  for (const format of EXPORT_FORMATS) {
    for (const count of [1, 30]) {
      const request = { sources: ids.slice(0, count).map((seriesId) => ({ seriesId })) };
      await timed(`${format}, ${count === 1 ? 'one security, first use' : `${count} securities`}`, async () => {
        const { bytes } = await engine.call('report.export', { content: { request }, format });
        return `${Math.round(bytes.length / 1024)} kB`;
      });
    }
  }
}

export async function run(): Promise<void> {
  console.log(`Default reports, with 27 fits to ${RETURNS} returns for each security`);
  const folder = mkdtempSync(join(tmpdir(), 'volbench-bench-'));
  const portfolioPath = join(folder, 'reports.volbench');
  await writeFittedStocks(portfolioPath, SECURITIES, RETURNS);
  const engine = createEngine({ portfolioPath, workers: 0 });
  try {
    const ids = (await engine.call('series.list', null)).map(({ id }) => id);
    await timed(`the comparison of ${SECURITIES} securities`, async () => {
      const sections = await engine.call('view.compare', { ids, by: 'bic' });
      return `${sections.flatMap(({ blocks }) => blocks).length} exhibits`;
    });
    await timeExports(engine, ids);
  } finally {
    await engine.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
