import type { Replicated } from '../../../core/experiments/replication.ts';
import { formatCount, formatNumber, percent } from '../../../present/format.ts';
import type { Prose } from '../../../present/report.ts';

/** Says how many replications were lost, and why. Empty if none was. */
export function failureBlocks({ results, failures }: Replicated<unknown>): Prose[] {
  if (failures.length === 0) return [];
  const total = results.length + failures.length;
  const share = formatNumber(failures.length / total, percent(2));
  const [{ replication, reason }] = failures;
  const text = `${failures.length} of ${formatCount(total, 'replication')} (${share}) failed, and the figures leave them out. The first was number ${replication + 1}: ${reason}`;
  return [{ kind: 'prose', id: 'failures', text, tone: 'warn' }];
}
