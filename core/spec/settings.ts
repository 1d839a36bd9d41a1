import { InputError } from '../errors.ts';
import { checkTerms, MONTHS, RANGE_MEASURES, WEEKDAYS } from '../regressors/terms.ts';

/**
 * The optional settings of a specification. From this table come their types, the routes' schemas, the flags, the study
 * editor's fields, a fit's key and label, and a run's name.
 */

export type SettingInput =
  | { kind: 'choice'; choices: Record<string, string> }
  | { kind: 'number' | 'count'; max?: number }
  | { kind: 'text' | 'list' | 'values' };

interface ValueOfKind {
  number: number;
  count: number;
  text: string;
  list: string[];
  values: Record<string, number>;
}

type ValueOf<Input extends SettingInput> = Input extends { choices: infer Choices }
  ? keyof Choices
  : ValueOfKind[Exclude<Input['kind'], 'choice'>];

interface Wording<Value> {
  /** Beside its field in the window. */
  title: string;
  /** As the help shows it. */
  flag: string;
  help: string;
  /** In a fit's label, and in the name of a run. Both are stored, so released wording must stay. */
  label(value: Value): string;
  words(value: Value): string;
}

export interface Setting<Input extends SettingInput = SettingInput, Value = unknown> extends Wording<Value> {
  input: Input;
  /** What it changes, which decides its place in labels and names. */
  part: 'mean' | 'variance' | 'parameters';
  /** Otherwise it counts only for the models that list it in their `settings`. */
  forEveryModel?: boolean;
  /** A specification leaves this value out. */
  byDefault?: NoInfer<Value>;
  /** What an empty field means, where no one value does. */
  whenAbsent?: string;
  /** For a list that also takes a series' columns: what else the window offers. */
  suggestions?: readonly string[];
  /** It changes numbers and no formula, so its values share one compiled likelihood. */
  keepsFormulas?: boolean;
  /** The value as a specification holds it. Throws an InputError for one that the model cannot take. */
  check?(value: Value, model: { name: string; mean?: { risk?: string } }): Value | undefined;
}

function setting<const Input extends SettingInput>(
  input: Input,
  rest: Omit<Setting<Input, ValueOf<Input>>, 'input'>,
): Setting<Input, ValueOf<Input>> {
  return { input, ...rest };
}

export const DEFAULT_KNOTS = 4;
const MAX_KNOTS = 10;

