import type { Command } from 'commander';
import type { SeriesChange } from '../../engine/portfolio/api.ts';
import type { SeriesData } from '../../importer/types.ts';
import { notesOnImport } from '../../present/data-files.ts';
import { INTEGER } from '../../present/format.ts';
import { listed } from '../../present/names.ts';
import type { Table } from '../../present/report.ts';
import { addFileOptions, type FileFlags, readAll, storable } from '../options/files.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

const DONE: Record<SeriesChange['action'], string> = {
  add: 'added',
  extend: 'extended',
  unchanged: 'unchanged',
  conflict: 'replaced',
};

function changesTable(changes: (SeriesChange & { backup?: string })[], series: SeriesData[], title: string): Table {
  const remarks = changes.flatMap(({ name, action, summary, changes: values, backup }, index) => [
    ...(action === 'extend' || action === 'conflict' ? [{ name, message: summary }] : []),
    ...values.map(({ date, before, after }) => ({
      name,
      message: `${date} was ${before}, and is ${after} in the file.`,
    })),
    ...(backup ? [{ name, message: `The former values are kept in ${backup}, for "volbench restore".` }] : []),
    ...notesOnImport(series[index].notes, action).map(({ message }) => ({ name, message })),
  ]);
  const notes = [...Map.groupBy(remarks, ({ message }) => message)];
  return {
    kind: 'table',
    id: 'imported',
    title,
    columns: [
      { title: 'Series' },
      { title: 'File' },
      { title: 'Read as' },
      { title: 'Rows', format: INTEGER },
      { title: 'New', format: INTEGER },
      { title: 'Changed', format: INTEGER },
      { title: 'Result' },
    ],
    rows: changes.map(({ name, action, newRows, changedRows }, index) => {
      const { origin, kind, unit, values } = series[index];
      const readAs = kind === 'price' ? 'prices' : `${unit} returns`;
      return { cells: [name, origin, readAs, values.length, newRows, changedRows, DONE[action]] };
    }),
    notes: notes.map(([message, holders]) => `${listed(holders)}: ${message}`),
  };
}

export function define(command: Command): void {
  addFileOptions(command, '<files...>');
  command.option('--dry-run', 'show what would change, and store nothing');
  onRun<FileFlags & { dryRun?: boolean }>(
    command,
    async (session, flags, paths) => {
      const { kept, skipped } = await storable(session, await readAll(session, paths, flags), flags);
      const series = kept.map(({ data }) => data);

      const changes: (SeriesChange & { backup?: string })[] = flags.dryRun
        ? kept.map(({ change }) => change)
        : await session.call('series.store', { series, replace: flags.replace, tags: flags.tag });
      const { path } = await session.call('portfolio.info', null);
      const title = flags.dryRun ? `A dry run: nothing was stored in ${path}` : `Imported into ${path}`;
      const described = changes.map((change, index) => {
        const { values, notes } = series[index];
        return { ...change, count: values.length, notes: notesOnImport(notes, change.action) };
      });
      await session.print({ path, series: described, skipped }, () =>
        renderBlocks([changesTable(changes, series, title)]),
      );
    },
    { workers: 0 },
  );
}
