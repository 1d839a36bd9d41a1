import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { addDataOptions, analyseSeries, type DataFlags } from '../options/data.ts';
import { addModelOptions, DEFAULT_SEED, type ModelFlags, namesModels } from '../options/models.ts';
import { wholeNumber } from '../options/values.ts';
import { onRun } from '../session.ts';
import { renderSections } from '../terminal.ts';
import { sampleBlocks } from '../text/sample.ts';

const HOW = 'Name two candidates, such as --models garch,lstgarch or --model garch --dist normal,t.';

export function define(command: Command): void {
  addModelOptions(command, 'many');
  addDataOptions(command).option('--replications <count>', 'how many samples to draw', wholeNumber(20), 199);
  onRun<DataFlags & ModelFlags & { replications: number }>(command, async (session, flags, [path]) => {
    const { replications, seed = DEFAULT_SEED } = flags;
    if (!namesModels(flags)) throw new InputError(HOW);
    const analysis = await analyseSeries(session, path, flags);
    const { fits, series } = analysis;
    if (fits.length !== 2) throw new InputError(`The test compares two candidates, not ${fits.length}. ${HOW}`);
    const [smaller, larger] = fits.toSorted((a, b) => a.k - b.k);
    const request = { source: { analysis }, smallerKey: smaller.key, largerKey: larger.key, replications, seed };
    const { sections, ...result } = await session.call('fits.bootstrap', request);
    await session.print({ series: series.name, smaller, larger, replications, seed, ...result }, () =>
      renderSections([{ id: 'sample', title: series.name, blocks: sampleBlocks(analysis) }, ...sections]),
    );
  });
}
