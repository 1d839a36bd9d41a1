import type { Command } from 'commander';
import { addModelOptions, DEFAULT_SEED, type ModelFlags, specOf } from '../options/models.ts';
import { wholeNumber } from '../options/values.ts';
import { onRun } from '../session.ts';

export function define(command: Command): void {
  addModelOptions(command, 'one').requiredOption('--n <count>', 'how many returns', wholeNumber(1));
  onRun<ModelFlags & { n: number }>(
    command,
    async (session, flags) => {
      const seed = flags.seed ?? DEFAULT_SEED;
      const { returns, variances } = await session.call('model.simulate', {
        spec: await specOf(session, flags),
        n: flags.n,
        seed,
      });
      // CSV at full precision, so that the output can be saved and fitted.
      await session.print({ returns, variances }, () =>
        ['return,variance', ...Array.from(returns, (value, t) => `${value},${variances[t]}`)].join('\n'),
      );
    },
    { workers: 0 },
  );
}
