import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { Study } from '../../engine/study/types.ts';
import { formatCount, INTEGER, printable } from '../../present/format.ts';
import { listed } from '../../present/names.ts';
import type { Row } from '../../present/report.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { chosenSeries, type PortfolioFlags, requirePortfolio, storedSampleOf } from '../options/portfolio.ts';
import { addSampleOptions, type SampleFlags } from '../options/sample.ts';
import { studyOf } from '../options/study.ts';
import { repeatable } from '../options/values.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

type Flags = PortfolioFlags & SampleFlags & ModelFlags & { description?: string };
type Action = (session: Session, flags: Flags, args: string[]) => Promise<void>;

async function labelsOf(session: Session, study: Study): Promise<string[]> {
  return (await session.call('study.check', { study })).labels;
}

const list: Action = async (session) => {
  const { builtIn, saved } = await session.call('study.list', null);
  await session.print({ builtIn, saved }, async () => {
    const rowOf = async (study: Study): Promise<Row> => ({
      cells: [study.name, (await labelsOf(session, study)).length, study.description ?? null],
      heading: study === saved[0] ? 'Saved' : undefined,
    });
    const columns = [{ title: 'Study' }, { title: 'Candidates', format: INTEGER }, { title: 'Description' }];
    const rows = await Promise.all([...builtIn, ...saved].map(rowOf));
    return renderBlocks([{ kind: 'table', id: 'studies', title: 'Studies', columns, rows }]);
  });
};

const show: Action = async (session, _, [name]) => {
  const study = await session.call('study.find', { name });
  const labels = await labelsOf(session, study);
  const settings = Object.entries({ ...study.sample, excessOver: study.sample.excessOver?.quoted, lags: study.lags })
    .filter(([, value]) => value !== undefined)
    .map(([setting, value]) => `${setting}: ${value}`);
  const lines = [study.description ?? study.name, ...settings, '', ...labels];
  await session.print({ ...study, candidates: labels }, () => lines.map(printable).join('\n'));
};

const save: Action = async (session, flags, [name]) => {
  const base = await studyOf(session, flags, await storedSampleOf(session, flags));
  const study = { ...base, name: name.trim(), description: flags.description };
  await session.call('study.save', { study });
  const candidates = formatCount((await labelsOf(session, study)).length, 'candidate');
  await session.print(study, () => printable(`Saved the study "${study.name}", with ${candidates}.`));
};

const remove: Action = async (session, _, [name]) => {
  await session.call('study.delete', { name });
  await session.print({ name }, () => printable(`Deleted the study "${name}". Its fits stay.`));
};

const forget: Action = async (session, flags, [study]) => {
  const series = (await chosenSeries(session, flags)).filter(({ studies }) => studies.includes(study));
  if (series.length === 0) throw new InputError(`No chosen series has results of a study "${study}".`);
  for (const { id } of series) await session.call('study.forget', { seriesId: id, study });
  const document = { series: series.map(({ id, name }) => ({ id, name })) };
  await session.print(document, () => printable(`Removed the results of "${study}" from ${listed(series)}.`));
};

const main: Action = async (session, _, [wanted]) => {
  const { name } = await session.call('routine.mainStudy', { name: wanted });
  await session.print({ name }, async () => {
    const lacking = (await session.call('series.list', null)).filter(({ studies }) => !studies.includes(name));
    const rest = lacking.length > 0 ? ` It has not been run on ${listed(lacking)}.` : '';
    return printable(`The main study is "${name}". Its best model is in use where none is adopted.${rest}`);
  });
};

export function define(command: Command): void {
  const add = (usage: string, summary: string, action: Action): Command => {
    const subcommand = addPortfolioOption(command.command(usage).description(summary));
    const checked: Action = (session, flags, args) => {
      if (action !== save) requirePortfolio(flags);
      return action(session, flags, args);
    };
    onRun(subcommand, checked, { workers: 0 });
    return subcommand;
  };
  add('list', 'the built-in and saved studies', list);
  add('show <name>', "a study's candidates", show);
  const saving = add('save <name>', 'save the candidates and sample that the flags give', save);
  saving.option('--description <text>', 'what the study is for');
  addSampleOptions(addModelOptions(saving, 'many'), 'a series of the portfolio');
  add('main [name]', 'show or change the study whose best models are in use', main);
  add('delete <name>', 'delete a saved study', remove);
  add('forget <name>', "remove a study's results", forget).option(
    '--series <name>',
    'only from this series (repeatable)',
    repeatable,
  );
}
