import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { sourcesOf } from '../../core/regressors/terms.ts';
import type { ImportOptions } from '../../engine/import/api.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { SampleOptions, SeriesSource } from '../../engine/series/types.ts';
import type { Analysis, StudyFit } from '../../engine/study/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { listed } from '../../present/names.ts';
import { addImportOptions, loadFile, toImportOptions } from '../import-options.ts';
import { warn } from '../messages.ts';
import { type ModelFlags, withOneModel } from './models.ts';
import { addSampleOptions, type SampleFlags, sampleOptionsOf } from './sample.ts';
import { settingsIn } from './settings.ts';
import { studyOf } from './study.ts';

export type DataFlags = ImportOptions & SampleFlags;

/** Adds the FILE argument, and the flags that read it and choose the sample. */
export function addDataOptions(command: Command): Command {
  command.argument('<file>', 'a CSV, text or Excel file of prices or returns');
  return addImportOptions(addSampleOptions(command, 'a column of the file, or a file of its own'));
}

/** The file's series, narrowed by --series. */
export async function readSeries(engine: Caller, path: string, flags: ImportOptions): Promise<SeriesData[]> {
  return (await engine.call('import.read', { file: loadFile(path), options: toImportOptions(flags) })).series;
}

async function readRate(engine: Caller, path: string, flags: ImportOptions, rate: string): Promise<SeriesSource> {
  // Read as returns, because a rate may be zero or negative.
  const series = existsSync(rate)
    ? await readSeries(engine, rate, { kind: 'return' })
    : await readSeries(engine, path, {
        ...flags,
        series: undefined,
        regressor: undefined,
        regressors: undefined,
        column: rate,
        kind: 'return',
      });
  if (series.length > 1) throw new InputError(`The rate must be one series, but ${rate} holds ${listed(series)}.`);
  return { data: series[0] };
}

/** The file's series and the sample options that the flags give. */
export async function readData(
  engine: Caller,
  path: string,
  flags: DataFlags,
): Promise<{ series: SeriesData[]; sample: SampleOptions }> {
  // In a wide file, a column that a regressor names is then no series of its own.
  const regressors = sourcesOf([settingsIn(flags)]);
  const all = await readSeries(engine, path, regressors.length > 0 ? { ...flags, regressors } : flags);
  const others = all.filter(({ name }) => name !== flags.excessOver);
  const sample = await sampleOptionsOf(flags, (rate) => readRate(engine, path, flags, rate));
  return { series: others.length > 0 ? others : all, sample };
}

/** For a command that takes one series. */
function onlySeries(series: SeriesData[]): SeriesData {
  if (series.length === 1) return series[0];
  throw new InputError(`The file holds ${series.length} series (${listed(series)}). Choose one with --series.`);
}

/** Series that could not be used are named on stderr. If there is no other, that is the command's error. */
export function reportSkipped(skipped: { name: string; reason: string }[], usable: number): void {
  if (usable === 0 && skipped.length > 0) {
    const others = skipped.length > 1 ? ` The other ${skipped.length - 1} series cannot be used either.` : '';
    throw new InputError(`${skipped[0].name}: ${skipped[0].reason}${others}`);
  }
  for (const { name, reason } of skipped) warn(`Skipped ${name}: ${reason}`);
}

/** Runs the flags' study on every chosen series of the file, and stores nothing. */
export async function analyseFile(
  engine: Caller,
  path: string,
  flags: DataFlags & ModelFlags,
): Promise<{ analyses: Analysis[]; skipped: { name: string; reason: string }[] }> {
  const { series, sample } = await readData(engine, path, flags);
  const study = await studyOf(engine, flags, sample);
  const result = await engine.call('study.analyse', { sources: series.map((data) => ({ data })), study });
  reportSkipped(result.skipped, result.analyses.length);
  return result;
}

/** Runs the flags' study on the file's one chosen series. */
export async function analyseSeries(engine: Caller, path: string, flags: DataFlags & ModelFlags): Promise<Analysis> {
  const { series, sample } = await readData(engine, path, flags);
  const study = await studyOf(engine, flags, sample);
  const { analyses, skipped } = await engine.call('study.analyse', { sources: [{ data: onlySeries(series) }], study });
  reportSkipped(skipped, analyses.length);
  return analyses[0];
}

/** Fits the flags' one model (garch by default) to the file's one chosen series. The fit may have failed. */
export async function fitFile(
  engine: Caller,
  path: string,
  flags: DataFlags & ModelFlags,
): Promise<{ analysis: Analysis; fit: StudyFit }> {
  const analysis = await analyseSeries(engine, path, withOneModel(flags));
  return { analysis, fit: analysis.fits[0] };
}
