import type { Command } from 'commander';
import { fitTests } from '../../core/diagnostics/index.ts';
import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import { InputError } from '../../core/errors.ts';
import type { ErrorKind } from '../../core/types.ts';
import { addDataOptions, type DataFlags, fitFile } from '../options/data.ts';
import { addModelOptions, type ModelFlags } from '../options/models.ts';
import { addErrorsOption } from '../options/study.ts';
import { onRun } from '../session.ts';

export function define(command: Command): void {
  addModelOptions(command, 'one');
  addErrorsOption(addDataOptions(command), 'the standard errors in the table (JSON has all four)').option(
    '--all-tests',
    'show every test, not only the checks in brief (JSON has them all)',
  );
  onRun<DataFlags & ModelFlags & { errors: ErrorKind; allTests?: boolean }>(
    command,
    async (session, flags, [path]) => {
      const { analysis, fit } = await fitFile(session, path, flags);
      const about = { series: analysis.series.name, dataNotes: [...analysis.series.notes, ...analysis.sample.notes] };
      if (fit.status === 'failed') {
        if (session.json) await session.print({ ...fit, ...about }, () => '');
        throw new InputError(`The fit failed. ${fit.notes[0].message}`);
      }
      const tests = fitTests(analysis.sample, fit, flags.lags ?? DEFAULT_LAGS);
      await session.print({ ...fit, tests, ...about }, async () => {
        const { fitText } = await import('../text/fit.ts');
        return fitText(session, analysis, { ...fit, tests }, flags);
      });
    },
    { workers: 0 },
  );
}
