import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import { warn } from '../messages.ts';
import { addDataOptions, analyseSeries, type DataFlags } from '../options/data.ts';
import { addModelOptions, type ModelFlags, namesModels } from '../options/models.ts';
import { wholeNumber } from '../options/values.ts';
import { onRun } from '../session.ts';
import { renderSections } from '../terminal.ts';
import { sampleBlocks } from '../text/sample.ts';

const dateList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((day) => day.trim()),
];

export function define(command: Command): void {
  addModelOptions(command, 'many');
  addDataOptions(command)
    .optionsGroup('Splitting the sample:')
    .addOption(new Option('--parts <count>', 'this many equal parts').argParser(wholeNumber(2)).default(2))
    .addOption(
      new Option('--at <dates>', 'where the later parts begin, as 1952-01-01,1970-01-01')
        .argParser(dateList)
        .conflicts('parts'),
    );
  onRun<DataFlags & ModelFlags & { parts: number; at?: string[] }>(command, async (session, flags, [path]) => {
    const named = namesModels(flags);
    const analysis = await analyseSeries(session, path, named ? flags : { ...flags, model: ['garch'] });
    const { fits, series } = analysis;
    const failures = fits.flatMap(({ status, label, notes }) =>
      status === 'failed' ? [`${label} failed on the whole sample. ${notes[0].message}`] : [],
    );
    if (failures.length === fits.length) throw new InputError(failures[0]);
    for (const failure of failures) warn(failure);
    const whole = fits.filter(({ status }) => status !== 'failed');
    const request = { source: { analysis }, fitKeys: whole.map(({ key }) => key), parts: flags.at ?? flags.parts };
    const { sections, ...result } = await session.call('fits.subSamples', request);
    await session.print({ series: series.name, whole, ...result }, () =>
      renderSections([{ id: 'sample', title: series.name, blocks: sampleBlocks(analysis) }, ...sections]),
    );
  });
}
