import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import { RETURN_FORMS } from '../../core/preprocess/returns.ts';
import type { SampleOptions, SeriesSource } from '../../engine/series/types.ts';
import { commaSeparated, onlyOnce, realNumber } from './values.ts';

export interface SampleFlags extends Omit<SampleOptions, 'excessOver'> {
  excessOver?: string;
  rateQuoted?: NonNullable<SampleOptions['excessOver']>['quoted'];
}

/** `rateIs` says what --excess-over names for this command. */
export function addSampleOptions(command: Command, rateIs: string): Command {
  return command
    .optionsGroup('Choosing the sample:')
    .option('--from <date>', 'the first return, as YYYY-MM-DD')
    .option('--to <date>', 'the last return')
    .option('--exclude <dates>', 'days to leave out, such as a bad tick', commaSeparated)
    .option(
      '--regressor <name>',
      'the column that garch-x, threshold-x and stgarch read (any model takes --variance-x)',
      onlyOnce,
    )
    .addOption(new Option('--returns <form>', 'how prices become returns (default: log)').choices(RETURN_FORMS))
    .option('--periods-per-year <n>', 'for annualising (default: from the dates)', realNumber)
    .addOption(new Option('--resample <period>', 'compound to longer periods').choices(['weekly', 'monthly']))
    .addOption(new Option('--adjust <method>', 'take out weekday effects and an AR(6)').choices(['engle-ng']))
    .option('--excess-over <rate>', `subtract a rate: ${rateIs}`)
    .addOption(new Option('--rate-quoted <as>', 'how that rate is quoted').choices(['yearly-percent', 'per-period']))
    .optionsGroup('Options:');
}

/** Holds only what was given, so that it can be laid over a study's own options. */
export async function sampleOptionsOf(
  flags: SampleFlags,
  findRate: (name: string) => Promise<SeriesSource>,
): Promise<SampleOptions> {
  const { from, to, exclude, regressor, returns, resample, adjust, periodsPerYear } = flags;
  const { excessOver: rateName, rateQuoted: quoted } = flags;
  if (rateName !== undefined && !quoted) {
    throw new InputError('Say how the rate is quoted, with --rate-quoted yearly-percent or --rate-quoted per-period.');
  }
  if (rateName === undefined && quoted) throw new InputError('--rate-quoted needs --excess-over.');
  const excessOver = rateName !== undefined && quoted ? { rate: await findRate(rateName), quoted } : undefined;
  const options: SampleOptions = {
    from,
    to,
    exclude,
    regressor,
    returns,
    resample,
    adjust,
    periodsPerYear,
    excessOver,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
