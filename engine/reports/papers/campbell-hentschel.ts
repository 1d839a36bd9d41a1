import { isPeak, likelihoodRatio } from '../../../core/diagnostics/likelihood-ratio.ts';
import { momentsByPeriod, momentsWithErrors, suitablePeriod } from '../../../core/diagnostics/moments.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { feedbackLambda } from '../../../core/models/feedback.ts';
import { familyOf } from '../../../core/spec.ts';
import type { ErrorKind, Paths } from '../../../core/types.ts';
import { fixed, formatNumber, INTEGER, significant } from '../../../present/format.ts';
import type { Block, Cell, Figure, Row, Table, Trace } from '../../../present/report.ts';
import type { Analysis, PreparedSample, StudyFit } from '../../types.ts';
import { momentsTable } from '../diagnostics/moment-tables.ts';
import { bestOf } from '../diagnostics/selection-steps.ts';
import { STARS_NOTE, testCell } from '../diagnostics/test-tables.ts';
import { estimateCell, estimateFormat, parameterCell, parametersOf, starsNote } from '../estimates.ts';
import { evenlySpaced, modelLine, plot, timeline } from '../figures/axes.ts';
import { feedbackFigures } from '../figures/feedback.ts';
import { ERROR_NAMES, type EstimatedStudyFit, isEstimated, returnUnit } from '../words.ts';
import { candidatesIn, failureNotes, isSound, namesNote, ofFamily, warningNotes } from './candidates.ts';
import { following, leftOut, type Paper } from './paper.ts';

const TITLE = 'Campbell and Hentschel (1992)';
const NORMAL_95 = 1.959964;

/** Their three models, by family. */
const FORMS: Record<string, string> = { garch: 'λ = 0', feedback: 'λ restricted', 'feedback-free': 'λ free' };

/** Their figures that the feedback model's own pictures follow. */
const OWN_FIGURES: Record<string, string> = {
  'volatility-discount': 'Figures 4 and 7',
  'conditional-skewness': 'Figure 5',
  'excess-variance': 'equation 2.15',
  'excess-kurtosis': 'equation 2.17',
};

const DISCOUNT_NOTE =
  'This is their equation 2.9 in full. Their figures seem to leave out its constant, and lie lower.';

/** The three forms of one order, distribution and mean. */
interface Panel {
  heading: string;
  fits: StudyFit[];
}

const isOneOfTheirs = (fit: StudyFit): boolean =>
  familyOf(fit) in FORMS && (familyOf(fit) !== 'garch' || fit.inMean === 'variance');

