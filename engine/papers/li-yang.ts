import { squares } from '../../core/diagnostics/columns.ts';
import { regressorCorrelations } from '../../core/diagnostics/regressor.ts';
import { summarise, type VarianceLosses, varianceLosses } from '../../core/diagnostics/variance-checks.ts';
import { filterFit } from '../../core/estimation/filter.ts';
import { familyOf } from '../../core/spec/spec.ts';
import { persistenceCell } from '../../present/fit-cells.ts';
import { fixed, INTEGER, significant } from '../../present/format.ts';
import type { Cell, Table } from '../../present/report.ts';
import { returnUnit } from '../../present/units.ts';
import { bestOf } from '../diagnostics/tables/selection-steps.ts';
import { isEstimated } from '../model/estimated.ts';
import { stateFigures } from '../model/figures/states.ts';
import { scoreCells } from '../model/scores.ts';
import type { Analysis, StudyFit } from '../study/types.ts';
import { candidatesIn, isUsable, namesNote, ofFamily } from './candidates.ts';
import {
  estimatePanels,
  type Line,
  modelColumns,
  modelsOf,
  panelTable,
  type Security,
  securityCells,
} from './joint-tables.ts';
import { following, type Paper } from './paper.ts';

const TITLE = 'Li and Yang';
const table = (number: number): string => `Table ${number} of ${TITLE}`;

const NO_CORRELATION: Cell = { value: null, why: 'A correlation needs a regressor that varies.' };

function summaryTable(analyses: Analysis[]): Table {
  const rows = analyses.map(({ series, sample }) => {
    const { returns, regressor, regressorName = null } = sample;
    const { mean, deviation, skewness, kurtosis } = summarise(returns);
    const correlation = regressor && regressorCorrelations(squares(returns), returns, regressor).all.correlation;
    const moments = [mean, deviation, skewness, kurtosis];
    return {
      cells: [
        series.name,
        returnUnit(sample),
        returns.length,
        ...moments,
        regressorName,
        correlation ?? NO_CORRELATION,
      ],
    };
  });
  return following(table(1), {
    kind: 'table',
    id: 'li-yang-1',
    title: 'Summary statistics of the returns',
    columns: [
      { title: 'Security' },
      { title: 'Unit' },
      { title: 'n', format: INTEGER },
      ...['Mean', 'Deviation'].map((title) => ({ title, format: significant(3) })),
      ...['Skewness', 'Kurtosis'].map((title) => ({ title, format: fixed(3) })),
      { title: 'Regressor' },
      { title: 'Correlation', format: fixed(3) },
    ],
    rows,
    notes: ['The correlation is that of the squared return with the regressor one period earlier.'],
  });
}

function scoresTable(securities: Security[], losses: Map<StudyFit, VarianceLosses>): Table {
  const lossLine = (fits: StudyFit[], kind: keyof VarianceLosses): Line => {
    const lossOf = (fit: StudyFit): number => losses.get(fit)?.[kind] ?? Number.NaN;
    const [best] = fits.filter(isUsable).sort((a, b) => lossOf(a) - lossOf(b));
    return {
      title: kind.toUpperCase(),
      cellOf: (fit) => ({ value: lossOf(fit), format: significant(5), best: fits.length > 1 && fit === best }),
    };
  };
  const notes = [
    'MSE and MAE are those of the fitted variance against the squared residual, in sample. AIC and BIC have their usual scale, on which smaller is better, where the paper subtracts a penalty from the log-likelihood.',
    'Only stgarch has a mixture density, so part of its lead in likelihood may be fat tails and not the regressor.',
  ];
  const options = { id: 'li-yang-3', title: 'Fit of each specification', rowTitle: 'Statistic', notes };
  return following(
    table(3),
    panelTable(options, securities, ({ fits }) => [
      { title: 'k', cellOf: ({ k }) => ({ value: k, format: INTEGER }) },
      ...scoreCells(fits).filter(({ title }) => title !== 'HQ'),
      lossLine(fits, 'mse'),
      lossLine(fits, 'mae'),
    ]),
  );
}

function persistenceTable(securities: Security[]): Table {
  const models = modelsOf(
    securities.map(({ name, fits }) => ({ name, fits: fits.filter((fit) => familyOf(fit) !== 'constant') })),
  );
  return following(table(4), {
    kind: 'table',
    id: 'li-yang-4',
    title: 'Persistence in each specification',
    columns: [{ title: 'Security' }, ...modelColumns(models, fixed(4))],
    rows: securities.map((security) => ({ cells: securityCells(security, models, persistenceCell) })),
    notes: ['In their models this is α + β. It leaves out whatever memory the regressor itself has.'],
  });
}

export const liYang: Paper = {
  title: TITLE,
  async joint(analyses, { errors, pause }) {
    const securities: Security[] = [];
    const losses = new Map<StudyFit, VarianceLosses>();
    for (const analysis of analyses) {
      const fits = candidatesIn(analysis);
      for (const fit of fits.filter(isEstimated)) losses.set(fit, varianceLosses(filterFit(analysis.sample, fit)));
      securities.push({ name: analysis.series.name, fits });
      await pause();
    }
    const estimates = following(
      table(2),
      estimatePanels({ id: 'li-yang-2', title: 'Estimates of each specification', errors }, securities),
      'garch-x and threshold-x are their GARCH_N and TGARCH_N. Up and Down mean after a rise and after a fall, and a and b give the log odds of the high state. Each omega is a variance, and kappa and b are per unit of the regressor.',
      ...namesNote(analyses),
    );
    return [summaryTable(analyses), estimates, scoresTable(securities, losses), persistenceTable(securities)];
  },
  figures({ sample, fits }) {
    const fit = bestOf(ofFamily(fits.filter(isUsable), 'stgarch'), 'bic');
    return (fit ? stateFigures(sample, fit, filterFit(sample, fit)) : []).map((figure) =>
      following(`section 4.2 of ${TITLE}`, { ...figure, id: `li-yang-${figure.id}` }, `The model is ${fit?.label}.`),
    );
  },
};
