import type { Command } from 'commander';
import { MAX_ORDER, type ModelInfo } from '../../core/models/index.ts';
import { onRun } from '../session.ts';
import { renderBlocks } from '../terminal.ts';

function mostLags({ maxNewsLags, maxVarianceLags }: ModelInfo): string {
  const withVariance = `(${Math.min(maxNewsLags, MAX_ORDER)},${maxVarianceLags})`;
  if (maxNewsLags <= MAX_ORDER) return withVariance;
  return maxVarianceLags > 0 ? `${withVariance} or (${maxNewsLags},0)` : `(${maxNewsLags})`;
}

export function define(command: Command): void {
  onRun(
    command,
    async (session) => {
      const models = await session.call('models.list', null);
      const columns = ['Name', 'Model', 'Most lags', 'Source'].map((title) => ({ title }));
      const rows = models.map((model) => ({
        cells: [
          [model.name, ...model.aliases].join(', '),
          model.needsRegressor ? `${model.title} (needs a regressor)` : model.title,
          mostLags(model),
          model.source,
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
