import { isBreach } from '../../core/backtest/coverage.ts';
import { InputError } from '../../core/errors.ts';
import { USUAL_SIMULATION } from '../../core/forecast/headline.ts';
import type { Forecast } from '../../core/forecast/index.ts';
import { reading } from '../../db/sql.ts';
import type { Context } from '../runtime/context.ts';
import type { InputOf } from '../runtime/protocol.ts';
import type { BreachCount, SeriesOutlook } from './api.ts';
import { LEVEL } from './carry.ts';
import { type CarriedModel, modelInUse } from './in-use.ts';
import { breachCount, RECORD_PERIODS, recordedCount } from './record.ts';
import { statusRows } from './status.ts';
import { outlookFigure, outlookSection } from './tables/outlook.ts';

const HORIZON = 21;

function hindsightOf({ sample: { returns }, fit, forecaster }: CarriedModel): BreachCount | null {
  const first = Math.max(returns.length - RECORD_PERIODS, fit.condition + 2);
  const breaches = returns.subarray(first).filter((y, t) => isBreach(y, forecaster.after(first + t - 1).valueAtRisk));
  return breachCount(breaches.length, returns.length - first);
}

/** Null where the variance explodes within the horizon, which the assessment reports. */
async function forecastOf({ sample, fit, scale }: CarriedModel, { pool }: Context): Promise<Forecast | null> {
  const settings = { horizon: HORIZON, ...USUAL_SIMULATION, bands: 'fitted' as const, levels: [LEVEL] };
  try {
    return await pool.run('forecast', { sample, fit, settings, scale });
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export async function outlookOf(
  { id, medium = 'document' }: InputOf<'routine.summary'>,
  context: Context,
): Promise<SeriesOutlook> {
  const db = await context.portfolio();
  const { row, carried, record } = reading(db, () => {
    const [row] = statusRows(db, [id]);
    return { row, carried: row.volatility === null ? null : modelInUse(db, id), record: recordedCount(db, id) };
  });
  const figure = carried && outlookFigure(carried, await forecastOf(carried, context));
  const outlook = { ...row, record, hindsight: carried && hindsightOf(carried), figure };
  return { ...outlook, section: outlookSection(outlook, medium) };
}
