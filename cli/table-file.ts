import { extname, resolve } from 'node:path';
import { InputError } from '../core/errors.ts';
import type { Caller } from '../engine/runtime/protocol.ts';
import { checkExportTarget } from '../engine/runtime/save-file.ts';
import type { Table } from '../present/report.ts';
import { isStandardOutput, writeOutput } from './output-file.ts';

export interface TableFile {
  /** Nothing else may then be printed. */
  isStandardOutput: boolean;
  write(engine: Caller, tables: Table[]): Promise<void>;
}

/** A CSV or XLSX file that --out names, checked before the work that fills it. A CSV file takes the first table alone. */
export function tableFile(out: string): TableFile {
  const path = resolve(out);
  const format = isStandardOutput(path) && extname(path) === '' ? 'csv' : extname(path).slice(1).toLowerCase();
  if (format !== 'csv' && format !== 'xlsx')
    throw new InputError(`--out needs a name that ends in .csv or .xlsx, not ${out}.`);
  checkExportTarget(path);
  return {
    isStandardOutput: isStandardOutput(path),
    async write(engine, tables) {
      const [{ id, title }] = tables;
      const report = { title, sections: [{ id, title, blocks: format === 'csv' ? tables.slice(0, 1) : tables }] };
      await writeOutput(path, (await engine.call('report.export', { content: { report }, format })).bytes);
    },
  };
}