const assignments = (values: Record<string, number>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}=${value}`)
    .join(', ');

/** Stored keys follow this order, so never reorder it. */
const DECLARED = {
  inMean: setting(
    { kind: 'choice', choices: { variance: 'Variance', sd: 'Standard deviation' } },
    {
      title: 'Risk term in the mean',
      flag: '--in-mean <term>',
      help: 'put the conditional variance or standard deviation in the mean',
      part: 'mean',
      forEveryModel: true,
      label: (term) => `${term}-in-mean`,
      words: (term) => `${term} in mean`,
      check(term, { name, mean }) {
        if (!mean?.risk) return term;
        if (term === 'sd') throw new InputError(`${name} has the variance in its mean, so it cannot take the sd.`);
        return undefined;
      },
    },
  ),
  rho: setting(
    { kind: 'number', max: 1 },
    {
      title: 'Discount factor ρ of feedback',
      flag: '--rho <r>',
      help: "the feedback model's discount factor",
      part: 'variance',
      whenAbsent: 'From the frequency',
      keepsFormulas: true,
      label: (rho) => `rho=${rho}`,
      words: (rho) => `rho ${rho}`,
      check(rho) {
        if (rho > 0 && rho <= 1) return rho;
        throw new InputError(`rho must be above 0 and at most 1, not ${rho}.`);
      },
    },
  ),
  knots: setting(
    { kind: 'count', max: MAX_KNOTS },
    {
      title: 'Knots of pnp, a side',
      flag: '--knots <n>',
      help: "pnp's knots on each side of zero",
      part: 'variance',
      byDefault: DEFAULT_KNOTS,
      label: (knots) => `${knots}-knots`,
      words: (knots) => `${knots} ${knots === 1 ? 'knot' : 'knots'}`,
      check(knots, { name }) {
        if (Number.isInteger(knots) && knots >= 0 && knots <= MAX_KNOTS) return knots;
        throw new InputError(`${name} takes 0 to ${MAX_KNOTS} knots a side, not ${knots}.`);
      },
    },
  ),
  knotsAt: setting(
    { kind: 'choice', choices: { deviations: 'Standard deviations', quantiles: 'Quantiles' } },
    {
      title: 'Knots lie at',
      flag: '--knots-at <where>',
      help: 'where the knots lie',
      part: 'variance',
      byDefault: 'deviations',
      keepsFormulas: true,
      label: () => 'quantile-knots',
      words: (place) => `knots at ${place}`,
    },
  ),
  fixed: setting(
    { kind: 'values' },
    {
      title: 'Hold fixed',
      flag: '--fix <values>',
      help: 'hold parameters, as mu=0.05,beta1=0.9',
      part: 'parameters',
      forEveryModel: true,
      keepsFormulas: true,
      label: (values) => `[${assignments(values)}]`,
      words: assignments,
    },
  ),
  meanX: setting(
    { kind: 'list' },
    {
      title: 'Regressors in the mean',
      flag: '--mean-x <terms>',
      help: 'regressors in the mean: columns, NAME@lag, monday, january, step:DATE, pulse:DATE',
      part: 'mean',
      forEveryModel: true,
      label: (terms) => `mean-x(${terms.join(',')})`,
      words: (terms) => `${terms.join(' + ')} in the mean`,
      whenAbsent: 'None. Try monday, or volume@2',
      suggestions: [...WEEKDAYS, ...MONTHS],
      check: checkTerms,
    },
  ),
  varianceX: setting(
    { kind: 'list' },
    {
      title: 'Regressors in the variance',
      flag: '--variance-x <terms>',
      help: 'regressors in the variance: the same, and parkinson, garman-klass, realised:NAME',
      part: 'variance',
      forEveryModel: true,
      label: (terms) => terms.map((term) => `+ ${term}`).join(' '),
      words: (terms) => `${terms.join(' + ')} in the variance`,
      whenAbsent: 'None. Try garman-klass, or step:2008-09-15',
      suggestions: [...RANGE_MEASURES, ...WEEKDAYS, ...MONTHS],
      check: checkTerms,
    },
  ),
};

export type SettingName = keyof typeof DECLARED;
export type Settings = { [Name in SettingName]?: ValueOf<(typeof DECLARED)[Name]['input']> };

export const SETTINGS = Object.entries(DECLARED) as [SettingName, Setting][];

/** The settings that are set among the fields of a specification, a fit or a grid. */
export function settingsOf(holder: Settings): Settings {
  const settings: Record<string, unknown> = {};
  for (const [name] of SETTINGS) if (holder[name] !== undefined) settings[name] = holder[name];
  return settings;
}

const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === '' ||
  (typeof value === 'object' && Object.keys(value).length === 0);

/** The settings of one part that are set, each as it reads in a label or a name. */
export function describeSettings(holder: Settings, part: Setting['part'], wording: 'label' | 'words'): string[] {
  return SETTINGS.filter(([name, setting]) => setting.part === part && !isEmpty(holder[name])).map(([name, setting]) =>
    setting[wording](holder[name]),
  );
}

export function oneOf<Value>(what: string, value: Value, options: readonly Value[]): Value {
  if (options.includes(value)) return value;
  throw new InputError(`There is no ${what} ${JSON.stringify(value)}. Choose from: ${options.join(', ')}.`);
}

/** Checks the settings, and leaves out the defaults and those that the model does not read. */
export function parseSettings(
  given: Settings,
  model: { name: string; mean?: { risk?: string }; settings?: readonly string[] },
): Settings {
  const settings: Record<string, unknown> = {};
  for (const [name, { input, forEveryModel, byDefault, check }] of SETTINGS) {
    const value: unknown = given[name];
    if (isEmpty(value) || value === byDefault) continue;
    if (input.kind === 'choice') oneOf(name, value, Object.keys(input.choices));
    if (!forEveryModel && !model.settings?.includes(name)) continue;
    const checked = check ? check(value, model) : value;
    if (checked !== undefined) settings[name] = checked;
  }
  return settings;
}
