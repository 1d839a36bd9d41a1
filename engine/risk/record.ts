import { isBreach } from '../../core/backtest/coverage.ts';
import { zoneOf } from '../../core/backtest/traffic-light.ts';
import { readRiskDocument, saveRiskDocument } from '../../db/holdings.ts';
import type { Portfolio } from '../../db/open.ts';
import { formatList } from '../../present/format.ts';
import { levelName } from '../../present/terms.ts';
import { returnText } from '../routine/alerts.ts';
import { dateAt, type RiskAnalysis } from './analysis.ts';
import type { RiskStatus } from './api.ts';
import { shown } from './result.ts';

const RECORDED_PERIODS = 250;

/** The holdings' returns against the VaR known the period before, as they were found. It outlasts refits and trades. */
interface RiskRecord {
  level: number;
  /** Oldest first, in percent of the holdings. */
  rows: RiskStatus['breaches'];
  /** How many of them the latest new prices brought. */
  latest: number;
}

function readRecord(db: Portfolio, { settings: { levels } }: RiskAnalysis): RiskRecord {
  const stored = readRiskDocument<RiskRecord>(db, 'record');
  return stored?.level === levels[0] ? stored : { level: levels[0], rows: [], latest: 0 };
}

export function extendRecord(db: Portfolio, analysis: RiskAnalysis): void {
  const { level, rows } = readRecord(db, analysis);
  const carried = analysis.risk.carried.map(({ row, gain, tails }) => ({
    date: dateAt(analysis, row) ?? `return ${row + 1}`,
    return: shown(analysis, gain),
    valueAtRisk: shown(analysis, tails[0].valueAtRisk),
  }));
  const fresh = carried.slice(carried.findLastIndex(({ date }) => date === rows.at(-1)?.date) + 1);
  if (fresh.length === 0) return;
  saveRiskDocument(db, 'record', { level, rows: [...rows, ...fresh].slice(-RECORDED_PERIODS), latest: fresh.length });
}

/** The breaches among the latest new prices, and what to say of them and of the whole record. */
export function recordedBreaches(db: Portfolio, analysis: RiskAnalysis): Pick<RiskStatus, 'breaches' | 'warnings'> {
  const { level, rows, latest } = readRecord(db, analysis);
  const breached = (some: RiskRecord['rows']): RiskRecord['rows'] =>
    some.filter((row) => isBreach(row.return, row.valueAtRisk));
  const breaches = breached(rows.slice(-latest));
  const count = breached(rows).length;
  const zone = zoneOf(count, rows.length, level);
  const text = (value: number): string => returnText(value, analysis.unit === 'points' ? 'points' : 'percent');
  const days = breaches.map((row) => `${row.date} (a loss of ${text(-row.return)} against ${text(row.valueAtRisk)})`);
  const warnings = [
    breaches.length > 0 && `The holdings breached their ${levelName(level)} VaR on ${formatList(days)}.`,
    zone !== 'green' &&
      count > 1 &&
      `Their recorded VaR has had ${count} breaches in ${rows.length} periods: the ${zone} zone.`,
  ];
  return { breaches, warnings: warnings.filter((warning) => warning !== false) };
}
