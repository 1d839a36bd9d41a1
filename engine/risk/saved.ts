import { checkSeriesCount } from '../../core/correlation/align.ts';
import type { CorrelationEstimate } from '../../core/correlation/types.ts';
import { InputError } from '../../core/errors.ts';
import { readHoldingRows, readRiskDocument, replaceHoldings, revisionOf, saveRiskDocument } from '../../db/holdings.ts';
import type { Portfolio } from '../../db/open.ts';
import { findSeries, readSeriesRow } from '../../db/series.ts';
import { writing } from '../../db/sql.ts';
import type { Context } from '../runtime/context.ts';
import { hashOf } from '../runtime/hash.ts';
import type { InputOf } from '../runtime/protocol.ts';
import { analyse, type Book, bookOf, checkWork, dateAt, type RiskAnalysis, settingsOf } from './analysis.ts';
import type { RiskSettings, SavedHoldings } from './api.ts';
import { fitNewcomers, storedMembers } from './members.ts';
import { extendRecord } from './record.ts';

interface StoredEstimate {
  /** Of the models that it joins. */
  basis: string;
  /** The date of its last row. */
  until: string | null;
  estimate: CorrelationEstimate;
}

export const savedSettings = (db: Portfolio): RiskSettings => settingsOf(readRiskDocument(db, 'settings') ?? {});

export function savedHoldings(db: Portfolio): SavedHoldings {
  return { holdings: readHoldingRows(db).map(({ name, weight }) => ({ name, weight })), settings: savedSettings(db) };
}

export function save(db: Portfolio, { holdings, settings, refit }: InputOf<'risk.save'>): void {
  writing(db, () => {
    if (holdings?.length) {
      checkSeriesCount(holdings.length);
      if (holdings.every(({ weight }) => weight === 0))
        throw new InputError('Every weight is zero, so nothing is held.');
    }
    const rows = holdings?.map(({ name, weight }, i) => {
      const series = findSeries(db, name);
      if (!series) throw new InputError(`There is no series "${name}" in the portfolio.`);
      if (holdings.findIndex((other) => other.name === name) < i)
        throw new InputError(`The holdings name ${name} twice.`);
      return { id: series.id, weight };
    });
    if (rows) replaceHoldings(db, rows);
    if (settings) saveRiskDocument(db, 'settings', settingsOf(settings, savedSettings(db)));
    checkWork(savedSettings(db), readHoldingRows(db).length);
    if (refit) saveRiskDocument(db, 'estimate', undefined);
  });
}

/** Leaving out a deleted series would understate the risk in silence. */
function liveHoldings(db: Portfolio): { id: number; weight: number }[] {
  const rows = readHoldingRows(db);
  if (rows.length === 0) throw new InputError('The portfolio has no saved holdings.');
  const gone = rows.find(({ deleted }) => deleted);
  if (gone) throw new InputError(`${gone.name} is held, but its series is deleted. Restore it, or edit the holdings.`);
  return rows;
}

/** Changes with the holdings, their data and the settings that a backtest reads. */
export function backtestBasis(db: Portfolio): string {
  const { correlation, levels } = savedSettings(db);
  const held = readHoldingRows(db).map(({ id, weight, deleted }) => [
    id,
    weight,
    deleted || readSeriesRow(db, id).dataHash,
  ]);
  return hashOf([held, correlation, levels]);
}

/** With `fit`, a holding that has no model is given one. */
export async function savedBook(context: Context, fit = true): Promise<Book> {
  const db = await context.portfolio();
  if (fit)
    await fitNewcomers(
      liveHoldings(db).map(({ id }) => id),
      context,
    );
  return bookOf(storedMembers(db, liveHoldings(db)));
}

/** The last analysis, which answers every question until something is written to the portfolio. */
const latest = new WeakMap<Portfolio, { revision: string; analysis: RiskAnalysis }>();

/** The risk of the saved holdings. Their correlations are estimated again only when a series' model has changed. */
export async function savedAnalysis(context: Context, fit = true): Promise<RiskAnalysis> {
  const db = await context.portfolio();
  const known = latest.get(db);
  if (known?.revision === revisionOf(db)) return known.analysis;

  const book = await savedBook(context, fit);
  const settings = savedSettings(db);
  const begun = revisionOf(db);
  const basis = hashOf([settings.correlation, book.members.map((member) => member.fit.key)]);
  const stored = readRiskDocument<StoredEstimate>(db, 'estimate');
  const stands =
    stored?.basis === basis &&
    stored.estimate.n <= book.alignment.rows[0].length &&
    stored.until === dateAt(book, stored.estimate.n - 1);
  const analysis = await analyse(book, settings, context, stands ? stored.estimate : undefined);
  const isCurrent = revisionOf(db) === begun;
  if (!db.readonly) {
    writing(db, () => {
      if (!stands)
        saveRiskDocument(db, 'estimate', { basis, until: dateAt(book, -1), estimate: analysis.risk.estimate });
      extendRecord(db, analysis);
    });
  }
  if (isCurrent) latest.set(db, { revision: revisionOf(db), analysis });
  return analysis;
}
