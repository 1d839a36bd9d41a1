import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { Caller } from '../../engine/api/protocol.ts';
import { BUILT_IN_STUDIES } from '../../engine/studies/built-in.ts';
import type { CandidateGrid, SampleOptions, Study } from '../../engine/types.ts';
import type { ModelFlags } from './models.ts';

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

function withFlags(grid: CandidateGrid, flags: ModelFlags): CandidateGrid {
  return {
    models: grid.models,
    dists: flags.dist ?? grid.dists,
    means: flags.mean ?? grid.means,
    inMean: flags.inMean ?? grid.inMean,
    fixed: flags.fix ?? grid.fixed,
    rho: flags.rho ?? grid.rho,
    knots: flags.knots ?? grid.knots,
    knotsAt: flags.knotsAt ?? grid.knotsAt,
  };
}

/** Results are stored by their study's name, so different lists of candidates need different names. */
function nameOf(models: string[], { dist = [], mean = [], inMean, fix = {} }: ModelFlags): string {
  const fixed = Object.entries(fix).map(([name, value]) => `${name}=${value}`);
  const parts = [models, dist, mean, inMean ? [`${inMean} in mean`] : [], fixed].filter((part) => part.length > 0);
  const name = parts.map((part) => part.join(',')).join(' ');
  return name.length > 200 ? `${name.slice(0, 199)}…` : name;
}

/** The study that the flags name or spell out (the standard one if neither), with the other flags laid over it. */
export async function studyOf(engine: Caller, flags: ModelFlags, sample: SampleOptions): Promise<Study> {
  const listed = flags.model !== undefined || flags.models !== undefined;
  const models = [...(flags.model ?? []), ...(flags.models ?? [])];
  const base: Study = listed
    ? {
        name: nameOf(models, flags),
        grids: [{ models, dists: ['normal'], means: ['constant'] }],
        sample: {},
        region: 'positive',
      }
    : await findStudy(engine, flags.study ?? 'standard');
  return {
    ...base,
    grids: base.grids.map((grid) => withFlags(grid, flags)),
    sample: { ...base.sample, ...sample },
    region: flags.region ?? base.region,
    lags: flags.lags ?? base.lags,
  };
}
