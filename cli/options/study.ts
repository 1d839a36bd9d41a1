import { type Command, Option } from 'commander';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { SampleOptions } from '../../engine/series/types.ts';
import type { CandidateGrid, Study } from '../../engine/study/types.ts';
import { warn } from '../messages.ts';
import { savedEquations, typedEquations } from './equations.ts';
import type { ModelFlags } from './models.ts';
import type { SampleFlags } from './sample.ts';
import { settingsIn } from './settings.ts';

export function addCriterionOption(command: Command): Command {
  return command.addOption(
    new Option('--by <criterion>', 'what to rank by').choices(['bic', 'aic', 'hq', 'loglik']).default('bic'),
  );
}

export function addErrorsOption(command: Command, description = 'the kind of standard error'): Command {
  const kinds = ['sandwich', 'hessian', 'opg', 'bollerslevWooldridge'];
  return command.addOption(new Option('--se, --errors <kind>', description).choices(kinds).default('sandwich'));
}

const partsOf = (model: string): string[] => model.split('+').map((part) => part.trim());

/** In `garch,garch+parkinson` the second alone has a variance regressor, so that the two can be ranked together. */
function byRegressors(models: string[]): Pick<CandidateGrid, 'models' | 'varianceX'>[] {
  // The plain ones come first, since a typed equation joins the first group.
  const split = models.map(partsOf).sort((a, b) => Number(a.length > 1) - Number(b.length > 1));
  return [...Map.groupBy(split, (parts) => parts.slice(1).join('+')).values()].map((group) => ({
    models: group.map(([model]) => model),
    ...(group[0].length > 1 && { varianceX: group[0].slice(1) }),
  }));
}

/** The candidates that --model or --models spell out, under a name that lists them. */
function listedStudy(models: string[], flags: ModelFlags): Study {
  const { dist, mean } = flags;
  const { inMean, fixed } = settingsIn(flags);
  const values = Object.entries(fixed ?? {}).map(([name, value]) => `${name}=${value}`);
  const parts = [models, dist ?? [], mean ?? [], inMean ? [`${inMean} in mean`] : [], values];
  return {
    name: parts.flatMap((part) => (part.length > 0 ? part.join(',') : [])).join(' '),
    grids: byRegressors(models).map((own) => ({
      ...own,
      dists: dist ?? ['normal'],
      means: mean ?? ['constant'],
      inMean,
      fixed,
    })),
    sample: {},
    region: 'positive',
  };
}

/** The study that the flags name or spell out (the standard one if neither), with the other flags laid over it. */
export async function studyOf(
  engine: Caller,
  flags: ModelFlags & Pick<SampleFlags, 'excessOver'>,
  sample: SampleOptions,
): Promise<Study> {
  const models = [...(flags.model ?? []), ...(flags.models ?? [])];
  const typed = typedEquations(flags);
  const addModels = typed.map(({ name }) => name);
  const equations = [
    ...(await savedEquations(
      engine,
      models.map((model) => partsOf(model)[0]),
    )),
    ...typed,
  ];
  const base =
    flags.study === undefined && models.length + typed.length > 0
      ? listedStudy([...models, ...addModels], flags)
      : await engine.call('study.find', { name: flags.study ?? 'standard' });
  const { dist: dists, mean: means, region, lags } = flags;
  const change = { addModels, equations, dists, means, ...settingsIn(flags), region, lags, sample };
  const study = await engine.call('study.vary', { study: base, change, rateName: flags.excessOver });
  if (study.sample.regressor !== undefined) {
    for (const warning of (await engine.call('study.check', { study })).warnings) warn(warning);
  }
  return study;
}
