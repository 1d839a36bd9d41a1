import { readHoldingRows, readRiskDocument, saveRiskDocument } from '../../db/holdings.ts';
import type { Context } from '../runtime/context.ts';

/** Holds the new returns against the VaR of the saved holdings, before a refit replaces the estimates behind it. */
export async function followUpdate({ ids, refit }: { ids: number[]; refit: boolean }, context: Context): Promise<void> {
  const db = await context.portfolio();
  const changed = new Set(ids);
  if (!readHoldingRows(db).some(({ id }) => changed.has(id)) || !readRiskDocument(db, 'estimate')) return;
  if (refit) saveRiskDocument(db, 'estimate', undefined);
  await context.call('risk.status', null);
}
