import type { Forecast, ForecastSettings, RiskForecast } from '../../../core/forecast/index.ts';
import type { ForecastMethod } from '../../../core/forecast/variance.ts';
import { fixed, formatCount, formatDate, formatNumber, percent, significant } from '../../../present/format.ts';
import type { Figure, Prose, Section, Table, Trace } from '../../../present/report.ts';
import type { FitForecast } from '../../api/forecast.ts';
import type { PreparedSample } from '../../types.ts';
import { modelLine, plot } from '../figures/axes.ts';
import { annualised, capitalised, type EstimatedStudyFit, periodName, returnUnit } from '../words.ts';
import { levelName, periodCount, varianceUnit } from './words.ts';

interface Subject {
  sample: PreparedSample;
  fit: EstimatedStudyFit;
  settings: ForecastSettings;
  forecast: FitForecast;
}

/** A longer horizon's table shows these steps, and its last. */
const LANDMARKS = [1, 2, 3, 4, 5, 10, 21, 42, 63, 126, 252, 504, 1260];
const MOST_STEPS_IN_FULL = 12;
const UNSETTLING = ['heavy-tails', 'not-stationary', 'not-converged'];

function methodNote({ method, simulationError }: Forecast, { paths, seed }: ForecastSettings): string {
  const simulated = `${formatCount(paths, 'simulated path')} (seed ${seed})`;
  const notes: Record<ForecastMethod, string> = {
    exact: 'The forecasts are exact expectations, given the estimates.',
    simulated: `This model has no recursion for the expected variance, so after step 1 the forecasts are means of ${simulated}. Their standard error is at most ${formatNumber(Math.max(simulationError ?? 0, 0.001), percent(1))}.`,
    median: `The expected variance does not exist for this model and distribution, so after step 1 the forecasts are medians of ${simulated}, and the averages are averages of medians.`,
  };
  return notes[method];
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
  if (fit.degenerate) notes.push('The fit is degenerate, so its forecasts should not be trusted.');
  else if (fit.longRunVariance === null) notes.push('The fit has no long-run variance for the forecasts to settle at.');
  return {
    ...forecast,
    origin: sample.dates ? formatDate(sample.dates[sample.dates.length - 1]) : sample.returns.length,
    annualisedVolatility: forecast.variance.map((h) => annualised(h, sample)),
    notes,
  };
}

function summary({ sample, fit, forecast, settings: { horizon } }: Subject): Prose {
  const volatility = (h: number): string => `${formatNumber(annualised(h, sample), fixed(1))}%`;
  const { origin, variance, averageVariance } = forecast;
  const from = typeof origin === 'string' ? origin : `return ${origin}`;
  const average =
    horizon > 1
      ? `, and ${volatility(averageVariance[horizon - 1])} over the next ${periodCount(horizon, sample)}`
      : '';
  return {
    kind: 'prose',
    id: 'forecast-summary',
    text: `After ${from}, ${fit.label} forecasts a volatility of ${volatility(variance[0])} a year for the next return${average}. Over the sample it was ${volatility(fit.anchors.variance)}.`,
  };
}

/** The fit's notes that bear on how far its forecasts can be trusted. */
function warnings({ fit: { notes, degenerate } }: Subject): Prose[] {
  return notes
    .filter(({ code }) => degenerate || UNSETTLING.includes(code))
    .map(({ message }, index) => ({
      kind: 'prose',
      id: `forecast-note-${index + 1}`,
      text: message,
      tone: degenerate ? 'bad' : 'warn',
    }));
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
  const usual = x.map(() => fit.anchors.variance);
  return plot(
    { id: 'term-structure', title: 'Term structure of volatility', notes: [bandsNote(settings)] },
    { label: `${capitalised(periodName(sample))} ahead`, min: 1, max: settings.horizon },
    { label: 'Volatility (% a year)' },
    [
      ...bands,
      modelLine(fit.label, x, forecast.annualisedVolatility, forecast.method === 'median' ? 'Median' : 'Forecast'),
      { name: 'Average to that step', mark: 'dashed', x, y: yearly(forecast.averageVariance), colour },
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
  const volatility = { group: 'Volatility (% a year)', format: fixed(2) };
  const edges = band ? [(1 - band.coverage) / 2, (1 + band.coverage) / 2] : [];
  return {
    kind: 'table',
    id: 'forecast',
    title: `${forecast.method === 'median' ? 'Median forecasts' : 'Forecasts'} of ${fit.label}`,
    columns: [
      { title: `${capitalised(periodName(sample))} ahead` },
      { title: 'At step', ...variance },
      { title: 'Average', ...variance },
      { title: 'At step', ...volatility },
      { title: 'Average', ...volatility },
      ...edges.map((edge) => ({ title: `${levelName(edge)} quantile`, ...volatility })),
    ],
    rows: steps.map((step) => {
      const variances = [forecast.variance, forecast.averageVariance].map((path) => path[step - 1]);
      const limits = band ? [band.lower[step - 1], band.upper[step - 1]] : [];
      return { cells: [String(step), ...variances, ...[...variances, ...limits].map((h) => annualised(h, sample))] };
    }),
    notes: [...forecast.notes, `A year has ${formatNumber(sample.periodsPerYear, fixed(0))} ${periodName(sample)}.`],
  };
}

function riskTable({ sample, fit, forecast: { risk, method }, settings }: Subject): Table {
  const format = fixed(sample.unit === 'percent' ? 2 : 4);
  const cases = [...new Map(risk.map((each) => [`${each.steps} ${each.level}`, each])).values()];
  const measures = ({ steps, level }: RiskForecast, shocks: RiskForecast['shocks']): (number | null)[] => {
    const found = risk.find((each) => each.steps === steps && each.level === level && each.shocks === shocks);
    return [found?.valueAtRisk ?? null, found?.expectedShortfall ?? null];
  };
  const summed = `Losses over ${periodCount(settings.horizon, sample)} are of the sum of returns, on ${formatCount(settings.paths, 'simulated path')}.${method === 'median' ? ' Like the expected variance, their fitted ES does not exist, and grows with the number of paths.' : ''}`;
  return {
    kind: 'table',
    id: 'risk',
    title: `Value at risk and expected shortfall of ${fit.label} (${returnUnit(sample)})`,
    columns: [
      { title: 'Holding period' },
      { title: 'Level' },
      ...['Fitted distribution', 'Filtered historical'].flatMap((group) =>
        ['VaR', 'ES'].map((title) => ({ title, group, format })),
      ),
    ],
    rows: cases.map((each) => ({
      cells: [
        periodCount(each.steps, sample),
        levelName(each.level),
        ...measures(each, 'fitted'),
        ...measures(each, 'residuals'),
      ],
    })),
    notes: [
      'VaR is the loss of a long position that is exceeded with the probability shown, and ES is the mean loss when it is. Filtered historical simulation takes its shocks from the standardised residuals.',
      ...(risk.some(({ steps }) => steps > 1) ? [summed] : []),
    ],
  };
}

export function forecastSections(subject: Subject): Section[] {
  const figures = subject.settings.horizon > 1 ? [termStructure(subject)] : [];
  const blocks = [summary(subject), ...warnings(subject), ...figures, forecastTable(subject), riskTable(subject)];
  return [{ id: 'forecast', title: 'Forecast', blocks }];
}
