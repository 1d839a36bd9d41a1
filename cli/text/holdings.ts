import type { OutputOf } from '../../engine/runtime/protocol.ts';
import type { Prose } from '../../present/report.ts';

/** The saved holdings, as a part of the morning's status. */
export function holdingsBlocks(status: OutputOf<'risk.status'>): Prose[] {
  if (!status) return [];
  const warning = (text: string, i: number): Prose => ({ kind: 'prose', id: `holdings-${i}`, text, tone: 'warn' });
  if ('problem' in status) return [warning(`The risk of the holdings is not known. ${status.problem}`, 0)];
  return [{ kind: 'prose', id: 'holdings', text: status.summary }, ...status.warnings.map(warning)];
}
