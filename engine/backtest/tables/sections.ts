import {
  BOOTSTRAP_REPLICATIONS,
  CONFIDENCE,
  defaultBlockLength,
  inConfidenceSet,
} from '../../../core/backtest/confidence-set.ts';
import { hacLags } from '../../../core/backtest/diebold-mariano.ts';
import { LEAST_TO_TEST, lossSeries } from '../../../core/backtest/losses.ts';
import { rowName, targetName } from '../../../present/backtest.ts';
import { fixed, formatCount, formatList, significant } from '../../../present/format.ts';
import type { Block, Figure, Prose, Section, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import type { Backtest, BacktestModel } from '../api.ts';
import { riskBacktestSection } from './risk.ts';
import { targetAxis } from './rows.ts';
import { lossCells, lossColumns } from './scores.ts';

const MOST_LINES = 6;
/** A forecast this small beside the one before it has hit its model's floor. */
const COLLAPSE = 1e-3;

const scoredRows = ({ proxy }: Backtest): number[] => [...proxy.keys()].filter((row) => proxy[row] !== null);

function conclusion(backtest: Backtest): string {
  const { models, settings } = backtest;
  const [best] = models;
  if (models.length === 1) return `Only ${best.label} is tested, so there is nothing to rank it against.`;
  const byMse = models.filter(({ mse }) => mse.rank === 1);
  const lead = byMse.includes(best)
    ? `Out of sample, ${best.label} has the least loss by both QLIKE and MSE.`
    : `Out of sample, ${best.label} has the least loss by QLIKE, and ${byMse[0].label} by MSE.`;
  if (scoredRows(backtest).length < LEAST_TO_TEST * (settings.horizon ?? 1)) {
    return `${lead} There are too few forecasts to test that lead.`;
  }
  const kept = models.filter(({ qlike }) => inConfidenceSet(qlike.mcsP)).length;
  const set = `the ${levelName(CONFIDENCE)} confidence set by QLIKE`;
  if (kept === 1) return `${lead} It stands alone in ${set}.`;
  const share = kept === models.length ? 'every model' : `${kept} of the ${models.length} models`;
  return `${lead} The lead is not decisive: ${set} holds ${share}.`;
}

function design(backtest: Backtest): string {
  const { window, refit, growing, realised, horizon = 1 } = backtest.settings;
  const count = backtest.returns.length;
  const span = `${rowName(backtest, 1)} to ${targetName(backtest, count - 1)}`;
  const sample = growing ? 'a growing window that begins with' : 'a rolling window of';
  const ahead = horizon > 1 ? `of the sum of the next ${horizon} returns` : 'one step ahead';
  const target = `${horizon > 1 ? 'the sum of the ' : ''}${realised ?? 'squared returns'}`;
  return `${formatCount(count, 'forecast')} ${ahead}, for ${backtest.dates ? span : `returns ${span}`}, from ${sample} ${formatCount(window, 'return')}, refitted every ${refit === 1 ? 'step' : `${refit} steps`}. They are scored against ${target}.`;
}

function lossTable(backtest: Backtest): Table {
  const n = scoredRows(backtest).length;
  const { horizon } = backtest.settings;
  return {
    kind: 'table',
    id: 'backtest-losses',
    title: 'Forecast losses and the model confidence set',
    columns: [{ title: 'Model' }, ...lossColumns('QLIKE', fixed(4)), ...lossColumns('MSE', significant(5))],
    rows: backtest.models.map(({ label, qlike, mse }) => ({ cells: [label, ...lossCells(qlike), ...lossCells(mse)] })),
    notes: [
      design(backtest),
      `With the forecast h and its target r², QLIKE is the mean of ln h + r²/h and MSE that of (r² − h)². Smaller is better. DM is the Diebold–Mariano statistic against the best model, with Newey–West standard errors of ${formatCount(hacLags(n, horizon), 'lag')}.`,
      `A model is in the ${levelName(CONFIDENCE)} confidence set of Hansen, Lunde and Nason where its MCS p is at least ${(1 - CONFIDENCE).toFixed(2)} (range statistic, ${formatCount(BOOTSTRAP_REPLICATIONS, 'resample')} in blocks of ${defaultBlockLength(n, horizon)}, seed ${backtest.settings.seed}).`,
      ...backtest.notes,
    ],
  };
}

function lossGapFigure(backtest: Backtest): Figure {
  const proxy = Float64Array.from(backtest.proxy, (value) => value ?? Number.NaN);
  const lossesOf = ({ variances }: BacktestModel): Float64Array =>
    lossSeries('qlike', proxy, Float64Array.from(variances));
  const [best, ...rivals] = backtest.models;
  const least = lossesOf(best);
  const { axis, x } = targetAxis(backtest);
  const scored = scoredRows(backtest).map((row) => x[row]);
  const traces = rivals.slice(0, MOST_LINES).map((model) => {
    const gap = lossesOf(model).map((value, t) => value - least[t]);
    for (let t = 1; t < gap.length; t++) gap[t] += gap[t - 1];
    return modelLine(model.label, scored, gap);
  });
  const shown = rivals.length > MOST_LINES ? ` The ${MOST_LINES} nearest rivals are drawn.` : '';
  return plot(
    {
      id: 'backtest-gaps',
      title: `When the others fell behind ${best.label}`,
      notes: [`A steady rise is a lasting edge, and a jump is the work of one return.${shown}`],
    },
    axis,
    { label: 'Cumulative excess QLIKE' },
    [{ name: '', mark: 'dashed', x: [x[0], x[x.length - 1]], y: [0, 0], colour: 'guide' }, ...traces],
  );
}

function hasCollapsed({ variances }: BacktestModel): boolean {
  return variances.some((h, row) => row > 0 && h < COLLAPSE * variances[row - 1]);
}

function troubles({ models, failed }: Backtest): Prose[] {
  const texts = failed.map(({ label, reason }) => `${label} is left out. ${reason}`);
  const stalled = models.filter(({ failedRefits }) => failedRefits > 0);
  if (stalled.length > 0) {
    const counts = stalled.map(({ label, failedRefits, refits }) => `${label} (${failedRefits} of ${refits})`);
    texts.push(`Where a refit failed or was degenerate, the estimate before it stayed in use: ${formatList(counts)}.`);
  }
  const restarted = models.filter(({ restarts }) => restarts > 0).map(({ label }) => label);
  if (restarted.length > 0) {
    texts.push(`The variance of ${formatList(restarted)} overflowed or vanished, and began again at its window’s.`);
  }
  const collapsed = models.filter(hasCollapsed).map(({ label }) => label);
  if (collapsed.length > 0) {
    texts.push(
      `The forecasts of ${formatList(collapsed)} fell to almost zero at least once. Such a miss swamps the loss, and its noise can keep a poor model in the confidence set.`,
    );
  }
  return texts.map((text, i) => ({ kind: 'prose', id: `backtest-trouble-${i + 1}`, text, tone: 'warn' }));
}

/** `label` is the model whose value at risk is drawn. */
export function backtestSections(backtest: Backtest, label?: string): Section[] {
  const { models } = backtest;
  const blocks: Block[] = [
    { kind: 'prose', id: 'backtest-summary', text: conclusion(backtest) },
    ...troubles(backtest),
    lossTable(backtest),
    ...(models.length > 1 ? [lossGapFigure(backtest)] : []),
  ];
  return [
    { id: 'backtest', title: 'Out-of-sample ranking', blocks },
    riskBacktestSection(backtest, models.find((model) => model.label === label) ?? models[0]),
  ];
}
