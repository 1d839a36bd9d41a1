import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import { InputError } from '../../core/errors.ts';
import { ESTIMATOR_VERSION } from '../../core/estimation/version.ts';
import { catalogue } from '../../core/models/index.ts';
import { regressorFault } from '../../core/regressors/faults.ts';
import { isRange, readsData, sourcesOf, termsOf } from '../../core/regressors/terms.ts';
import { chooseArOrder } from '../../core/selection/ar-order.ts';
import { conditionOf, familyOf, needsRegressor, specKey } from '../../core/spec/spec.ts';
import type { Note, Sample, Spec } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { formatList } from '../../present/format.ts';
import { hashOf } from '../runtime/hash.ts';
import { prepareSample } from '../series/sample.ts';
import { hasRanges, otherColumns, sourceColumn } from '../series/terms.ts';
import type { PreparedSample } from '../series/types.ts';
import { candidatesOf, isAuto } from './candidates.ts';
import type { Study } from './types.ts';

export interface Candidate {
  key: string;
  spec: Spec;
}

/** What a study comes to on one series. */
export interface Plan {
  /** With the regressor named, where it was chosen by default. */
  study: Study;
  sample: PreparedSample;
  /** Equal where the fits of equal specifications are. */
  sampleKey: string;
  condition: number;
  lags: number;
  candidates: Candidate[];
}

const VOLUME_HEADINGS = [/^vol(ume|\.)?$/i, /volum|成交量|出来高/i];

/** Volume is the regressor unless another is named. Without one, its models fail singly, unless they are the point. */
function withRegressor(study: Study, specs: Spec[], series: SeriesData): Study {
  if (study.sample.regressor !== undefined || !specs.some(needsRegressor)) return study;
  const [volume] = VOLUME_HEADINGS.flatMap((heading) => series.regressors.filter(({ name }) => heading.test(name)));
  if (volume) return { ...study, sample: { ...study.sample, regressor: volume.name } };
  if (study.layout !== 'li-yang' && !specs.every(needsRegressor)) return study;
  const subject = study.layout ? `The ${study.layout} study` : familyOf(specs[0]);
  throw new InputError(`${subject} needs a regressor, and the series has no volume. ${otherColumns(series)}`);
}

/** Says so where the study names a regressor that none of its models reads. */
export function unusedRegressor(study: Study): Note | undefined {
  const { regressor } = study.sample;
  if (regressor === undefined || candidatesOf(study, 'constant').some(needsRegressor)) return undefined;
  const readers = formatList(catalogue().flatMap(({ name, needsRegressor }) => (needsRegressor ? name : [])));
  const message = `The regressor "${regressor}" has no effect: no model here reads one. Those that do are ${readers}. Any model takes it as --variance-x ${regressor}.`;
  return { code: 'regressor-unused', message };
}

/** The columns that the study's regressors read. One that the series lacks fails its own candidates, unless that is all. */
function sourcesIn(series: SeriesData, { grids }: Study): string[] {
  const faults = new Map<string, InputError>();
  const sources = sourcesOf(grids).filter((source) => {
    try {
      return sourceColumn(series, source);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.set(source, error);
      return false;
    }
  });
  const [first] = faults.values();
  if (first && grids.every((grid) => sourcesOf([grid]).some((source) => faults.has(source)))) throw first;
  return sources;
}

/** The returns that a study fits. */
export function sampleOfStudy(series: SeriesData, study: Study, rate?: SeriesData): PreparedSample {
  const sample = prepareSample(series, study.sample, rate, sourcesIn(series, applicableTo(series, study)));
  const unused = unusedRegressor(study);
  return unused ? { ...sample, regressorName: undefined, notes: [...sample.notes, unused] } : sample;
}

/** Of what a candidate's regressors read, so that it goes stale with that. Nothing for one that has none. */
export function regressorsKey(specs: Spec[], { regressors = {}, dates }: Sample): string[] {
  const terms = specs.flatMap(termsOf);
  const read = [...sourcesOf(specs).map((source) => regressors[source]), terms.every(readsData) ? null : dates];
  return terms.length > 0 ? [hashOf(sourcesOf(specs), read)] : [];
}

/** Regressors that no candidate can use are the user's mistake, and not a list of failed fits. */
function refuseUnusable(specs: Spec[], sample: Sample, condition: number): void {
  const faultOf = (spec: Spec): Note | undefined => regressorFault(spec, sample, condition);
  if (specs.length > 0 && specs.every(faultOf)) throw new InputError(faultOf(specs[0])?.message);
}

/** Without the groups that read a range which the series lacks, unless they are the whole study. */
export function applicableTo(series: SeriesData, study: Study): Study {
  const grids = study.grids.filter((grid) =>
    sourcesOf([grid]).every((source) => !isRange(source) || hasRanges(series, source)),
  );
  return grids.length > 0 ? { ...study, grids } : study;
}

/** Throws an InputError that says what the study needs and the series lacks. */
export function planStudy(series: SeriesData, asked: Study, rate?: SeriesData): Plan {
  const applicable = applicableTo(series, asked);
  let specs = candidatesOf(applicable, 'constant');
  const study = withRegressor(asked, specs, series);
  const sample = sampleOfStudy(series, study, rate);
  const lags = study.lags ?? DEFAULT_LAGS;
  const arOrder = study.grids.some(({ means }) => means.some(isAuto)) ? chooseArOrder(sample.returns, lags) : 0;
  if (arOrder > 0) specs = candidatesOf(applicable, `ar(${arOrder})`);
  const condition = conditionOf(specs, sample);
  if (condition < sample.returns.length) refuseUnusable(specs, sample, condition);
  const sampleKey = hashOf([condition, sample.periodsPerYear], [sample.returns, sample.regressor]);
  // The lags are in the key because a fit is stored with its diagnostics.
  const candidates = specs.map((spec) => ({
    key: hashOf([sampleKey, lags, specKey(spec), ESTIMATOR_VERSION, ...regressorsKey([spec], sample)]),
    spec,
  }));
  return { study, sample, sampleKey, condition, lags, candidates };
}
