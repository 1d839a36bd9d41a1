import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { MAX_ORDER, type ModelInfo } from '../../core/models/index.ts';
import type { TypedEquation } from '../../core/types.ts';
import { printable } from '../../present/format.ts';
import type { Table } from '../../present/report.ts';
import { addEquationOptions, type EquationFlags, savedEquations, typedEquations } from '../options/equations.ts';
import { type PortfolioFlags, requirePortfolio } from '../options/portfolio.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

function mostLags({ maxNewsLags, maxVarianceLags }: ModelInfo): string {
  const withVariance = `(${Math.min(maxNewsLags, MAX_ORDER)},${maxVarianceLags})`;
  if (maxNewsLags <= MAX_ORDER) return withVariance;
  return maxVarianceLags > 0 ? `${withVariance} or (${maxNewsLags},0)` : `(${maxNewsLags})`;
}

type Flags = EquationFlags & PortfolioFlags;
type Action = (session: Session, flags: Flags, args: string[]) => Promise<void>;

function builtInTable(models: ModelInfo[]): Table {
  const columns = ['Name', 'Model', 'Most lags', 'Source'].map((title) => ({ title }));
  const rows = models.map((model) => ({
    cells: [
      [model.name, ...model.aliases].join(', '),
      model.needsRegressor ? `${model.title} (needs a regressor)` : model.title,
      mostLags(model),
      model.source,
    ],
  }));
  const notes = ['In name(p,q), p counts news lags and q variance lags.'];
  return { kind: 'table', id: 'models', title: 'Variance models', columns, rows, notes };
}

/** As flags, so that it can be copied and changed. */
function asFlags({ equation, constraints, start = {} }: TypedEquation): string {
  const values = Object.entries(start).map(([name, value]) => `${name}=${value}`);
  return Object.entries({ equation, constraints, start: values.join(',') })
    .flatMap(([flag, text]) => (text ? printable(`--${flag} '${text.replace(/\s+/g, ' ')}'`) : []))
    .join(' ');
}

const list: Action = async (session, flags) => {
  requirePortfolio(flags);
  const [models, saved] = await Promise.all([session.call('models.list', null), session.call('equations.list', null)]);
  await session.print({ models, saved }, () => {
    const width = Math.max(...saved.map(({ name }) => name.length));
    const lines = saved.map((each) => `${printable(each.name).padEnd(width)}  ${asFlags(each)}`);
    const own =
      saved.length > 0 ? ['Your equations', ...lines] : ['"volbench models add" saves an equation of your own.'];
    return [renderBlocks([builtInTable(models)]).trimEnd(), '', ...own].join('\n');
  });
};

const show: Action = async (session, flags, [name]) => {
  requirePortfolio(flags);
  const [saved] = await savedEquations(session, [name]);
  const found = saved ?? (await session.call('equations.startingPoints', null)).find(({ model }) => model === name);
  if (!found) throw new InputError(`"${name}" is neither a saved equation nor a model that an equation can express.`);
  await session.print(found, () => asFlags(found));
};

const add: Action = async (session, flags, [name]) => {
  const [typed, ...more] = typedEquations(flags);
  if (!typed || more.length > 0) throw new InputError('Give one --equation to save.');
  const equation = { ...typed, name };
  const { replaced } = await session.call('equations.save', { equation });
  await session.print(
    { ...equation, replaced },
    () => `${replaced ? 'Replaced' : 'Saved'} the equation ${name}. Use it as --model ${name}, or among --models.`,
  );
};

const remove: Action = async (session, flags, [name]) => {
  requirePortfolio(flags);
  await session.call('equations.delete', { name });
  await session.print({ name }, () =>
    printable(`Deleted the equation ${name}. Its fits stay, and so do the studies that use it.`),
  );
};

export function define(command: Command): void {
  const subcommand = (usage: string, summary: string, action: Action, isDefault = false): Command => {
    const defined = addPortfolioOption(command.command(usage, { isDefault }).description(summary));
    onRun(defined, action, { workers: 0 });
    return defined;
  };
  const ofList = [
    'With no command it lists them, and takes:',
    '  --db <path>  the portfolio file',
    '  --json       print one JSON document',
  ];
  command.addHelpText('after', `\n${ofList.join('\n')}`);
  subcommand('list', 'the built-in models and your saved equations (the default)', list, true);
  subcommand('show <name>', 'a saved equation, or a built-in model as one to begin from', show);
  addEquationOptions(subcommand('add <name>', 'save an --equation in the portfolio', add), 'one');
  subcommand('delete <name>', 'delete a saved equation', remove).alias('remove');
}
