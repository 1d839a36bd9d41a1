import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Caller } from './api/protocol.ts';
import type { SeriesData } from './types.ts';

/** A file of one series would otherwise lend it its own name. */
const EXAMPLES = [
  { file: 'sp500-prices.csv', name: 'S&P 500' },
  { file: 'dem-gbp-returns.csv', name: 'DEM/GBP' },
  { file: 'dow30-prices.csv' },
];

/** It lies one level above this source file, and two above the bundle. */
function examplesFolder(): string {
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return existsSync(join(parent, 'examples')) ? join(parent, 'examples') : join(dirname(parent), 'examples');
}

export async function readExamples(call: Caller['call']): Promise<SeriesData[]> {
  const all: SeriesData[] = [];
  for (const { file, name } of EXAMPLES) {
    const bytes = await readFile(join(examplesFolder(), file));
    const { series } = await call('import.read', { file: { name: file, bytes } });
    all.push(...series.map((data) => ({ ...data, name: name ?? data.name })));
  }
  return all;
}
