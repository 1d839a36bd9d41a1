import { InputError } from '../../core/errors.ts';
import type { Portfolio } from '../../db/open.ts';
import { listSeries, readSeriesRow } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import { newRowsOf } from '../../db/statuses.ts';
import { byGravity } from '../../present/status.ts';
import type { Outline } from '../series/stored.ts';
import { breachAlerts, dataAlerts, jumpAlerts, lagAlerts, recordAlerts } from './alerts.ts';
import type { StatusRow } from './api.ts';
import { latestDay } from './calendar.ts';
import { currentStatus, NO_RISK } from './keep.ts';

type Listed = ReturnType<typeof listSeries<Outline>>[number];

/** Gives the function that tells how one series stands among all those of the portfolio. */
export function statusReader(db: Portfolio, all: Listed[]): (series: Listed) => StatusRow {
  const latest = latestDay(all.map(({ outline }) => outline));
  return ({ id, name, outline: { last } }) => {
    try {
      const { risk, update, breaches, inUse, assessment, ...kept } = currentStatus(db, id);
      const previousVolatility = update?.previousVolatility ?? null;
      const unit = risk.unit ?? 'percent';
      const alerts = [
        ...breachAlerts(breaches, unit),
        ...recordAlerts(kept.record),
        ...jumpAlerts(risk.volatility, previousVolatility, unit),
        ...lagAlerts(last, kept.lateFrom, latest),
        ...kept.alerts,
        ...kept.refitAlerts,
      ].sort(byGravity);
      const newRows = newRowsOf(db, id);
      return { id, name, last, newRows, previousVolatility, ...risk, breaches, alerts, inUse, assessment };
    } catch (error) {
      // Damaged data must not hide the other series.
      if (!(error instanceof InputError)) throw error;
      const blank = { newRows: 0, previousVolatility: null, ...NO_RISK, breaches: [], inUse: null, assessment: null };
      return { id, name, last, ...blank, alerts: dataAlerts([error.message]) };
    }
  };
}

/** Of these series, or of all. */
export function statusRows(db: Portfolio, ids?: number[]): StatusRow[] {
  return reading(db, () => {
    const all = listSeries<Outline>(db, null);
    const wanted = ids && new Set(ids.map((id) => readSeriesRow(db, id).id));
    return all.filter(({ id }) => wanted?.has(id) ?? true).map(statusReader(db, all));
  });
}
