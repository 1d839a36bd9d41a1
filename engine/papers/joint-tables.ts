import type { ErrorKind } from '../../core/types.ts';
import { statusCell } from '../../present/fit-cells.ts';
import { fixed } from '../../present/format.ts';
import type { Cell, Column, NumberFormat, Row, Table } from '../../present/report.ts';
import { ERROR_NAMES } from '../../present/terms.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import { estimateCell, parameterCell, parametersOf, starsNote } from '../model/estimates.ts';
import type { StudyFit } from '../study/types.ts';

/** Tables with a column for each model, over several securities. */

export interface Security {
  name: string;
  fits: StudyFit[];
}

/** A row of a security's panel. */
export interface Line {
  title: Cell;
  cellOf(fit: EstimatedStudyFit): Cell;
  ruled?: boolean;
}

export const modelsOf = (securities: Security[]): string[] => [
  ...new Set(securities.flatMap(({ fits }) => fits.map(({ label }) => label))),
];

export const modelColumns = (models: string[], format: NumberFormat): Column[] =>
  models.map((title) => ({ title, format }));

function acrossModels({ fits }: Security, models: string[], cellOf: (fit: StudyFit) => Cell): Cell[] {
  return models.map((model) => {
    const fit = fits.find(({ label }) => label === model);
    return fit ? cellOf(fit) : null;
  });
}

function failedCell({ name }: Security, { label, notes }: StudyFit): Cell {
  return { value: null, why: `${label} failed on ${name}. ${notes[0].message}` };
}

/** A security's one row. It has no room to flag a degenerate fit, whose number is therefore withheld. */
export function securityCells(security: Security, models: string[], cellOf: Line['cellOf']): Cell[] {
  const cells = acrossModels(security, models, (fit) => {
    if (!isEstimated(fit)) return failedCell(security, fit);
    return fit.degenerate ? { value: null, why: `${fit.label} is degenerate on ${security.name}.` } : cellOf(fit);
  });
  return [security.name, ...cells];
}

/** A panel for each security, which ends with the status of its fits. */
export function panelTable(
  { id, title, rowTitle, notes = [] }: { id: string; title: string; rowTitle: string; notes?: string[] },
  securities: Security[],
  linesOf: (security: Security) => Line[],
): Table {
  const models = modelsOf(securities);
  const rows = securities.flatMap((security): Row[] => {
    const lines = linesOf(security).map(({ title, cellOf, ruled }): Row => {
      const cells = acrossModels(security, models, (fit) =>
        isEstimated(fit) ? cellOf(fit) : failedCell(security, fit),
      );
      return { cells: [title, ...cells], ...(ruled && { ruled }) };
    });
    const [first, ...rest] = [...lines, { cells: ['Status', ...acrossModels(security, models, statusCell)] }];
    return [{ ...first, heading: security.name }, ...rest];
  });
  const warned = securities.some(({ fits }) => fits.some(({ status }) => status === 'warning'));
  return {
    kind: 'table',
    id,
    title,
    columns: [{ title: rowTitle }, ...modelColumns(models, fixed(4))],
    rows,
    notes: [...notes, ...(warned ? ['The notes of a security’s ranking explain each status other than ok.'] : [])],
  };
}

/** Estimates with their standard errors, and then the lines of `more`. */
export function estimatePanels(
  { id, title, errors }: { id: string; title: string; errors: ErrorKind },
  securities: Security[],
  more: (security: Security) => Line[] = () => [],
): Table {
  const parametersIn = ({ fits }: Security): string[] => parametersOf(fits.filter(isEstimated));
  const notes = [`${ERROR_NAMES[errors]} are in parentheses. ${starsNote(securities.flatMap(parametersIn))}`];
  return panelTable({ id, title, rowTitle: 'Parameter', notes }, securities, (security) => [
    ...parametersIn(security).map(
      (name): Line => ({ title: parameterCell(name), cellOf: (fit) => estimateCell(fit, name, errors) }),
    ),
    ...more(security),
  ]);
}
