import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SeriesData } from '../../importer/types.ts';
import type { Caller } from '../runtime/protocol.ts';

/** A file of one series would otherwise lend it its own name. */
const EXAMPLES = [
  { file: 'sp500-prices.csv', name: 'S&P 500' },
  { file: 'dem-gbp-returns.csv', name: 'DEM/GBP' },
  { file: 'dow30-prices.csv' },
];

/** Two levels above this source file, and above the bundle too. */
const EXAMPLES_FOLDER = join(dirname(fileURLToPath(import.meta.url)), '../../examples');

export async function readExamples(call: Caller['call']): Promise<SeriesData[]> {
  const all: SeriesData[] = [];
  for (const { file, name } of EXAMPLES) {
    const bytes = await readFile(join(EXAMPLES_FOLDER, file));
    const { series } = await call('import.read', { file: { name: file, bytes } });
    all.push(...series.map((data) => ({ ...data, name: name ?? data.name })));
  }
  return all;
}
