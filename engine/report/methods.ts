import type { ReturnForm } from '../../core/preprocess/returns.ts';
import type { Criterion, ErrorKind, Region } from '../../core/types.ts';
import { formatCount, formatDate, formatList, INTEGER } from '../../present/format.ts';
import type { Block, Prose, Table } from '../../present/report.ts';
import { CRITERION_NAMES, ERROR_NAMES } from '../../present/terms.ts';
import { isEstimated } from '../model/estimated.ts';
import { typedEquationBlocks } from '../model/estimates.ts';
import { regressorLegend } from '../model/regressors.ts';
import type { Analysis } from '../study/types.ts';
import { labelKey } from './names.ts';

const REGIONS: Record<Region, string> = {
  positive: 'Parameters are held where the variance stays positive; stationarity is reported, not imposed.',
  free: 'The signs of the parameters are free, so long as the fitted variance stays positive.',
  stationary: 'Parameters are held where the variance stays positive and persistence is below 1.',
};

const ERROR_FORMS: Record<ErrorKind, string> = {
  sandwich:
    'H⁻¹BH⁻¹, where H is the negative Hessian and B the outer product of the scores. They hold even if the distribution is wrong',
  hessian: 'the inverse of the negative Hessian. They assume that the distribution is right',
  opg: 'the inverse of that product. They assume that the distribution is right',
  bollerslevWooldridge:
    'A⁻¹BA⁻¹, where A is the information matrix and B the outer product of the scores. They exist for normal innovations only',
};

const DEFINITIONS: Record<ReturnForm, string> = {
  log: 'Returns are 100 times the change in the logarithm of the price.',
  simple: 'Returns are percentage changes of the price.',
  difference: 'Returns are differences of the values, in their own points.',
};

const distinct = (texts: string[]): string[] => [...new Set(texts)];

function returnsSentence({ series, sample, study, fits }: Analysis): string {
  const { returns, resample, excessOver, adjust } = study.sample;
  const asGiven = series.kind === 'return' && returns !== 'difference';
  const definition = asGiven
    ? `Returns are used as given, in ${sample.unit === 'percent' ? 'percent' : 'decimals'}.`
    : DEFINITIONS[returns ?? 'log'];
  return [
    definition,
    (series.dividends || series.splits) && 'They include dividends and splits.',
    resample && `They are resampled ${resample}.`,
    excessOver && 'They are in excess of a risk-free rate.',
    adjust && 'Weekday effects and an AR(6) are taken out first, as by Engle and Ng.',
    sample.regressorName && `The regressor is ${sample.regressorName}, from the period before.`,
    ...distinct(fits.filter(isEstimated).flatMap((fit) => regressorLegend(fit) ?? [])),
    `A year has ${formatCount(Math.round(sample.periodsPerYear), 'period')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The scored returns: their number, and their first and last dates where there are dates. */
export function spanOf({ sample, fits }: Analysis): { n: number; from: string | null; to: string | null } {
  const condition = fits[0]?.condition ?? 0;
  const { dates, returns } = sample;
  return {
    n: returns.length - condition,
    from: dates && formatDate(dates[condition]),
    to: dates && formatDate(dates[dates.length - 1]),
  };
}

export function spanText(analysis: Analysis): string {
  const { n, from, to } = spanOf(analysis);
  return `${formatCount(n, 'return')}${from ? `, ${from} to ${to}` : ''}`;
}

function samplesTable(analyses: Analysis[]): Table {
  return {
    kind: 'table',
    id: 'samples',
    title: 'Samples',
    columns: [
      { title: 'Security' },
      { title: 'File' },
      { title: 'From' },
      { title: 'To' },
      { title: 'n', format: INTEGER },
      { title: 'Unit' },
      { title: 'Study' },
      { title: 'Fits', format: INTEGER },
      { title: 'Failed', format: INTEGER },
    ],
    rows: analyses.map((analysis) => {
      const { series, sample, study, fits } = analysis;
      const { n, from, to } = spanOf(analysis);
      return {
        cells: [
          series.name,
          series.origin,
          from,
          to,
          n,
          sample.unit,
          study.name,
          fits.length,
          fits.filter((fit) => !isEstimated(fit)).length,
        ],
      };
    }),
    notes: analyses.flatMap(({ series, sample }) => sample.notes.map(({ message }) => `${series.name}: ${message}`)),
  };
}

/** What holds for most securities, then the exceptions by name. */
function commonText(analyses: Analysis[], textOf: (analysis: Analysis) => string): string {
  const groups = [...Map.groupBy(analyses, textOf)].sort(([, a], [, b]) => b.length - a.length);
  return groups
    .map(([text, members], index) =>
      index ? `For ${formatList(members.map(({ series }) => series.name))}: ${text}` : text,
    )
    .join(' ');
}

/** The sample, the conventions and the kind of standard error: what a reader needs to reproduce the tables. */
export function methodsNote(analyses: Analysis[], by: Criterion, errors: ErrorKind): Block[] {
  const prose = (id: string, text: string): Prose => ({ kind: 'prose', id, text });
  const versions = formatList(distinct(analyses.flatMap(({ fits }) => fits.map(({ version }) => version))));
  return [
    prose('data', commonText(analyses, returnsSentence)),
    prose(
      'estimation',
      `The conditional mean, conditional variance and distribution are estimated together by maximum likelihood (quasi-maximum likelihood under the normal), in Volbench ${versions}. ` +
        'A model’s name gives its news lags, then its variance lags, then the distribution of its standardised innovations, which has mean 0 and variance 1. The mean is a constant unless the name says otherwise. ' +
        'The variance recursion starts from the mean square of the residuals. Returns needed as lags are conditioned on, so that all the models of a security are scored on the same n returns. ' +
        commonText(analyses, ({ study }) => REGIONS[study.region]),
    ),
    ...typedEquationBlocks(analyses.flatMap(({ fits }) => fits)),
    prose('labels', labelKey(analyses)),
    prose(
      'criteria',
      'With k estimated parameters, AIC = −2 logLik + 2k, BIC = −2 logLik + k ln n and HQ = −2 logLik + 2k ln ln n. Smaller is better, and the likelihood keeps its constants. ' +
        `Models are ranked by ${CRITERION_NAMES[by]}. A degenerate fit is listed, but is never named the best. A grade weighs the data, the best fit and five tests of its residuals, held together at the 5% level by Holm’s method. Kurtosis is 3 for a normal.`,
    ),
    prose(
      'errors',
      `${ERROR_NAMES[errors]} are shown: ${ERROR_FORMS[errors]}. A parameter on a bound has none. P-values of estimates are two-sided, from the normal distribution.`,
    ),
    samplesTable(analyses),
  ];
}
