import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import { isUnnamed } from '../../core/equations/names.ts';
import { describeSettings, settingsOf } from '../../core/spec/settings.ts';
import { specLabel } from '../../core/spec/spec.ts';
import { equationOf } from '../../core/spec/typed.ts';
import type { NamedEquation, Spec } from '../../core/types.ts';
import { sampleInWords } from '../../present/sample.ts';
import { hashOf } from '../runtime/hash.ts';
import type { SampleOptions } from '../series/types.ts';
import type { CandidateGrid, Study, StudyChange } from './types.ts';

const LONGEST_NAME = 200;

type GridSettings = Partial<CandidateGrid>;

const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

const joined = (own: string[] | undefined, added: string[]): string[] => [...new Set([...(own ?? []), ...added])];

/** The entries of `change` that are set, and that some of `bases` lacks. */
function differing<Settings extends object>(change: Settings, bases: Settings[]): Settings {
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && bases.some((base) => !isSame(base[name as keyof Settings], value));
  return Object.fromEntries(Object.entries(change).filter(differs)) as Settings;
}

function settingsInWords(settings: GridSettings): (string | undefined)[] {
  const { models, dists, means } = settings;
  return [
    models && `only ${models.join(' or ')}`,
    dists && `${dists.join(' or ')} errors`,
    means && `${means.join(' or ')} mean`,
    ...(['mean', 'parameters', 'variance'] as const).flatMap((part) => describeSettings(settings, part, 'words')),
  ];
}

/** An equation with no name of its own is told from the next by its text. */
function equationInWords({ name, equation, constraints }: NamedEquation): string {
  return `${name}: ${equation}${constraints ? ` with ${constraints}` : ''}`.replace(/\s+/g, ' ').trim();
}

function withEquations(study: Study, added: NamedEquation[]): Study {
  if (added.length === 0) return study;
  const kept = (study.equations ?? []).filter(({ name }) => !added.some((other) => other.name === name));
  return { ...study, equations: [...kept, ...added] };
}

/** A name that is cut short ends in a hash of the whole, so that it still tells two studies apart. */
function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 10)}… ${hashOf(name).slice(0, 8)}` : name;
}

/**
 * The study with a change laid over it. Results are stored by name, so its name says all that differs.
 * `rateName` is that of the rate in `change.sample`.
 */
export function varyStudy(base: Study, change: StudyChange, rateName = 'a rate'): Study {
  const {
    addModels = [],
    tryVarianceX,
    equations = [],
    sample: askedSample = {},
    region = base.region,
    lags = base.lags,
    ...asked
  } = change;
  const settings = differing<GridSettings>(asked, base.grids);
  const sample = differing<SampleOptions>(askedSample, [{ returns: 'log', ...base.sample }]);
  const added = addModels.filter((model) => !base.grids[0].models.includes(model));
  const words = [
    added.length > 0 && `and ${added.join(' and ')}`,
    ...equations.filter(({ name }) => isUnnamed(name)).map(equationInWords),
    ...settingsInWords(settings),
    tryVarianceX && `with and without ${tryVarianceX}`,
    region !== base.region && `${region} region`,
    (lags ?? DEFAULT_LAGS) !== (base.lags ?? DEFAULT_LAGS) && `${lags} lags`,
    ...sampleInWords(sample, sample.excessOver && { name: rateName, quoted: sample.excessOver.quoted }),
  ];
  const grids = base.grids.map((grid, index) => ({
    ...grid,
    ...settings,
    // A grid's own regressors are what sets it apart, so they stay.
    ...(settings.meanX && { meanX: joined(grid.meanX, settings.meanX) }),
    ...(settings.varianceX && { varianceX: joined(grid.varianceX, settings.varianceX) }),
    models: [...(settings.models ?? grid.models), ...(index === 0 || grid.varianceX ? added : [])],
  }));
  return {
    ...withEquations(base, equations),
    name: shortened([base.name, ...words.filter(Boolean)].join(', ')),
    grids: [
      ...grids,
      ...(tryVarianceX ? grids.map((grid) => ({ ...grid, varianceX: joined(grid.varianceX, [tryVarianceX]) })) : []),
    ],
    sample: { ...base.sample, ...sample },
    region,
    lags,
  };
}

/** The study with one more candidate, in a grid of its own. */
export function withCandidate(base: Study, spec: Spec): Study {
  const { model, dist, mean } = spec;
  const typed = equationOf(spec);
  return {
    ...withEquations(base, typed ? [{ name: model, ...typed }] : []),
    name: shortened([base.name, specLabel(spec)].filter(Boolean).join(', and ')),
    grids: [...base.grids, { models: [model], dists: [dist], means: [mean], ...settingsOf(spec) }],
  };
}
