import { filterFit } from '../../core/estimation/filter.ts';
import { bareSample } from '../../core/preprocess/sample.ts';
import { familyOf, parseSpec } from '../../core/spec/spec.ts';
import type { Fit, Sample, SpecInput } from '../../core/types.ts';
import { fitNotes } from '../../present/fit-cells.ts';
import type { LabelledPaths } from '../diagnostics/tables/variance-tables.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import { flaggedLabel } from '../model/fit-names.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Analysis, StudyFit } from '../study/types.ts';
import type { PaperOptions } from './paper.ts';

/** Splits at the spaces outside the brackets that hold fixed values. */
const wordsOf = ({ label }: StudyFit): string[] => label.split(/ (?![^[]*\])/);

/** What follows the model in every label, such as `normal`. */
function sharedWords(fits: StudyFit[]): string[] {
  const [first = [], ...others] = fits.map(wordsOf);
  return first.slice(1).filter((word) => others.every((words) => words.includes(word)));
}

/** The study's fits, with labels short enough to head columns. `namesNote` says what they leave out. */
export function candidatesIn({ fits }: Analysis): StudyFit[] {
  const shared = sharedWords(fits);
  const shortLabel = (fit: StudyFit): string =>
    wordsOf(fit)
      .filter((word) => !shared.includes(word))
      .join(' ');
  return fits.map((fit) => ({ ...fit, label: shortLabel(fit) }));
}

export function namesNote(analyses: Analysis[]): string[] {
  const shared = sharedWords(analyses.flatMap(({ fits }) => fits));
  return shared.length > 0 ? [`Every model is “${shared.join(' ')}”, which the names here leave out.`] : [];
}

export const ofFamily = <F extends StudyFit>(fits: F[], ...families: string[]): F[] =>
  fits.filter((fit) => families.includes(familyOf(fit)));

export const isUsable = (fit: StudyFit): fit is EstimatedStudyFit => isEstimated(fit) && !fit.degenerate;

/** Such as `(2,1)`. Empty for a model that has no lags. */
export const orderOf = ({ model }: StudyFit): string => /\(.*\)/.exec(model)?.[0] ?? '';

export function failureNotes(fits: StudyFit[]): string[] {
  return fits.flatMap((fit) => (isEstimated(fit) ? [] : [`${fit.label} failed. ${fit.notes[0].message}`]));
}

/** A table of estimates may be copied out alone, so it carries their warnings too. */
export const warningNotes = (fits: StudyFit[]): string[] => [
  ...fitNotes(fits.filter(isEstimated)),
  ...failureNotes(fits),
];

/** Fits that an exhibit needs and its study lacks. They are neither ranked nor stored. */
export function furtherFits(
  prepared: Sample,
  condition: number,
  specs: SpecInput[],
  { context }: PaperOptions,
): Promise<Fit[]> {
  const sample = bareSample(prepared);
  return context.pool.run('subSample', { part: 1, sample, condition, specs: specs.map((spec) => parseSpec(spec)) });
}

export function pathsOf(sample: PreparedSample, fits: StudyFit[]): LabelledPaths[] {
  return fits.filter(isEstimated).map((fit) => ({ label: flaggedLabel(fit), paths: filterFit(sample, fit) }));
}
