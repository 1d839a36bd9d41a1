import type { Forecast, ForecastSettings } from '../../../core/forecast/index.ts';
import type { ForecastMethod } from '../../../core/forecast/variance.ts';
import { withFuture } from '../../../core/regressors/future.ts';
import { fixed, formatCount, formatDate, formatNumber, percent, significant } from '../../../present/format.ts';
import type { Figure, Prose, Section, Table, Trace } from '../../../present/report.ts';
import { capitalised, levelName } from '../../../present/terms.ts';
import { annualised, periodCount, periodName, shownUnit, varianceUnit, yearlyUnit } from '../../../present/units.ts';
import type { EstimatedStudyFit } from '../../model/estimated.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import { futureNotes } from '../../model/regressors.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { FitForecast } from '../api.ts';
import { riskTable } from './risk-table.ts';
import { leadingPaths, type Subject } from './subject.ts';

/** A longer horizon's table shows these steps, and its last. */
const LANDMARKS = [1, 2, 3, 4, 5, 10, 21, 42, 63, 126, 252, 504, 1260];
const MOST_STEPS_IN_FULL = 12;
const UNSETTLING = ['heavy-tails', 'not-stationary', 'explosive-variance'];
const DEGENERATE = 'The fit is degenerate, so its forecasts should not be trusted.';

function methodNote(
  { method, simulationError, meanLeavesBandAt }: Forecast,
  { paths, seed }: ForecastSettings,
): string {
  const simulated = `${formatCount(paths, 'simulated path')} (seed ${seed})`;
  const notes: Record<ForecastMethod, string> = {
    exact: 'The forecasts are exact expectations, given the estimates.',
    simulated: `This model has no recursion for the expected variance, so after step 1 the forecasts are means of ${simulated}. Their standard error is at most ${formatNumber(Math.max(simulationError ?? 0, 0.001), percent(1))}.`,
    median: `The expected variance does not exist for this model and distribution, so after step 1 the forecasts are medians of ${simulated}, and the averages are averages of medians.`,
  };
  return meanLeavesBandAt
    ? `After step 1 the medians are those of ${simulated}, and the averages are averages of medians.`
    : notes[method];
}

function whyMedian({ meanLeavesBandAt }: Forecast, sample: PreparedSample): string {
  const why = meanLeavesBandAt
    ? `the mean forecast leaves its own 90% band after ${periodCount(meanLeavesBandAt, sample)}, carried by a few extreme paths`
    : 'the expected variance does not exist for this model and distribution';
  return `The median is given because ${why}.`;
}

/** Adds what a reader needs to use the numbers: their origin, a yearly scale, and how they were made. */
export function describeForecast(
  sample: PreparedSample,
  fit: EstimatedStudyFit,
  settings: ForecastSettings,
  forecast: Forecast,
): FitForecast {
  const notes = [methodNote(forecast, settings)];
  const { regressorMean } = fit.anchors;
  if (regressorMean !== undefined) {
    notes.push(
      `Step 1 uses the last value of ${sample.regressorName}. Later steps assume that it stays at its sample mean, ${formatNumber(regressorMean)}.`,
    );
  }
  notes.push(...futureNotes(withFuture(fit, settings.future)));
  if (forecast.meanLeavesBandAt) notes.unshift(whyMedian(forecast, sample));
  const warnings = fit.notes.filter(({ code }) => fit.degenerate || UNSETTLING.includes(code));
  if (fit.degenerate) notes.push(DEGENERATE);
  if (warnings.some(({ code }) => code === 'explosive-variance'))
    notes.push('The fit is explosive: its expected variance grows without limit.');
  else if (fit.longRunVariance === null) notes.push('The fit has no long-run variance for the forecasts to settle at.');
  return {
    ...forecast,
    origin: sample.dates ? formatDate(sample.dates[sample.dates.length - 1]) : sample.returns.length,
    annualisedVolatility: forecast.variance.map((h) => annualised(h, sample)),
    annualisedMedianVolatility: forecast.medianVariance.map((h) => annualised(h, sample)),
    warnings,
    notes,
  };
}

function summary({ sample, fit, forecast, settings: { horizon } }: Subject): Prose {
  const volatility = (h: number): string => {
    const yearly = annualised(h, sample);
    // One decimal would hide all that a pegged currency does.
    return `${formatNumber(yearly, yearly < 1 ? significant(2) : fixed(1))}${sample.unit === 'points' ? ' ' : ''}${shownUnit(sample)}`;
  };
  const { origin, headline } = forecast;
  const { atStep, average } = leadingPaths(forecast);
  const from = typeof origin === 'string' ? origin : `return ${origin}`;
  const isMedian = headline === 'median';
  const later = `, and ${isMedian ? 'a median of ' : ''}${volatility(average[horizon - 1])} over the next ${periodCount(horizon, sample)}`;
  return {
    kind: 'prose',
    id: 'forecast-summary',
    text: `After ${from}, ${fit.label} forecasts a volatility of ${volatility(atStep[0])} a year for the next return${horizon > 1 ? later : ''}. Over the sample it was ${volatility(fit.anchors.variance)}.${isMedian ? ` ${whyMedian(forecast, sample)}` : ''}`,
  };
}

