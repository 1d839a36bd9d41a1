import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { printable } from '../../present/format.ts';
import { listed, pickByName } from '../../present/names.ts';
import { chosenSeries, type PortfolioFlags, requirePortfolio } from '../options/portfolio.ts';
import { repeatable } from '../options/values.ts';
import { addPortfolioOption, onRun, type Session } from '../session.ts';

type Named = { id: number; name: string };
type Flags = PortfolioFlags & { add?: string[]; remove?: string[] };
type Action = (session: Session, flags: Flags, args: string[]) => Promise<void>;

const idsOf = (series: Named[]): number[] => series.map(({ id }) => id);

function printDone(session: Session, series: Named[], sentence: string): Promise<void> {
  return session.print({ series: series.map(({ id, name }) => ({ id, name })) }, () => printable(sentence));
}

const rename: Action = async (session, { db }, [from, name]) => {
  const [series] = await chosenSeries(session, { db, series: [from] });
  await session.call('series.rename', { id: series.id, name });
  await printDone(session, [{ ...series, name: name.trim() }], `Renamed ${series.name} to ${name.trim()}.`);
};

const tag: Action = async (session, { db, add, remove }, names) => {
  if (!add && !remove) throw new InputError('Say what to do, with --add TAG or --remove TAG.');
  const series = await chosenSeries(session, { db, series: names });
  await session.call('series.tag', { ids: idsOf(series), add, remove });
  await printDone(session, series, `Changed the tags of ${listed(series)}.`);
};

const remove: Action = async (session, { db }, names) => {
  const series = await chosenSeries(session, { db, series: names });
  await session.call('series.delete', { ids: idsOf(series) });
  await printDone(session, series, `Deleted ${listed(series)}. "volbench series restore" undoes that for 30 days.`);
};

const restore: Action = async (session, flags, names) => {
  requirePortfolio(flags);
  const ids = idsOf(pickByName(await session.call('series.deleted', null), names, 'the list of deleted series'));
  await session.call('series.restore', { ids });
  const series = (await session.call('series.list', null)).filter(({ id }) => ids.includes(id));
  await printDone(session, series, `Restored ${listed(series)}.`);
};

export function define(command: Command): void {
  const add = (usage: string, summary: string, action: Action): Command => {
    const subcommand = addPortfolioOption(command.command(usage).description(summary));
    onRun(subcommand, action, { workers: 0 });
    return subcommand;
  };
  add('rename <name> <new-name>', 'give a series another name', rename);
  add('tag <names...>', 'add or remove tags', tag)
    .option('--add <tag>', 'a tag to add (repeatable)', repeatable)
    .option('--remove <tag>', 'a tag to remove (repeatable)', repeatable);
  add('delete <names...>', 'delete series with their fits', remove);
  add('restore <names...>', 'bring back series deleted in the last 30 days', restore);
}
