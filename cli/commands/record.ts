import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { formatCount, printable } from '../../present/format.ts';
import { chosenSeries } from '../options/portfolio.ts';
import { addPortfolioOption, onRun } from '../session.ts';
import { tableFile } from '../table-file.ts';
import { renderBlocks } from '../terminal.ts';

export function define(command: Command): void {
  addPortfolioOption(command.argument('<series>', 'a series of the portfolio'))
    .option('--on <date>', 'only the forecast that stood after that day, as YYYY-MM-DD')
    .option('--out <path>', 'write it as CSV or XLSX');
  onRun<{ db?: string; on?: string; out?: string }>(
    command,
    async (session, { db, on, out }, [wanted]) => {
      const file = out === undefined ? undefined : tableFile(out);
      const [{ id, name }] = await chosenSeries(session, { db, series: [wanted] });
      const { forecasts, tables } = await session.call('routine.record', { id, on });
      const none = `No forecast of ${name} ${on ? `was recorded by ${on}` : 'has been recorded'}.`;
      if (file && tables.length === 0) throw new InputError(none);
      await file?.write(session, tables);
      if (file?.isStandardOutput) return;
      await session.print({ name, forecasts, files: await session.call('routine.files', { id }) }, () => {
        if (file) return printable(`Wrote ${formatCount(forecasts.length, 'forecast')} to ${out}.`);
        return tables.length > 0 ? renderBlocks(tables) : printable(none);
      });
    },
    { workers: 0 },
  );
}
