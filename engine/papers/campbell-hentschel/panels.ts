import { familyOf } from '../../../core/spec/spec.ts';
import type { Row } from '../../../present/report.ts';
import { type EstimatedStudyFit, isEstimated } from '../../model/estimated.ts';
import type { StudyFit } from '../../study/types.ts';

export const TITLE = 'Campbell and Hentschel (1992)';

/** Their three models, by family. */
export const FORMS: Record<string, string> = { garch: 'λ = 0', feedback: 'λ restricted', 'feedback-free': 'λ free' };

/** The three forms of one order, distribution and mean. */
export interface Panel {
  heading: string;
  fits: StudyFit[];
}

export const isOneOfTheirs = (fit: StudyFit): boolean =>
  familyOf(fit) in FORMS && (familyOf(fit) !== 'garch' || fit.inMean === 'variance');

export function panelsOf(fits: StudyFit[]): Panel[] {
  const headingOf = ({ label }: StudyFit): string => label.replace(/^[^(]*/, 'Order ').replace(' variance-in-mean', '');
  return [...Map.groupBy(fits, headingOf)].map(([heading, members]) => ({ heading, fits: members }));
}

export const formOf = (fit: EstimatedStudyFit): string =>
  `${FORMS[familyOf(fit)]}${fit.degenerate ? ' (degenerate)' : ''}`;

/** Heads the first row of each panel, given one row for each fit that has estimates. */
export function inPanels(panels: Panel[], rows: Row[]): Row[] {
  const headings = panels.flatMap(({ heading, fits }) => fits.filter(isEstimated).map((_, i) => i === 0 && heading));
  return rows.map((row, index) => ({ ...row, ...(headings[index] && { heading: headings[index] }) }));
}

export const estimatedIn = (panels: Panel[]): EstimatedStudyFit[] =>
  panels.flatMap(({ fits }) => fits.filter(isEstimated));
