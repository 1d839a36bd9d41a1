import { filterFit } from '../../core/estimation/filter.ts';
import type { ErrorKind, Paths } from '../../core/types.ts';
import { fixed, INTEGER } from '../../present/format.ts';
import type { Block, Prose, Section, Table } from '../../present/report.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Analysis } from '../study/types.ts';
import type { EstimatedStudyFit } from './estimated.ts';
import { equationBlock, fitEstimates } from './estimates.ts';
import { componentFigures } from './figures/components.ts';
import { feedbackFigures } from './figures/feedback.ts';
import { memoryFigures } from './figures/memory.ts';
import { newsImpactFigure, transitionFigures } from './figures/news-impact.ts';
import { regimeBlocks } from './figures/regimes.ts';
import { distributionFigures, residualCorrelograms } from './figures/residuals.ts';
import { stateFigures } from './figures/states.ts';
import { volatilityFigure } from './figures/volatility.ts';
import { derivedTable } from './persistence.ts';
import { regressorLegend } from './regressors.ts';
import { scoreCells } from './scores.ts';

function scoresTable(fit: EstimatedStudyFit): Table {
  const scores = scoreCells([fit]);
  return {
    kind: 'table',
    id: 'scores',
    title: 'Likelihood and criteria',
    columns: [
      { title: 'Model' },
      { title: 'n', format: INTEGER },
      { title: 'k', format: INTEGER },
      ...scores.map(({ title }) => ({ title, format: fixed(2) })),
    ],
    rows: [{ cells: [fit.label, fit.n, fit.k, ...scores.map(({ cellOf }) => cellOf(fit))] }],
  };
}

function warnings({ notes, degenerate }: EstimatedStudyFit): Prose[] {
  return notes.map(({ message }, index) => ({
    kind: 'prose',
    id: `note-${index + 1}`,
    text: message,
    tone: degenerate ? 'bad' : 'warn',
  }));
}

const POSTERIOR: Prose = {
  kind: 'prose',
  id: 'posterior',
  tone: 'muted',
  text: 'The posterior is the probability of the high regime once that period’s return is known. Each return is drawn with its own regime’s variance, of which h is the expectation.',
};

/** One fit without pictures: its equations, warnings, estimates and what they imply. */
function fitSummary({ sample }: Analysis, fit: EstimatedStudyFit, errors: ErrorKind): Block[] {
  const equations = equationBlock(fit);
  const terms = regressorLegend(fit);
  const legend: Prose[] = equations.lines.some(({ latex }) => /\bx_/.test(latex))
    ? [{ kind: 'prose', id: 'regressor', tone: 'muted', text: `The regressor x is “${sample.regressorName}”.` }]
    : [];
  return [
    equations,
    ...legend,
    ...('stayHigh' in fit.params ? [POSTERIOR] : []),
    ...(terms ? [{ kind: 'prose', id: 'regressors', tone: 'muted', text: terms } as const] : []),
    ...warnings(fit),
    fitEstimates(fit, errors),
    derivedTable(fit, sample),
    scoresTable(fit),
  ];
}

/** The pictures that only some models have. */
export function ownFigures(sample: PreparedSample, fit: EstimatedStudyFit, paths: Paths): Block[] {
  return [
    ...transitionFigures(sample, fit),
    ...stateFigures(sample, fit, paths),
    ...regimeBlocks(sample, fit, paths),
    ...componentFigures(sample, fit, paths),
    ...memoryFigures(sample, fit),
    ...feedbackFigures(sample, fit, paths),
  ];
}

export function modelSections(analysis: Analysis, fit: EstimatedStudyFit, errors: ErrorKind): Section[] {
  const { sample } = analysis;
  const paths = filterFit(sample, fit);
  const sections: Section[] = [
    { id: 'estimates', title: 'Equation and estimates', blocks: fitSummary(analysis, fit, errors) },
    {
      id: 'volatility',
      title: 'Volatility',
      blocks: [volatilityFigure(sample, fit, paths), newsImpactFigure(sample, [fit])],
    },
    { id: 'own-pictures', title: 'Inside the model', blocks: ownFigures(sample, fit, paths) },
    {
      id: 'residual-pictures',
      title: 'Standardised residuals',
      blocks: [...distributionFigures(fit, paths), ...residualCorrelograms(fit, paths)],
    },
  ];
  return sections.filter(({ blocks }) => blocks.length > 0);
}
