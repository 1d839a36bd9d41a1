import { extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { SeriesSummary } from '../../engine/portfolio/api.ts';
import type { ExportFormat, ReportRequest } from '../../engine/report/api.ts';
import { checkExportTarget } from '../../engine/runtime/save-file.ts';
import { EXPORT_FORMATS } from '../../export/formats.ts';
import { DETAILS, type Detail } from '../../present/detail.ts';
import { formatCount } from '../../present/format.ts';
import { listed } from '../../present/names.ts';
import { detailFor, PRESET_NAMES } from '../../present/presets.ts';
import type { Report } from '../../present/report.ts';
import { oneLine, warn } from '../messages.ts';
import { addSelectionOptions, chosenSeries, requirePortfolio } from '../options/portfolio.ts';
import { describeSetup, flagsOfSetup, reportOptionsOf, type SetupFlags, setupOf } from '../options/report-setup.ts';
import { addCriterionOption, addErrorsOption } from '../options/study.ts';
import { wholeNumber } from '../options/values.ts';
import { isStandardOutput, writeOutput } from '../output-file.ts';
import { onRun, type Session } from '../session.ts';

interface Flags extends SetupFlags {
  format?: ExportFormat;
  out?: string;
  table?: string;
  listParts?: boolean;
  setup?: string;
  saveSetup?: string;
  deleteSetup?: string;
  listSetups?: boolean;
}

function formatOf({ format, out = '' }: Flags): ExportFormat {
  const chosen = format ?? EXPORT_FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`);
  if (!chosen) throw new InputError(`Choose a --format: ${EXPORT_FORMATS.join(', ')}.`);
  return chosen;
}

/** The run of that name, or else the latest that varied it, such as "standard, from 2020-01-01". */
function runOf({ studies }: SeriesSummary, study: string | undefined): string | undefined {
  if (study === undefined || studies.includes(study)) return study;
  return studies.find((name) => name.startsWith(`${study}, `)) ?? study;
}

async function seriesWithResults(session: Session, flags: Flags): Promise<SeriesSummary[]> {
  const all = await chosenSeries(session, flags);
  if (flags.series) return all;
  const { study } = flags;
  const hasResults = (series: SeriesSummary): boolean =>
    series.studies.some((name) => name === (runOf(series, study) ?? name));
  const without = all.filter((series) => !hasResults(series));
  const cause = study === undefined ? 'no study has been run' : `the study "${study}" has not been run`;
  if (without.length === all.length) throw new InputError(`There is nothing to report: ${cause}. Use "volbench run".`);
  if (without.length > 0) warn(`Left out, because ${cause} on them: ${listed(without)}.`);
  return all.filter(hasResults);
}

function detailOf({ detail, table, preset }: Flags, securities: number): Detail {
  const usual = detailFor(securities, preset);
  if (detail || usual !== 'summary') return detail ?? usual;
  // A summary has no table of one security, which is what --table may name.
  if (table !== undefined) return 'brief';
  if (preset !== 'summary')
    warn(`This is a summary, with a row for each of the ${securities} securities. --detail brief adds their rankings.`);
  return usual;
}

/** The report cut down to the table with this id, once for each security that has it. */
async function oneTable(session: Session, request: ReportRequest, id: string): Promise<Report> {
  const isPart = (await session.call('report.parts', null)).some((part) => part.id === id && part.kind === 'table');
  const report = await session.call('report.build', {
    ...request,
    parts: request.parts ?? (isPart ? [id] : undefined),
  });
  const tables = report.sections.flatMap(({ blocks }) => blocks.filter((block) => block.kind === 'table'));
  const blocks = tables.filter((table) => table.id === id);
  if (blocks.length > 0) return { ...report, sections: [{ id, title: '', blocks }] };
  throw new InputError(
    `The report has no table "${id}". It has ${[...new Set(tables.map((table) => table.id))].join(', ')}.`,
  );
}

async function listParts(session: Session): Promise<void> {
  const parts = await session.call('report.parts', null);
  await session.print({ parts }, () =>
    parts
      .map(({ id, title, byDefault }) => `${id.padEnd(18)}${title}${byDefault ? '' : ' (only if asked for)'}`)
      .join('\n'),
  );
}

async function writeReport(session: Session, flags: Flags): Promise<void> {
  const { out, study, by = 'bic', table, preset } = flags;
  if (!out) throw new InputError('Name the file to write with --out, such as --out report.pdf.');
  const format = formatOf(flags);
  const path = resolve(out);
  checkExportTarget(path);
  const series = await seriesWithResults(session, flags);
  const detail = detailOf(flags, series.length);
  const sources = series.map((one) => ({ seriesId: one.id, study: runOf(one, study) }));
  const request = { ...reportOptionsOf(flags), sources, detail };
  const content = table === undefined ? { request } : { report: await oneTable(session, request, table) };
  const { bytes } = await session.call('report.export', { content, format });
  await writeOutput(path, bytes);
  // A single table has no room for the grade.
  for (const [index, source] of sources.entries()) {
    const { assessment, inUse } = series[index];
    const ofUse = preset && inUse && (source.study ?? inUse.study) === inUse.study && assessment;
    const { grade, summary } = ofUse || (await session.call('study.assess', { source, by }));
    if (grade === 'unreliable') warn(`${series[index].name}: ${summary}`);
  }
  if (isStandardOutput(path)) return;
  await session.print({ path, format, bytes: bytes.length, series: series.map(({ name }) => name) }, () =>
    oneLine(
      `Wrote ${out}: ${formatCount(series.length, 'security', 'securities')}, ${Math.ceil(bytes.length / 1024)} kB.`,
    ),
  );
}

/** Without the defaults of the flags that were not typed, which would override a setup. */
function typedFlags(command: Command, flags: Flags): Flags {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => command.getOptionValueSource(name) !== 'default'));
}

async function runReport(session: Session, typed: Flags): Promise<void> {
  if (typed.listParts) return listParts(session);
  requirePortfolio(typed);
  if (typed.listSetups) {
    const setups = await session.call('report.setups', null);
    const none = 'No setup is saved. Add --save-setup NAME to a report.';
    return session.print({ setups }, () => setups.map((setup) => oneLine(describeSetup(setup))).join('\n') || none);
  }
  if (typed.deleteSetup !== undefined) {
    const { name } = await session.call('report.deleteSetup', { name: typed.deleteSetup });
    return session.print({ deleted: name }, () => oneLine(`Deleted the setup "${name}".`));
  }
  const flags: Flags = typed.setup === undefined ? typed : await flagsOfSetup(session, typed.setup, typed);
  // A report that cannot be made is not saved.
  if (flags.out || flags.saveSetup === undefined) await writeReport(session, flags);
  if (flags.saveSetup === undefined) return;
  const setup = await session.call('report.saveSetup', await setupOf(session, flags.saveSetup, flags));
  if (!flags.out) await session.print({ setup }, () => oneLine(`Saved the setup ${describeSetup(setup)}.`));
}

export function define(command: Command): void {
  addSelectionOptions(command)
    .option('--out <path>', 'the file to write')
    .addOption(new Option('--format <format>', 'its format (default: from the extension)').choices(EXPORT_FORMATS))
    .addOption(new Option('--preset <preset>', 'one page, about four a security, or everything').choices(PRESET_NAMES))
    .option('--top <n>', 'list only this many models of a security, and the one in use', wholeNumber(1))
    .option('--study <name>', 'whose results to report (default: the latest; with a preset, that of the model in use)')
    .option('--parts <ids>', 'what to include, such as ranking,estimates', (text: string, earlier: string[] = []) => [
      ...earlier,
      ...text.split(',').map((id) => id.trim()),
    ])
    .option('--list-parts', 'list the parts, and write nothing')
    .option('--table <id>', 'write this one table, such as ranking or best-models')
    .addOption(
      new Option('--detail <detail>', 'how much of each security (default: full up to 5, brief up to 100)').choices(
        DETAILS,
      ),
    )
    .option('--title <text>', 'the title of the report')
    .option('--setup <name>', 'start from this saved setup')
    .option('--save-setup <name>', 'keep these choices in the portfolio')
    .option('--list-setups', 'list the saved setups, and write nothing')
    .option('--delete-setup <name>', 'forget this setup');
  addErrorsOption(addCriterionOption(command));
  onRun<Flags>(command, (session, flags) => runReport(session, typedFlags(command, flags)), {
    workers: 0,
  });
}
