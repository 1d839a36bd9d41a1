import type { Command } from 'commander';
import type { SpecInput } from '../../core/types.ts';
import type { ProcessSource } from '../../engine/hedge/api.ts';
import { addImportOptions } from '../import-options.ts';
import { type DataFlags, fitFile } from '../options/data.ts';
import { addModelOptions, type ModelFlags, namesModels, specOf } from '../options/models.ts';
import { addSampleOptions } from '../options/sample.ts';
import { settingsIn } from '../options/settings.ts';
import { realNumber, wholeNumber } from '../options/values.ts';
import { onRun, type Session } from '../session.ts';
import { renderSections } from '../terminal.ts';

type Flags = DataFlags & ModelFlags & { days: number; paths: number; moneyness: number; hedgesPerDay: number };

/** Hagerud's estimates for the S&P 500, in percent returns. */
const HAGERUD: SpecInput = { model: 'garch', dist: 't', fixed: { omega: 0.00431, alpha1: 0.0204, beta1: 0.97, nu: 5 } };

async function processOf(session: Session, flags: Flags, path?: string): Promise<ProcessSource> {
  const { fixed, meanX, varianceX } = settingsIn(flags);
  if (path === undefined)
    return {
      spec: namesModels(flags) || flags.dist || fixed || meanX || varianceX ? await specOf(session, flags) : HAGERUD,
    };
  const { analysis, fit } = await fitFile(session, path, flags);
  return { source: { analysis }, fitKey: fit.key };
}

export function define(command: Command): void {
  command
    .argument('[file]', "fit the process to this file. Otherwise it is --fix, in percent returns, or else Hagerud's")
    .optionsGroup('The call:')
    .option('--days <n>', 'trading days to maturity', wholeNumber(1), 63)
    .option('--moneyness <ratio>', 'the strike over the initial price', realNumber, 1)
    .option('--hedges-per-day <n>', 'how often the price moves and the hedge is set', wholeNumber(1), 4)
    .option('--paths <count>', 'how many paths', wholeNumber(2), 10_000);
  addImportOptions(addSampleOptions(addModelOptions(command, 'one'), 'a column of the file, or a file of its own'));
  onRun<Flags>(command, async (session, flags, [path]) => {
    const { days, paths, moneyness, hedgesPerDay, seed } = flags;
    const process = await processOf(session, flags, path);
    const { sections, ...hedge } = await session.call('lab.hedge', {
      process,
      days,
      paths,
      moneyness,
      hedgesPerDay,
      seed,
    });
    await session.print(hedge, () => renderSections(sections));
  });
}
