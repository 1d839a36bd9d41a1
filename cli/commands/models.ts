import type { Command } from 'commander';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

export function define(command: Command): void {
  onRun(
    command,
    async (session) => {
      const models = await session.call('models.list', null);
      const columns = ['Name', 'Model', 'Most lags', 'Source'].map((title) => ({ title }));
      const rows = models.map(({ name, aliases, title, needsRegressor, maxNewsLags, maxVarianceLags, source }) => ({
        cells: [
          [name, ...aliases].join(', '),
          needsRegressor ? `${title} (needs a regressor)` : title,
          `(${maxNewsLags},${maxVarianceLags})`,
          source,
        ],
      }));
      const notes = ['In name(p,q), p counts news lags and q variance lags.'];
      await session.print({ models }, () =>
        renderBlocks([{ kind: 'table', id: 'models', title: 'Variance models', columns, rows, notes }]),
      );
    },
    { workers: 0 },
  );
}
