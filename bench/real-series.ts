import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadFile } from '../cli/import-options.ts';
import { InputError } from '../core/errors.ts';
import { checkSample } from '../core/estimation/fit.ts';
import type { Sample } from '../core/types.ts';
import { prepareSample } from '../engine/series/sample.ts';
import { readFile } from '../importer/index.ts';
import type { SeriesData } from '../importer/types.ts';

export interface RealSeries {
  name: string;
  data: SeriesData;
  sample: Sample;
}

/** The examples, and the further files beside the checkout where they are there. */
const FOLDERS = ['../examples', '../../shared/data', '../../shared/imports'];

/** Undefined for a series that the product refuses, such as a pegged currency. */
function sampleOf(series: SeriesData, regressor?: string): Sample | undefined {
  try {
    const sample = prepareSample(series, { regressor });
    checkSample(sample);
    return sample;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return regressor ? sampleOf(series) : undefined;
  }
}

/** Every real series at hand, with its volume where it has one. VOLBENCH_SERIES, a pattern, narrows them by name. */
export async function realSeries(): Promise<RealSeries[]> {
  const found: RealSeries[] = [];
  for (const folder of FOLDERS.map((path) => join(import.meta.dirname, path)).filter(existsSync)) {
    for (const file of readdirSync(folder).filter((name) => /\.(csv|xlsx?)$/.test(name))) {
      for (const series of (await readFile(loadFile(join(folder, file)))).series) {
        const sample = sampleOf(series, series.regressors.find(({ name }) => /vol/i.test(name))?.name);
        if (sample) found.push({ name: `${file} ${series.name}`, data: series, sample });
      }
    }
  }
  const pattern = new RegExp(process.env.VOLBENCH_SERIES ?? '');
  return found.filter(({ name }) => pattern.test(name));
}
