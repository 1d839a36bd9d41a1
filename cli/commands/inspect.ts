import type { Command } from 'commander';
import type { Guess, ImportOptions } from '../../engine/import/api.ts';
import { isoText } from '../../importer/cells/date-text.ts';
import { flagOf } from '../../importer/options.ts';
import type { SeriesData } from '../../importer/types.ts';
import { INTEGER } from '../../present/format.ts';
import type { Block, Table } from '../../present/report.ts';
import { addImportOptions, loadFile, toImportOptions } from '../import-options.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

type Observation = [date: string | null, value: number];

function observation({ dates, values }: SeriesData, index: number): Observation {
  return [dates && isoText(dates.at(index) as number), values.at(index) as number];
}

function summary(series: SeriesData): object {
  const { name, column, kind, unit, values, regressors, notes } = series;
  const [first, last] = [0, -1].map((index) => {
    const [date, value] = observation(series, index);
    return [date?.slice(0, 10) ?? null, value];
  });
  return {
    name,
    column,
    kind,
    unit,
    count: values.length,
    first,
    last,
    regressors: regressors.map((each) => each.name),
    notes,
  };
}

function seriesTable(all: SeriesData[]): Table {
  return {
    kind: 'table',
    id: 'series',
    title: 'Series',
    columns: [
      ...['Name', 'Column', 'Kind'].map((title) => ({ title })),
      { title: 'Values', format: INTEGER },
      ...['From', 'First', 'To', 'Last'].map((title) => ({ title })),
    ],
    rows: all.map((series) => ({
      cells: [
        series.name,
        series.column,
        series.kind === 'price' ? 'prices' : `${series.unit} returns`,
        series.values.length,
        ...[0, -1].flatMap((index) => observation(series, index).map((part) => (part === null ? null : String(part)))),
      ],
    })),
  };
}

function guessTable(guesses: Guess[]): Table {
  return {
    kind: 'table',
    id: 'guesses',
    title: 'How the file was read',
    columns: ['Guess', 'Read as', 'Why', 'Override with'].map((title) => ({ title })),
    rows: guesses.map(({ title, label, reason, option }) => ({
      cells: [title, label, reason ?? 'You chose it.', flagOf(option)],
    })),
  };
}

function noteBlocks(all: SeriesData[]): Block[] {
  const names = new Map<string, string[]>();
  for (const { name, notes } of all) {
    for (const { message } of notes) names.set(message, [...(names.get(message) ?? []), name]);
  }
  return [...names].map(([message, owners], index) => ({
    kind: 'prose',
    id: `note-${index}`,
    text: `${owners.length === all.length ? 'Note' : owners.join(', ')}: ${message}`,
  }));
}

export function define(command: Command): void {
  command.argument('<file>', 'a CSV, text or Excel file of prices or returns');
  addImportOptions(command).option('--regressor <name>', 'a column to keep beside each series');
  onRun<ImportOptions>(
    command,
    async (session, flags, [path]) => {
      const input = { file: loadFile(path), options: toImportOptions(flags) };
      const { series, guesses } = await session.call('import.read', input);
      await session.print(
        {
          series: series.map(summary),
          guesses: guesses.map(({ option, value, reason }) => ({ option, value, reason })),
        },
        () => renderBlocks([seriesTable(series), guessTable(guesses), ...noteBlocks(series)]),
      );
    },
    { workers: 0 },
  );
}