function panelsOf(fits: StudyFit[]): Panel[] {
  const headingOf = ({ label }: StudyFit): string => label.replace(/^[^(]*/, 'Order ').replace(' variance-in-mean', '');
  return [...Map.groupBy(fits, headingOf)].map(([heading, members]) => ({ heading, fits: members }));
}

const formOf = (fit: EstimatedStudyFit): string => `${FORMS[familyOf(fit)]}${fit.degenerate ? ' (degenerate)' : ''}`;

/** Heads the first row of each panel, given one row for each fit that has estimates. */
function inPanels(panels: Panel[], rows: Row[]): Row[] {
  const headings = panels.flatMap(({ heading, fits }) => fits.filter(isEstimated).map((_, i) => i === 0 && heading));
  return rows.map((row, index) => ({ ...row, ...(headings[index] && { heading: headings[index] }) }));
}

const estimatedIn = (panels: Panel[]): EstimatedStudyFit[] => panels.flatMap(({ fits }) => fits.filter(isEstimated));

function returnsTable(sample: PreparedSample, fits: StudyFit[]): Table {
  const inMean = bestOf(ofFamily(fits.filter(isSound), 'garch'), 'bic');
  const options = { id: 'campbell-hentschel-1', title: 'Moments of the returns', rowTitle: 'Series' };
  const rowOf = (label: string, values: Float64Array, of: 'returns' | 'residuals'): Table =>
    momentsTable([{ label, estimates: momentsWithErrors(values) }], { ...options, of });
  const table = rowOf(`Returns (${returnUnit(sample)})`, sample.returns, 'returns');
  const residuals =
    inMean && rowOf(`Residuals of ${inMean.label}`, filterFit(sample, inMean).standardised, 'residuals');
  return following(
    `Table 1 of ${TITLE}`,
    { ...table, rows: [...table.rows, ...(residuals?.rows ?? [])] },
    'The residuals are standardised, so their variance is compared with 1. The paper prints the kurtosis less 3.',
  );
}

function lambdaCell(fit: EstimatedStudyFit, errors: ErrorKind): Cell {
  if (familyOf(fit) === 'garch') return 0;
  const value = feedbackLambda(fit);
  return estimateCell(fit, 'lambda', errors) ?? { value, format: estimateFormat(value) };
}

function estimatesTable({ unit }: PreparedSample, panels: Panel[], errors: ErrorKind): Table {
  const fits = estimatedIn(panels);
  const names = parametersOf(fits).filter((name) => name !== 'lambda');
  const rows = fits.map((fit) => ({
    cells: [formOf(fit), ...names.map((name) => estimateCell(fit, name, errors)), lambdaCell(fit, errors), fit.logLik],
  }));
  const parameters = [...names, 'lambda'].map(parameterCell);
  const scale =
    unit === 'percent' ? ' The paper’s returns are decimals: for its units multiply risk and λ by 100.' : '';
  return following(`Table 2 of ${TITLE}`, {
    kind: 'table',
    id: 'campbell-hentschel-2',
    title: 'Estimates without and with volatility feedback',
    columns: [
      { title: 'Model' },
      ...parameters.map(({ text, latex }) => ({ title: text, latex, format: fixed(4) })),
      { title: 'logLik', format: fixed(2) },
    ],
    rows: inPanels(panels, rows),
    notes: [
      `${ERROR_NAMES[errors]} are in parentheses. ${starsNote(names)}`,
      `The three models are garch with the variance in its mean, feedback and feedback-free. The restricted λ follows from the other estimates, and is shown without an error. Their γ is risk, and their GARCH(1,2) is our order (2,1).${scale}`,
      ...warningNotes(panels.flatMap(({ fits }) => fits)),
    ],
  });
}

function ratioCell(fits: StudyFit[], family: string): Cell {
  const [smaller, larger] = [family, 'feedback-free'].map((name) => ofFamily(fits, name).find(isSound));
  const climbing = [smaller, larger].find((fit) => fit && !isPeak(fit));
  if (climbing)
    return { value: null, why: `The likelihood of ${climbing.label} reached no peak, so there is no test.` };
  const ratio = smaller && larger && likelihoodRatio(smaller, larger);
  if (!ratio || ratio.p === null) return { value: null, why: 'The test needs sound fits of both models.' };
  return testCell({ ...ratio, p: ratio.p });
}

function ratiosTable(panels: Panel[]): Table {
  const nulls = ['garch', 'feedback'];
  return following(`Table 3 of ${TITLE}`, {
    kind: 'table',
    id: 'campbell-hentschel-3',
    title: 'Likelihood-ratio tests against a free λ',
    columns: [
      { title: 'Models' },
      { title: 'n', format: INTEGER },
      ...nulls.map((family) => ({ title: FORMS[family], format: fixed(2), group: 'Null hypothesis' })),
    ],
    rows: panels.map(({ heading, fits }) => ({
      cells: [heading, fits[0].n, ...nulls.map((family) => ratioCell(fits, family))],
    })),
    notes: [
      `${STARS_NOTE} The law is χ²(1) if the news has the fitted distribution. Between normal fits to fat-tailed returns the tests reject too often.`,
    ],
  });
}

function residualsTable(sample: PreparedSample, panels: Panel[]): Table {
  const entries = estimatedIn(panels).map((fit) => ({
    label: formOf(fit),
    estimates: momentsWithErrors(filterFit(sample, fit).standardised),
  }));
  const title = 'Moments of the standardised news';
  const table = momentsTable(entries, { id: 'campbell-hentschel-4', title, rowTitle: 'Model', of: 'residuals' });
  const failures = failureNotes(panels.flatMap(({ fits }) => fits));
  return following(`Table 4 of ${TITLE}`, { ...table, rows: inPanels(panels, table.rows) }, ...failures);
}

function excessReturnsWarning({ series, study }: Analysis): Block[] {
  if (series.kind !== 'price' || study.sample.excessOver) return [];
  const text = 'The model is one of excess returns, and no risk-free rate was taken from these, so mu includes it.';
  return [{ kind: 'prose', id: 'campbell-hentschel-excess', text, tone: 'warn' }];
}

function periodSkewness(sample: PreparedSample, fit: EstimatedStudyFit): Block {
  const [id, source] = ['campbell-hentschel-skewness', `Figure 1 of ${TITLE}`];
  const dates = sample.dates?.subarray(fit.condition);
  if (!dates) return leftOut(id, `${source} needs dates, and the series has none.`);
  const period = suitablePeriod(dates);
  const periods = momentsByPeriod(filterFit(sample, fit).standardised, dates, period);
  if (periods.length < 2) return leftOut(id, `${source} needs at least two ${period}s.`);
  const x = periods.map(({ firstYear }) => Date.UTC(firstYear, 0));
  const bound = (sign: number): Trace => {
    const y = periods.map(({ errors }) => sign * NORMAL_95 * errors.skewness);
    return { name: '', mark: 'dashed', x, y, colour: 'guide' };
  };
  const skewness = periods.map(({ moments }) => moments.skewness);
  const notes = [`Of the standardised residuals of ${fit.label}. Under normality 95% lie within the dashes.`];
  return following(
    source,
    plot(
      { id, title: `Skewness within each ${period}`, notes },
      { label: `Start of the ${period}`, scale: 'time' },
      { label: 'Skewness' },
      [modelLine(fit.label, x, skewness), bound(1), bound(-1)],
    ),
  );
}

/** The unexpected return η − λ(η² − h), at the sample's middle and highest variances. */
function newsFigures(sample: PreparedSample, fit: EstimatedStudyFit, { variances }: Paths): Figure[] {
  const lambda = feedbackLambda(fit);
  const sorted = variances.toSorted();
  const levels = { usual: sorted[sorted.length >> 1], high: sorted[sorted.length - 1] };
  const unit = returnUnit(sample);
  return Object.entries(levels).map(([level, variance]) => {
    const deviation = Math.sqrt(variance);
    const x = evenlySpaced(-3 * deviation, 3 * deviation);
    const y = x.map((news) => news - lambda * (news * news - variance));
    const note = `The deviation of the news is at its ${level === 'high' ? 'highest' : 'median'}, ${formatNumber(deviation, significant(3))}.`;
    const title = `Return and news at ${level} volatility`;
    const figure = plot(
      { id: `campbell-hentschel-news-${level}`, title, width: 'half', notes: [note] },
      { label: `News (${unit})` },
      { label: `Unexpected return (${unit})` },
      [modelLine(fit.label, x, y), { name: 'No feedback', mark: 'dashed', x, y: x, colour: 'guide' }],
    );
    return following(`Figure 2 of ${TITLE}`, figure);
  });
}

function restrictedFigures(sample: PreparedSample, fit: EstimatedStudyFit): Block[] {
  const paths = filterFit(sample, fit);
  const { axis, x } = timeline(sample, fit.condition);
  const deviation = plot(
    { id: 'campbell-hentschel-deviation', title: 'Conditional deviation of the news' },
    axis,
    { label: `Per period (${returnUnit(sample)})`, min: 0 },
    [modelLine(fit.label, x, paths.variances.map(Math.sqrt))],
  );
  const model = `The model is ${fit.label}.`;
  const own = feedbackFigures(sample, fit, paths).map((block) => {
    const renamed = { ...block, id: `campbell-hentschel-${block.id}` };
    const notes = block.id === 'volatility-discount' ? [model, DISCOUNT_NOTE] : [model];
    return renamed.kind === 'figure' ? following(`${OWN_FIGURES[block.id]} of ${TITLE}`, renamed, ...notes) : renamed;
  });
  return [...newsFigures(sample, fit, paths), following(`Figures 3 and 6 of ${TITLE}`, deviation, model), ...own];
}

export const campbellHentschel: Paper = {
  title: TITLE,
  tables(analysis, { errors }) {
    const { sample } = analysis;
    const fits = candidatesIn(analysis).filter(isOneOfTheirs);
    const panels = panelsOf(fits);
    const opening = [...excessReturnsWarning(analysis), returnsTable(sample, fits)];
    if (!fits.some(isEstimated)) {
      const text = `Tables 2 to 4 of ${TITLE} need estimates of garch in mean, feedback or feedback-free.`;
      return [...opening, leftOut('campbell-hentschel-2', [text, ...failureNotes(fits)].join(' '))];
    }
    const estimates = estimatesTable(sample, panels, errors);
    estimates.notes?.push(...namesNote([analysis]));
    return [...opening, estimates, ratiosTable(panels), residualsTable(sample, panels)];
  },
  figures({ sample, fits }) {
    const sound = fits.filter(isSound).filter(isOneOfTheirs);
    const [inMean, restricted] = ['garch', 'feedback'].map((family) => bestOf(ofFamily(sound, family), 'bic'));
    return [
      ...(inMean ? [periodSkewness(sample, inMean)] : []),
      ...(restricted
        ? restrictedFigures(sample, restricted)
        : [leftOut('campbell-hentschel-figures', `Figures 2 to 7 of ${TITLE} need a sound fit of feedback.`)]),
    ];
  },
};
