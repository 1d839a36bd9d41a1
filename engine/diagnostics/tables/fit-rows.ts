import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import { fitTests } from '../../../core/diagnostics/index.ts';
import { momentsWithErrors } from '../../../core/diagnostics/moments.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { parameterLatex } from '../../../core/spec/equation.ts';
import type { ErrorKind } from '../../../core/types.ts';
import { fixed, formatList } from '../../../present/format.ts';
import type { Table } from '../../../present/report.ts';
import { ERROR_NAMES } from '../../../present/terms.ts';
import { estimateCell, parametersOf, starsNote } from '../../model/estimates.ts';
import { type FitRow, flaggedLabel, nameCells, nameColumns, titleFor } from '../../model/fit-names.ts';
import { momentsTable } from './moment-tables.ts';
import { STARS_NOTE, testCell } from './test-tables.ts';

/** Tables with a row for each fit: the models of one security, or the best models of many. */

const REPORTED_TESTS = [
  { id: 'richardson-smith', title: 'Mean' },
  { id: 'ljung-box-squares', title: 'Squares', group: 'Clustering' },
  { id: 'arch-lm', title: 'ARCH', group: 'Clustering' },
  { id: 'sign-bias-robust', title: 'Sign', group: 'Asymmetry' },
  { id: 'joint-bias', title: 'Joint', group: 'Asymmetry' },
  { id: 'goodness-of-fit', title: 'Dist.' },
  { id: 'nyblom', title: 'Stability' },
];

export function estimateRows(rows: FitRow[], errors: ErrorKind): Table {
  const names = parametersOf(rows.map(({ fit }) => fit));
  return {
    kind: 'table',
    id: 'estimates',
    title: titleFor(rows, 'Estimates'),
    columns: [
      ...nameColumns(rows),
      ...names.map((title) => ({ title, latex: parameterLatex(title), format: fixed(4) })),
    ],
    rows: rows.map((row) => ({
      cells: [...nameCells(row), ...names.map((name) => estimateCell(row.fit, name, errors))],
    })),
    notes: [
      `${ERROR_NAMES[errors]} are in parentheses. ${starsNote(
        names,
        rows.map(({ fit }) => fit),
      )} A parameter’s meaning depends on its model.`,
    ],
  };
}

/** `pause` comes between fits, since a long table takes seconds. */
export async function diagnosticRows(rows: FitRow[], pause: () => Promise<void>): Promise<Table> {
  const lines: Table['rows'] = [];
  for (const row of rows) {
    const tests = fitTests(row.sample, row.fit, row.lags);
    lines.push({ cells: [...nameCells(row), ...REPORTED_TESTS.map(({ id }) => testCell(tests[id]))] });
    await pause();
  }
  const key = REPORTED_TESTS.map(({ id, title }) => `${title}: ${testInfo(id).title}`).join('. ');
  const lags = formatList([...new Set(rows.map((row) => String(row.lags)))]);
  return {
    kind: 'table',
    id: 'diagnostics',
    title: titleFor(rows, 'Tests on the standardised residuals'),
    columns: [...nameColumns(rows), ...REPORTED_TESTS.map(({ title, group }) => ({ title, group, format: fixed(2) }))],
    rows: lines,
    notes: [
      `${STARS_NOTE} Each test stands alone here, so some reject by chance. The grade allows for their number.`,
      `${key}. Lags, where a test has them: ${lags}.`,
    ],
  };
}

export function momentRows(rows: FitRow[]): Table {
  const entries = rows.map(({ security, fit, sample }) => ({
    label: security ?? flaggedLabel(fit),
    estimates: momentsWithErrors(filterFit(sample, fit).standardised),
  }));
  const title = titleFor(rows, 'Moments of the standardised residuals');
  return momentsTable(entries, { id: 'moments', title, rowTitle: nameColumns(rows)[0].title, of: 'residuals' });
}
