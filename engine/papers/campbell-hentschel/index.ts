import { isPeak, likelihoodRatio } from '../../../core/diagnostics/likelihood-ratio.ts';
import { momentsWithErrors } from '../../../core/diagnostics/moments.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { feedbackLambda } from '../../../core/models/feedback.ts';
import { familyOf } from '../../../core/spec/spec.ts';
import type { ErrorKind } from '../../../core/types.ts';
import { fixed, INTEGER } from '../../../present/format.ts';
import type { Block, Cell, Table } from '../../../present/report.ts';
import { ERROR_NAMES } from '../../../present/terms.ts';
import { returnUnit } from '../../../present/units.ts';
import { momentsTable } from '../../diagnostics/tables/moment-tables.ts';
import { bestOf } from '../../diagnostics/tables/selection-steps.ts';
import { STARS_NOTE, testCell } from '../../diagnostics/tables/test-tables.ts';
import { type EstimatedStudyFit, isEstimated } from '../../model/estimated.ts';
import { estimateCell, estimateFormat, parameterCell, parametersOf, starsNote } from '../../model/estimates.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { Analysis, StudyFit } from '../../study/types.ts';
import { candidatesIn, failureNotes, isUsable, namesNote, ofFamily, warningNotes } from '../candidates.ts';
import { following, leftOut, type Paper } from '../paper.ts';
import { periodSkewness, restrictedFigures } from './figures.ts';
import { importanceTable, specificationTable } from './importance.ts';
import { estimatedIn, FORMS, formOf, inPanels, isOneOfTheirs, type Panel, panelsOf, TITLE } from './panels.ts';

function returnsTable(sample: PreparedSample, fits: StudyFit[]): Table {
  const inMean = bestOf(ofFamily(fits.filter(isUsable), 'garch'), 'bic');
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
  const why = 'This stored fit has no standard error for λ. A refit gives one.';
  return estimateCell(fit, 'lambda', errors) ?? { value, format: estimateFormat(value), error: null, why };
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
      `${ERROR_NAMES[errors]} are in parentheses. ${starsNote([...names, 'lambda'])}`,
      `The three models are garch with the variance in its mean, feedback and feedback-free. Their γ is risk, and their GARCH(1,2) is our order (2,1).${scale}`,
      ...warningNotes(panels.flatMap(({ fits }) => fits)),
    ],
  });
}

function ratioCell(fits: StudyFit[], family: string): Cell {
  const [smaller, larger] = [family, 'feedback-free'].map((name) => ofFamily(fits, name).find(isUsable));
  const unconverged = [smaller, larger].find((fit) => fit && !isPeak(fit));
  if (unconverged)
    return { value: null, why: `The likelihood of ${unconverged.label} reached no maximum, so there is no test.` };
  const ratio = smaller && larger && likelihoodRatio(smaller, larger);
  if (!ratio || ratio.p === null) return { value: null, why: 'The test needs usable fits of both models.' };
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
      `${STARS_NOTE} The distribution is χ²(1) if the news has the fitted distribution. Between normal fits to fat-tailed returns the tests reject too often.`,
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
    return [
      ...opening,
      estimates,
      ratiosTable(panels),
      residualsTable(sample, panels),
      ...importanceTable(sample, panels),
      specificationTable(sample, panels),
    ];
  },
  async figures({ sample, fits }, options) {
    const usable = fits.filter(isUsable).filter(isOneOfTheirs);
    const [inMean, restricted] = ['garch', 'feedback'].map((family) => bestOf(ofFamily(usable, family), 'bic'));
    return [
      ...(inMean ? [periodSkewness(sample, inMean)] : []),
      ...(restricted
        ? await restrictedFigures(sample, restricted, options)
        : [leftOut('campbell-hentschel-figures', `Figures 2 to 8 of ${TITLE} need a usable fit of feedback.`)]),
    ];
  },
};
