import { InputError } from '../../core/errors.ts';
import type { Section } from '../../present/report.ts';
import type { Context } from '../runtime/context.ts';
import { prose } from './tables/words.ts';

async function savedSections(context: Context): Promise<Section[]> {
  const { suggested } = await context.call('risk.view', null);
  const { sections } = await context.call('risk.describe', { replay: suggested.replay });
  const stored = await context.call('risk.backtestView', null);
  if (!stored) return sections;
  const text = 'This backtest is stale: the holdings or their prices have changed since it was run.';
  const warning = stored.stale ? [prose('risk-backtest-stale', text, 'warn')] : [];
  return [...sections, { ...stored.section, blocks: [...warning, ...stored.section.blocks] }];
}

/** Of the saved holdings, whichever series the rest of the report is of. Nothing where none are saved. */
export async function riskSections(context: Context): Promise<Section[]> {
  if ((await context.call('risk.holdings', null)).holdings.length === 0) return [];
  return savedSections(context).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    const problem = prose('risk-problem', `The risk of the holdings is not known. ${error.message}`, 'warn');
    return [{ id: 'risk', title: 'Risk of the holdings', blocks: [problem] }];
  });
}
