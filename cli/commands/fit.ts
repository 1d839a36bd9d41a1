import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { specTitle } from '../../core/spec/title.ts';
import type { ErrorKind } from '../../core/types.ts';
import type { Block } from '../../present/report.ts';
import { addDataOptions, type DataFlags, fitFile } from '../options/data.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { addErrorsOption } from '../options/study.ts';
import { onRun } from '../session.ts';
import { tableFile } from '../table-file.ts';

export function define(command: Command): void {
  addModelOptions(command, 'one');
  addErrorsOption(addDataOptions(command), 'the standard errors in the table (JSON has all four)')
    .option('--all-tests', 'show every test, not only the checks in brief (JSON has them all)')
    .option('--fitted', "add each return's conditional mean, variance and standardised residual")
    .option('--out <path>', 'write those fitted series as CSV or XLSX');
  onRun<DataFlags & ModelFlags & { errors: ErrorKind; allTests?: boolean; fitted?: boolean; out?: string }>(
    command,
    async (session, flags, [path]) => {
      const file = flags.out === undefined ? undefined : tableFile(flags.out);
      const { analysis, fit } = await fitFile(session, path, flags);
      const about = { series: analysis.series.name, dataNotes: [...analysis.series.notes, ...analysis.sample.notes] };
      if (fit.status === 'failed') {
        if (session.json) await session.print({ ...fit, ...about }, () => '');
        throw new InputError(`The fit failed. ${fit.notes[0].message}`);
      }
      const request = { source: { analysis }, fitKey: fit.key };
      const rows = flags.fitted || file ? await session.call('view.fitted', request) : undefined;
      if (rows) await file?.write(session, [rows.table]);
      if (file?.isStandardOutput) return;
      const { tests, sections } = await session.call('fit.diagnose', { ...request, brief: !flags.allTests });
      const assessment = await session.call('study.assess', request);
      await session.print({ ...fit, tests, assessment, ...about, fitted: flags.fitted && rows?.fitted }, async () => {
        const [{ renderSections }, { sampleBlocks }, { assessmentBlocks }, model] = await Promise.all([
          import('../terminal.ts'),
          import('../text/sample.ts'),
          import('../../present/assessment.ts'),
          session.call('view.model', { ...request, errors: flags.errors }),
        ]);
        const blocks = [...sampleBlocks(analysis), ...assessmentBlocks(assessment, 'terminal')];
        const heading = { id: 'sample', title: `${about.series}: ${specTitle(fit)} (${fit.label})`, blocks };
        const written: Block = { kind: 'prose', id: 'written', text: `Written to ${flags.out}.` };
        const fitted = rows ? [{ id: 'fitted', title: 'Fitted series', blocks: [file ? written : rows.table] }] : [];
        return renderSections([heading, ...model, ...sections, ...fitted]);
      });
    },
    { workers: 0 },
  );
}
