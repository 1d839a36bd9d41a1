import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { SampleOptions } from '../../engine/series/types.ts';
import { BUILT_IN_STUDIES } from '../../engine/study/built-in.ts';
import { unusedRegressor } from '../../engine/study/plan.ts';
import type { Study } from '../../engine/study/types.ts';
import { varyStudy } from '../../engine/study/vary.ts';
import { warn } from '../messages.ts';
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
  return command.addOption(new Option('--errors <kind>', description).choices(kinds).default('sandwich'));
}

export async function findStudy(engine: Caller, name: string): Promise<Study> {
  // Looking here first keeps the portfolio closed for commands that store nothing.
  const builtIn = BUILT_IN_STUDIES.find((study) => study.name === name);
  if (builtIn) return builtIn;
  const studies = [...BUILT_IN_STUDIES, ...(await engine.call('study.list', null)).saved];
  const found = studies.find((study) => study.name === name);
  if (found) return found;
  throw new InputError(`There is no study "${name}". Choose from ${studies.map((study) => study.name).join(', ')}.`);
}

/** The candidates that --model or --models spell out, under a name that lists them. */
function listedStudy(models: string[], flags: ModelFlags): Study {
  const { dist, mean } = flags;
  const { inMean, fixed } = settingsIn(flags);
  const values = Object.entries(fixed ?? {}).map(([name, value]) => `${name}=${value}`);
  const parts = [models, dist ?? [], mean ?? [], inMean ? [`${inMean} in mean`] : [], values];
  return {
    name: parts.flatMap((part) => (part.length > 0 ? part.join(',') : [])).join(' '),
    grids: [{ models, dists: dist ?? ['normal'], means: mean ?? ['constant'], inMean, fixed }],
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
  const base = models.length > 0 ? listedStudy(models, flags) : await findStudy(engine, flags.study ?? 'standard');
  const { dist: dists, mean: means, region, lags } = flags;
  const change = { dists, means, ...settingsIn(flags), region, lags, sample };
  const study = varyStudy(base, change, flags.excessOver);
  const unused = unusedRegressor(study);
  if (unused) warn(unused.message);
  return study;
}
