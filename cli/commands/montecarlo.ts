import type { Command } from 'commander';
import { addModelOptions, DEFAULT_SEED, type ModelFlags, specOf } from '../options/models.ts';
import { wholeNumber } from '../options/values.ts';
import { onRun } from '../session.ts';
import { renderSections } from '../terminal.ts';

export function define(command: Command): void {
  addModelOptions(command, 'one')
    .option('--n <count>', 'returns in each sample', wholeNumber(1), 1000)
    .option('--replications <count>', 'how many samples', wholeNumber(1), 1000);
  onRun<ModelFlags & { n: number; replications: number }>(command, async (session, flags) => {
    const { n, replications, lags, seed = DEFAULT_SEED } = flags;
    const process = { spec: await specOf(session, flags) };
    const { sections, ...result } = await session.call('lab.montecarlo', { process, n, replications, seed, lags });
    await session.print(result, () => renderSections(sections));
  });
}
