import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { SeriesSummary } from '../../engine/portfolio/api.ts';
import { fullPath } from '../../engine/runtime/home.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import type { SampleOptions } from '../../engine/series/types.ts';
import { pickByName } from '../../present/names.ts';
import { addPortfolioOption } from '../session.ts';
import { type SampleFlags, sampleOptionsOf } from './sample.ts';
import { repeatable } from './values.ts';

export interface PortfolioFlags {
  db?: string;
  series?: string[];
  tag?: string[];
}

/** Adds --db, and the flags that choose among its series. */
export function addSelectionOptions(command: Command): Command {
  return addPortfolioOption(command)
    .option('--series <name>', 'only this series (repeatable)', repeatable)
    .option('--tag <tag>', 'only the series with this tag (repeatable)', repeatable);
}

export function namesNoFile({ db }: PortfolioFlags): boolean {
  return db !== undefined && !existsSync(fullPath(db));
}

/** A mistyped --db must not leave a new, empty portfolio behind. */
export function requirePortfolio(flags: PortfolioFlags): void {
  if (namesNoFile(flags)) throw new InputError(`There is no portfolio at ${flags.db}. "volbench import" creates one.`);
}

/** The series that --series and --tag choose: all of them by default. */
export async function matchingSeries(engine: Caller, flags: PortfolioFlags): Promise<SeriesSummary[]> {
  requirePortfolio(flags);
  const all = await engine.call('series.list', null);
  const named = flags.series ? pickByName(all, flags.series, 'the portfolio') : all;
  return named.filter(({ tags }) => flags.tag?.some((tag) => tags.includes(tag)) ?? true);
}

/** The same, for a command that needs at least one. */
export async function chosenSeries(engine: Caller, flags: PortfolioFlags): Promise<SeriesSummary[]> {
  const chosen = await matchingSeries(engine, flags);
  if (chosen.length > 0) return chosen;
  if (flags.tag) throw new InputError(`No series has the tag ${flags.tag.join(' or ')}.`);
  throw new InputError('The portfolio is empty. Add series with "volbench import FILE".');
}

/** The sample options, where the rate is a series of the portfolio. */
export function storedSampleOf(engine: Caller, flags: PortfolioFlags & SampleFlags): Promise<SampleOptions> {
  return sampleOptionsOf(flags, async (name) => {
    const [{ id }] = await chosenSeries(engine, { db: flags.db, series: [name] });
    return { id };
  });
}
