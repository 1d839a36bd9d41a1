import { equalAcross, type SamplePart } from '../../../core/diagnostics/sub-samples.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import { estimatesOf } from '../../../core/spec/estimates.ts';
import { specLabel } from '../../../core/spec/spec.ts';
import type { EstimatedFit, Fit } from '../../../core/types.ts';
import { fixed, formatDate, INTEGER, P_VALUE, significant } from '../../../present/format.ts';
import type { Cell, Column, NumberFormat, Row, Section, Table } from '../../../present/report.ts';
import { parameterCellIn } from '../../model/estimates.ts';

/** The same models, in the same order, on one span of the sample. */
export interface FittedPart extends Pick<SamplePart, 'start' | 'end'> {
  fits: Fit[];
}

const DERIVED: [title: string, key: 'n' | 'logLik' | 'persistence' | 'halfLife' | 'asymmetry', format: NumberFormat][] =
  [
    ['Persistence', 'persistence', fixed(4)],
    ['Half-life', 'halfLife', fixed(1)],
    ['Asymmetry', 'asymmetry', fixed(2)],
    ['Log-likelihood', 'logLik', fixed(2)],
    ['Returns', 'n', INTEGER],
  ];

function spanOf({ start, end }: FittedPart, dates: Float64Array | null): string {
  return dates ? `${formatDate(dates[start])} to ${formatDate(dates[end - 1])}` : `Returns ${start + 1} to ${end}`;
}

function cellOf(fit: Fit, ofEstimated: (fit: EstimatedFit) => Cell): Cell {
  return fit.status === 'failed' ? { value: null, why: fit.notes[0].message } : ofEstimated(fit);
}

function equalityCell(name: string, fits: Fit[]): Cell {
  const test = equalAcross(fits, name);
  if (!test) return { value: null, why: 'A part is degenerate, or has no standard error for this parameter.' };
  return { value: test.p, ...(test.p < 0.05 && { tone: 'warn' }) };
}

function modelTable(model: number, whole: Fit, parts: Fit[], columns: Column[], spans: string[]): Table {
  const fits = [whole, ...parts];
  const names = whole.status === 'failed' ? [] : Object.keys(estimatesOf(whole));
  const estimates = names.map((name): Row => {
    const cells = fits.map((fit) =>
      cellOf(fit, (found) => ({ value: estimatesOf(found)[name] ?? null, error: found.se.sandwich[name] ?? null })),
    );
    return { cells: [parameterCellIn([whole], name), ...cells, equalityCell(name, parts)] };
  });
  const derived = DERIVED.map(([title, key, format]): Row => {
    const cells = fits.map((fit) => cellOf(fit, (found) => ({ value: found[key], format, why: found.missing[key] })));
    return { cells: [title, ...cells, null] };
  });
  const warnings = parts.flatMap((fit, i) =>
    fit.status === 'warning' ? [`${spans[i]}: ${fit.notes.map(({ message }) => message).join(' ')}`] : [],
  );
  return {
    kind: 'table',
    id: `sub-samples-${model + 1}`,
    title: `${specLabel(whole)} on each part`,
    columns: [{ title: 'Parameter' }, ...columns, { title: 'Equal, p', format: P_VALUE }],
    rows: [...estimates, ...derived],
    notes: [
      'Sandwich standard errors are in parentheses. The last column is Wald’s test that the parameter is the same in every part.',
      ...warnings,
    ],
  };
}

function rankingTable(samples: Fit[][], columns: Column[]): Table {
  const rankings = samples.map((fits) => rankFits(fits, 'bic'));
  const rows = samples[0].map((whole, model): Row => {
    const cells = samples.map((fits, part): Cell => {
      const fit = fits[model];
      const { delta = null, best } = rankings[part].find((row) => row.fit === fit) ?? {};
      return delta === null ? { value: null, why: fit.notes[0]?.message } : { value: delta, format: fixed(1), best };
    });
    return { cells: [specLabel(whole), ...cells] };
  });
  return {
    kind: 'table',
    id: 'sub-sample-ranking',
    title: 'BIC above the best model of each part',
    columns: [{ title: 'Model' }, ...columns],
    rows,
  };
}

export function subSampleSections(whole: Fit[], parts: FittedPart[], dates: Float64Array | null): Section[] {
  const spans = parts.map((part) => spanOf(part, dates));
  const columns = ['Whole sample', ...spans].map((title) => ({ title, format: significant(4) }));
  const models = whole.map((fit, model) =>
    modelTable(
      model,
      fit,
      parts.map(({ fits }) => fits[model]),
      columns,
      spans,
    ),
  );
  const ranking = whole.length > 1 ? [rankingTable([whole, ...parts.map(({ fits }) => fits)], columns)] : [];
  return [{ id: 'sub-samples', title: 'Sub-samples', blocks: [...ranking, ...models] }];
}
