import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { UpdateOutcome } from '../../engine/routine/api.ts';
import { formatCount } from '../../present/format.ts';
import { listed } from '../../present/names.ts';
import type { Prose } from '../../present/report.ts';
import { warn } from '../messages.ts';
import { addFileOptions, type FileFlags, readAll, storable } from '../options/files.ts';
import { type PortfolioFlags, requirePortfolio } from '../options/portfolio.ts';
import { onRun, type Session } from '../session.ts';
import { renderBlocks } from '../terminal.ts';
import { holdingsBlocks } from '../text/holdings.ts';
import { outcomeSentence } from '../text/rankings.ts';
import { statusBlocks, statusDocument } from '../text/status.ts';

type Flags = FileFlags & PortfolioFlags & { refit?: boolean };

async function fromFiles(session: Session, paths: string[], flags: Flags): Promise<UpdateOutcome> {
  const all = await readAll(session, paths, flags);
  const { replace, tag: tags, refit } = flags;
  const update = (series: typeof all): Promise<UpdateOutcome> =>
    session.call('routine.update', { series, replace, tags, refit });
  try {
    return await update(all);
  } catch (error) {
    // A refusal stores nothing. Looking for one first would join every series twice on an ordinary morning.
    if (!(error instanceof InputError)) throw error;
    const { kept, skipped } = await storable(session, all, flags);
    if (skipped.length === 0) throw error;
    return { ...(await update(kept.map(({ data }) => data))), skipped };
  }
}

async function fromFolders(session: Session, flags: Flags): Promise<UpdateOutcome> {
  requirePortfolio(flags);
  const [other] = Object.keys(flags).filter((flag) => !['db', 'json', 'refit', 'workers'].includes(flag));
  if (other)
    throw new InputError('Name the files that those flags are for. Remembered ones are read as they were before.');
  const outcome = await session.call('routine.readFolders', { refit: flags.refit });
  for (const { name, reason } of outcome.skipped) warn(`Skipped ${name}: ${reason}`);
  return outcome;
}

function outcomeBlock({ changes, series, refit }: UpdateOutcome): Prose {
  const grown = series.filter(({ id, newRows }) => newRows > 0 && changes.some((change) => change.id === id));
  const rows = grown.reduce((sum, { newRows }) => sum + newRows, 0);
  const added = changes.filter(({ action }) => action === 'add');
  const backup = changes.find((change) => change.backup)?.backup;
  const sentences = [
    rows > 0
      ? `Added ${formatCount(rows, 'row')} to ${formatCount(grown.length, 'series', 'series')}.`
      : 'No stored series has new rows.',
    added.length > 0 && `New to the portfolio: ${listed(added)}.`,
    backup && `Stored values were changed. The former ones are kept in ${backup}, for "volbench restore".`,
    refit && refit.computed + refit.reused > 0 && outcomeSentence(refit),
  ];
  return { kind: 'prose', id: 'updated', text: sentences.filter(Boolean).join(' ') };
}

export function define(command: Command): void {
  command.option('--refit', 'then estimate again');
  command.addHelpText('after', '\nWith no file, it reads the folders that the series came from.');
  onRun<Flags>(addFileOptions(command, '[files...]'), async (session, flags, paths) => {
    const outcome = await (paths.length > 0 ? fromFiles(session, paths, flags) : fromFolders(session, flags));
    for (const { name, reason } of outcome.refit?.skipped ?? []) warn(`Could not refit ${name}: ${reason}`);
    const holdings = await session.call('risk.status', null);
    await session.print({ ...outcome, series: statusDocument(outcome.series), ...(holdings && { holdings }) }, () =>
      renderBlocks([outcomeBlock(outcome), ...statusBlocks(outcome.series), ...holdingsBlocks(holdings)]),
    );
  });
}