function warnings({ fit: { degenerate }, forecast }: Subject): Prose[] {
  const messages = [...(degenerate ? [DEGENERATE] : []), ...forecast.warnings.map(({ message }) => message)];
  if (messages.length === 0) return [];
  return [{ kind: 'prose', id: 'forecast-note-1', text: messages.join(' '), tone: degenerate ? 'bad' : 'warn' }];
}

function bandsNote({ paths, bands }: ForecastSettings): string {
  const shocks =
    bands === 'fitted' ? 'drawn from the fitted distribution' : 'resampled from the standardised residuals';
  return `Bands are quantiles of ${formatCount(paths, 'path')} with shocks ${shocks}. They take the estimates as known. The variance is skewed, so its mean lies above most paths.`;
}

function termStructure({ sample, fit, forecast, settings }: Subject): Figure {
  const x = forecast.variance.map((_, step) => step + 1);
  const yearly = (variances: number[]): number[] => variances.map((h) => annualised(h, sample));
  const colour = { model: fit.label };
  const bands = forecast.bands.toReversed().map(
    ({ coverage, lower, upper }): Trace => ({
      name: `${levelName(coverage)} band`,
      mark: 'band',
      x,
      y: yearly(lower),
      upper: yearly(upper),
      colour,
    }),
  );
  const { atStep, average } = leadingPaths(forecast);
  const usual = x.map(() => fit.anchors.variance);
  return plot(
    {
      id: 'term-structure',
      title: 'Term structure of volatility',
      notes: [...(forecast.headline === 'median' ? [whyMedian(forecast, sample)] : []), bandsNote(settings)],
    },
    { label: `${capitalised(periodName(sample))} ahead`, min: 1, max: settings.horizon },
    { label: `Volatility (${yearlyUnit(sample)})` },
    [
      ...bands,
      modelLine(fit.label, x, yearly(atStep), forecast.headline === 'median' ? 'Median' : 'Forecast'),
      { name: 'Average to that step', mark: 'dashed', x, y: yearly(average), colour },
      { name: 'Sample', mark: 'dashed', x, y: yearly(usual), colour: 'guide' },
    ],
  );
}

function forecastTable({ sample, fit, forecast, settings: { horizon } }: Subject): Table {
  const steps = forecast.variance
    .map((_, step) => step + 1)
    .filter((step) => horizon <= MOST_STEPS_IN_FULL || step === horizon || LANDMARKS.includes(step));
  const band = forecast.bands.at(-1);
  const variance = { group: `Variance (${varianceUnit(sample.unit)})`, format: significant(5) };
  const volatility = { group: `Volatility (${yearlyUnit(sample)})`, format: fixed(2) };
  const { atStep, average } = leadingPaths(forecast);
  const edges = band ? [(1 - band.coverage) / 2, (1 + band.coverage) / 2] : [];
  return {
    kind: 'table',
    id: 'forecast',
    title: `${forecast.headline === 'median' ? 'Median forecasts' : 'Forecasts'} of ${fit.label}`,
    columns: [
      { title: `${capitalised(periodName(sample))} ahead` },
      { title: 'At step', ...variance },
      { title: 'Average', ...variance },
      { title: 'At step', ...volatility },
      { title: 'Average', ...volatility },
      ...edges.map((edge) => ({ title: `${levelName(edge)} quantile`, ...volatility })),
    ],
    rows: steps.map((step) => {
      const variances = [atStep, average].map((path) => path[step - 1]);
      const limits = band ? [band.lower[step - 1], band.upper[step - 1]] : [];
      const yearly = [...variances, ...limits].map((h) => annualised(h, sample));
      return { cells: [String(step), ...variances, ...yearly] };
    }),
    notes: [...forecast.notes, `A year has ${formatNumber(sample.periodsPerYear, fixed(0))} ${periodName(sample)}.`],
  };
}

export function forecastSections(subject: Subject): Section[] {
  const figures = subject.settings.horizon > 1 ? [termStructure(subject)] : [];
  const blocks = [summary(subject), ...warnings(subject), ...figures, forecastTable(subject), riskTable(subject)];
  return [{ id: 'forecast', title: 'Forecast', blocks }];
}
