import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LAGS, MAX_LAGS } from '../../core/diagnostics/settings.ts';
import { DISTRIBUTION_NAMES } from '../../core/distributions/index.ts';
import { InputError } from '../../core/errors.ts';
import { splitModelList } from '../../core/spec/spec.ts';
import type { DistributionName, SpecInput } from '../../core/types.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import { addPortfolioOption } from '../session.ts';
import { addEquationOptions, type EquationFlags, savedEquations, typedEquations } from './equations.ts';
import { settingOptions, settingsIn } from './settings.ts';
import { listOf, wholeNumber } from './values.ts';

/** `settingsIn` reads the rest. */
export interface ModelFlags extends Pick<SpecInput, 'region'>, EquationFlags {
  model?: string[];
  models?: string[];
  study?: string;
  dist?: DistributionName[];
  mean?: string[];
  lags?: number;
  seed?: number;
}

export const DEFAULT_SEED = 1;

function modelList(text: string, earlier: string[] = []): string[] {
  const names = splitModelList(text);
  if (names.length === 0) throw new InvalidArgumentError('It is empty.');
  return [...earlier, ...names];
}

/** With `many`, the command takes a study, or lists of models, distributions and means. */
export function addModelOptions(command: Command, count: 'one' | 'many'): Command {
  const many = count === 'many';
  const list = many ? ', or a list' : '';
  command
    .optionsGroup('Choosing models:')
    .option('--model <name>', `such as 'gjr(2,1)', or a saved equation${many ? '' : ' (default: garch)'}`, modelList);
  if (many) {
    command
      .option('--models <list>', "such as 'garch,gjr(2,1)'", modelList)
      .addOption(new Option('--study <name>', 'a built-in or saved study').conflicts(['model', 'models']));
  }
  addEquationOptions(command, count)
    .option('--dist <name>', `${DISTRIBUTION_NAMES.join(', ')}${list} (default: normal)`, listOf(DISTRIBUTION_NAMES))
    .option('--mean <form>', `zero, constant, 'ar(p)', 'arma(p,q)', auto${list} (default: constant)`, modelList)
    .addOption(
      new Option('--region <name>', 'the constraints on the parameters (default: positive)').choices([
        'positive',
        'free',
        'stationary',
      ]),
    );
  for (const option of settingOptions()) command.addOption(option);
  command
    .option('--lags <n>', `lags in the diagnostics (default: ${DEFAULT_LAGS})`, wholeNumber(1, MAX_LAGS))
    .option('--seed <n>', `for random draws (default: ${DEFAULT_SEED})`, wholeNumber(0))
    .optionsGroup('Options:');
  return addPortfolioOption(command);
}

function single<Value>(flag: string, values: Value[] = []): Value | undefined {
  if (values.length > 1) throw new InputError(`This command takes one ${flag}, but got ${values.join(', ')}.`);
  return values[0];
}

/** Whether the flags choose any model, and do not leave that to the command. */
export const namesModels = ({ model, models, study, equation }: ModelFlags): boolean =>
  Boolean(model || models || study || equation);

/** The flags of a command that takes one model, which is garch unless they name another. */
export function withOneModel<Flags extends ModelFlags>(flags: Flags): Flags {
  const model = single('--model', flags.model);
  single('--dist', flags.dist);
  single('--mean', flags.mean);
  const count = typedEquations(flags).length + (model ? 1 : 0);
  if (count > 1)
    throw new InputError('This command takes one --model or one --equation. "volbench compare" takes several.');
  return count === 0 ? { ...flags, model: ['garch'] } : flags;
}

/** The one model that the flags name. */
export async function specOf(engine: Caller, flags: ModelFlags): Promise<SpecInput> {
  const { model = [], dist, mean, region } = withOneModel(flags);
  const [own] = [...typedEquations(flags), ...(await savedEquations(engine, model))];
  const { name = model[0], ...typed } = own ?? {};
  return { model: name, ...typed, dist: dist?.[0], mean: mean?.[0], region, ...settingsIn(flags) };
}
