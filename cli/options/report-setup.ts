import { InputError } from '../../core/errors.ts';
import type { ReportOptions, ReportSetup } from '../../engine/report/api.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import { formatCount } from '../../present/format.ts';
import { warn } from '../messages.ts';
import { chosenSeries, type PortfolioFlags } from './portfolio.ts';

/** The flags that a setup keeps. */
export interface SetupFlags extends PortfolioFlags, ReportOptions {
  study?: string;
}

export function reportOptionsOf({ preset, title, parts, top, detail, by, errors }: SetupFlags): ReportOptions {
  return { preset, title, parts, top, detail, by, errors };
}

export async function setupOf(engine: Caller, name: string, flags: SetupFlags): Promise<ReportSetup> {
  const chosen = await chosenSeries(engine, flags);
  const scope = flags.series ? { seriesIds: chosen.map(({ id }) => id) } : { tags: flags.tag };
  return { name, ...reportOptionsOf(flags), study: flags.study, ...scope };
}

async function namesIn(engine: Caller, { name, seriesIds }: ReportSetup): Promise<string[] | undefined> {
  if (!seriesIds) return undefined;
  const names = (await engine.call('series.list', null)).flatMap((each) =>
    seriesIds.includes(each.id) ? each.name : [],
  );
  if (names.length === 0) throw new InputError(`Every security of the setup "${name}" has been deleted.`);
  const gone = seriesIds.length - names.length;
  if (gone > 0)
    warn(
      `${formatCount(gone, 'security', 'securities')} of the setup "${name}" ${gone === 1 ? 'has' : 'have'} been deleted.`,
    );
  return names;
}

/** A saved setup, under the flags that were typed. A typed preset brings its own parts, top and detail. */
export async function flagsOfSetup(engine: Caller, name: string, typed: SetupFlags): Promise<SetupFlags> {
  const setup = await engine.call('report.setup', { name });
  const { title, by, errors, study, tags } = setup;
  const scope = typed.series || typed.tag ? {} : { series: await namesIn(engine, setup), tag: tags };
  return { ...(typed.preset ? { title, by, errors } : reportOptionsOf(setup)), study, ...scope, ...typed };
}

export function describeSetup({ name, preset, parts, top, study, seriesIds, tags }: ReportSetup): string {
  const scope = seriesIds
    ? formatCount(seriesIds.length, 'security', 'securities')
    : tags
      ? `tagged ${tags.join(' or ')}`
      : 'every security';
  const facts = [preset, parts && `parts ${parts.join(',')}`, top && `top ${top}`, study && `study ${study}`, scope];
  return `${name}: ${facts.filter(Boolean).join('; ')}`;
}
