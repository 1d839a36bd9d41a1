import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import { InputError } from '../../core/errors.ts';
import { ESTIMATOR_VERSION } from '../../core/estimation/version.ts';
import { catalogue } from '../../core/models/index.ts';
import { chooseArOrder } from '../../core/selection/ar-order.ts';
import { conditionOf, familyOf, specKey } from '../../core/spec/spec.ts';
import type { Note, Spec } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { formatList } from '../../present/format.ts';
import { hashOf } from '../runtime/hash.ts';
import { otherColumns, prepareSample } from '../series/sample.ts';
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

function needsRegressor(spec: Spec): boolean {
  return catalogue().some(({ name, needsRegressor }) => needsRegressor && name === familyOf(spec));
}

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
  const message = `The regressor "${regressor}" has no effect: no model here reads one. Those that do are ${readers}.`;
  return { code: 'regressor-unused', message };
}

/** The returns that a study fits. */
export function sampleOfStudy(series: SeriesData, study: Study, rate?: SeriesData): PreparedSample {
  const sample = prepareSample(series, study.sample, rate);
  const unused = unusedRegressor(study);
  return unused ? { ...sample, regressorName: undefined, notes: [...sample.notes, unused] } : sample;
}

/** Throws an InputError that says what the study needs and the series lacks. */
export function planStudy(series: SeriesData, asked: Study, rate?: SeriesData): Plan {
  let specs = candidatesOf(asked, 'constant');
  const study = withRegressor(asked, specs, series);
  const sample = sampleOfStudy(series, study, rate);
  const lags = study.lags ?? DEFAULT_LAGS;
  const arOrder = study.grids.some(({ means }) => means.some(isAuto)) ? chooseArOrder(sample.returns, lags) : 0;
  if (arOrder > 0) specs = candidatesOf(study, `ar(${arOrder})`);
  const condition = conditionOf(specs);
  const sampleKey = hashOf([condition, sample.periodsPerYear], [sample.returns, sample.regressor]);
  // The lags are in the key because a fit is stored with its diagnostics.
  const candidates = specs.map((spec) => ({ key: hashOf([sampleKey, lags, specKey(spec), ESTIMATOR_VERSION]), spec }));
  return { study, sample, sampleKey, condition, lags, candidates };
}
