import { fitTests } from '../../core/diagnostics/index.ts';
import { nestedPairs } from '../../core/diagnostics/likelihood-ratio.ts';
import { filterFit } from '../../core/estimation/filter.ts';
import { familyOf } from '../../core/spec/spec.ts';
import { specTitle } from '../../core/spec/title.ts';
import type { Criterion, ErrorKind, Paths } from '../../core/types.ts';
import { reasonsTables } from '../../present/assessment.ts';
import { followsPaper } from '../../present/detail.ts';
import type { PresetName } from '../../present/presets.ts';
import type { Block, Section } from '../../present/report.ts';
import { conclusion } from '../assessment/conclusion.ts';
import type { Assessment } from '../assessment/types.ts';
import { backtestPart } from '../backtest/report-part.ts';
import { dotPlot, leadMap, otherMaps, persistenceDots, type Standings } from '../compare/sections.ts';
import { bestModelsTable, winnersSentence, winsTables } from '../compare/wins.ts';
import { fitDiagnosticSections } from '../diagnostics/tables/fit-diagnostics.ts';
import { diagnosticRows, estimateRows, momentRows } from '../diagnostics/tables/fit-rows.ts';
import { likelihoodRatioTable } from '../diagnostics/tables/likelihood-ratios.ts';
import { forecastPart } from '../forecast/report-part.ts';
import { equationBlock, estimatesTable } from '../model/estimates.ts';
import { newsImpactFigure } from '../model/figures/news-impact.ts';
import { distributionFigures, residualCorrelograms } from '../model/figures/residuals.ts';
import { volatilityFigure } from '../model/figures/volatility.ts';
import type { FitRow } from '../model/fit-names.ts';
import { persistenceTable } from '../model/persistence.ts';
import { ownFigures } from '../model/sections.ts';
import { jointSections, paperFigures, paperTables } from '../papers/index.ts';
import { riskSections } from '../risk/report-part.ts';
import type { Context } from '../runtime/context.ts';
import { rankingTable } from '../study/tables/ranking.ts';
import type { Analysis } from '../study/types.ts';
import type { ReportPart } from './api.ts';
import { contendersTable, toTop } from './contenders.ts';
import { carriedForward, outlookBlocks, portfolioOutlook } from './in-use.ts';
import { methodsNote } from './methods.ts';
import { fullName, inFull } from './names.ts';
import { namedBests, type Subject } from './subject.ts';

/** The whole report. */
export interface Scope {
  subjects: Subject[];
  analyses: Analysis[];
  standings: (Standings & { assessment: Assessment })[];
  /** The model that the report speaks of, for each security that has one. */
  bests: FitRow[];
  by: Criterion;
  errors: ErrorKind;
  /** How many of a security's models are listed. All where absent. */
  top?: number;
  preset?: PresetName;
  context: Context;
  /** Lets other calls, and a cancel, through. */
  pause(): Promise<void>;
}

type Blocks = Block[] | Promise<Block[]>;

export interface Part extends ReportPart {
  /** For each security. */
  series?(subject: Subject, scope: Scope): Blocks;
  /** Stands in for `series` in a brief report or a summary. */
  brief?(scope: Scope): Blocks;
  /** Where there are several securities. */
  across?(scope: Scope): Blocks;
  /** Sections of its own, at the end. */
  sections?(scope: Scope): Section[] | Promise<Section[]>;
}

const MOST_CURVES = 6;

/** Tables with a row a fit: every model of one security, or in brief the best model of each. */
function perFit(tableOf: (rows: FitRow[], scope: Scope) => Block | Promise<Block>): Pick<Part, 'series' | 'brief'> {
  const blocks = async (rows: FitRow[], scope: Scope): Promise<Block[]> =>
    rows.length ? [await tableOf(rows, scope)] : [];
  return { series: ({ rows }, scope) => blocks(rows, scope), brief: (scope) => blocks(scope.bests, scope) };
}

/** Exhibits of a security's best model, which say what model that is. */
function ofBest(blocksOf: (best: FitRow, paths: Paths) => Block[]): Part['series'] {
  return ({ best }) => {
    if (!best) return [];
    return blocksOf(best, filterFit(best.sample, best.fit)).map((block) =>
      'title' in block ? { ...block, title: `${block.title}, ${specTitle(best.fit)}` } : block,
    );
  };
}

function estimateBlocks({ rows, best }: Subject, { errors }: Scope): Block[] {
  const lead: Block[] = best
    ? [
        {
          kind: 'prose',
          id: 'best-model',
          text: `The ${best.inUse ? 'model in use' : 'best model'}, ${fullName(best.fit)}, is:`,
        },
        equationBlock(best.fit),
      ]
    : [];
  return rows.length
    ? [
        ...lead,
        estimatesTable(
          rows.map(({ fit }) => fit),
          errors,
        ),
      ]
    : [];
}

function newsImpactBlocks({ analysis, rows }: Subject): Block[] {
  const usable = rows.map(({ fit }) => fit).filter((fit) => !fit.degenerate);
  const leaders = [...Map.groupBy(usable, familyOf).values()].map(([fit]) => fit).slice(0, MOST_CURVES);
  return leaders.length ? [newsImpactFigure(analysis.sample, leaders)] : [];
}

function nestedTestBlocks({ rows }: Subject): Block[] {
  const pairs = nestedPairs(rows.map(({ fit }) => fit));
  return pairs.length ? [likelihoodRatioTable(pairs)] : [];
}

function everyTest({ sample, fit, lags }: FitRow): Block[] {
  const sections = fitDiagnosticSections(sample, fit, fitTests(sample, fit, lags), lags);
  return sections.filter(({ id }) => id !== 'residuals').flatMap(({ blocks }) => blocks);
}

async function jointPaperTables(scope: Scope): Promise<Block[]> {
  const analyses = scope.analyses.filter(({ study }) => followsPaper(study));
  return (await jointSections(analyses, scope)).flatMap(({ blocks }) => blocks);
}

function conclusionProse({ analysis, winnerAssessment }: Subject, { by }: Scope): Block {
  return { kind: 'prose', id: 'conclusion', text: conclusion(analysis, by, winnerAssessment) };
}

/** The reservations on the models that the report speaks of. */
const reservations = ({ subjects }: Scope): Block[] =>
  reasonsTables(
    subjects.map(({ analysis, assessment }) => ({ name: analysis.series.name, assessment })),
    'document',
  );

const carriedForecastPart: Pick<Part, 'series' | 'brief'> = {
  async series(subject, scope) {
    const { best } = subject;
    if (!best) return [];
    const blocks = (await forecastPart.series?.(await carriedForward(subject, scope.context), scope)) ?? [];
    return blocks.map((block) => inFull(block, best.fit));
  },
  async brief(scope) {
    const carried = await Promise.all(scope.subjects.map((subject) => carriedForward(subject, scope.context)));
    const analyses = carried.map(({ analysis }) => analysis);
    return forecastPart.brief?.({ ...scope, analyses, bests: namedBests(carried) }) ?? [];
  },
};

/** A preset promises a backtest, so it says where there is none. */
function orNoBacktest(blocks: Block[], { preset }: Scope): Block[] {
  const text = 'No out-of-sample backtest is stored, so the models are compared in sample only.';
  return blocks.length === 0 && preset ? [{ kind: 'prose', id: 'no-backtest', text }] : blocks;
}

const storedBacktestPart: Pick<Part, 'series' | 'brief'> = {
  async series(subject, scope) {
    const blocks = (await backtestPart.series?.(subject, scope)) ?? [];
    return orNoBacktest(
      blocks.map((block) => toTop(block, subject, scope.top)),
      scope,
    );
  },
  async brief(scope) {
    // Its table sets the winner in sample against the winner out of sample.
    const bests = scope.subjects.flatMap(({ winner }) => winner ?? []);
    return orNoBacktest((await backtestPart.brief?.({ ...scope, bests })) ?? [], scope);
  },
};

const table = (id: string, title: string, byDefault: boolean): ReportPart => ({ id, title, kind: 'table', byDefault });
const figure = (id: string, title: string, byDefault: boolean): ReportPart => ({
  id,
  title,
  kind: 'figure',
  byDefault,
});

/** All that a report can hold, in the order in which it is printed. */
export const PARTS: Part[] = [
  { ...table('summary', 'Summary', false), series: outlookBlocks, across: portfolioOutlook },
  {
    ...table('contenders', 'Contenders', false),
    series: (subject, scope) => [
      conclusionProse(subject, scope),
      ...(subject.rows.length > 0 ? [contendersTable(subject, scope.by, scope.top)] : []),
    ],
    across: ({ standings, by }) => [winnersSentence(standings, by), bestModelsTable(standings, by)],
  },
  {
    ...table('ranking', 'Ranking', true),
    series: (subject, scope) => [
      conclusionProse(subject, scope),
      toTop(rankingTable(subject.analysis, scope.by, { glance: false }), subject, scope.top),
    ],
    across: (scope) => [
      winnersSentence(scope.standings, scope.by),
      bestModelsTable(scope.standings, scope.by),
      ...winsTables(scope.standings, scope.by),
      ...reservations(scope),
    ],
  },
  {
    ...table('paper', 'The paper’s tables', true),
    // The standard study's tables are the parts below.
    series: ({ analysis }, scope) =>
      followsPaper(analysis.study) ? paperTables(analysis, scope, scope.analyses.length === 1) : [],
    across: jointPaperTables,
  },
  {
    ...figure('paper-figures', 'The paper’s figures', true),
    series: ({ analysis }, scope) => paperFigures(analysis, scope),
    brief: () => [],
  },
  {
    ...figure('criterion-map', 'Heat map of the ranking', true),
    across: ({ standings, by }) => [leadMap(standings, by)],
  },
  {
    ...figure('volatility', 'Fitted volatility', true),
    series: ofBest(({ sample, fit }, paths) => [volatilityFigure(sample, fit, paths)]),
  },
  {
    ...table('estimates', 'Estimates', true),
    ...perFit((rows, { errors }) => estimateRows(rows, errors)),
    series: estimateBlocks,
  },
  { ...table('diagnostics', 'Diagnostics', true), ...perFit((rows, { pause }) => diagnosticRows(rows, pause)) },
  { ...table('moments', 'Residual moments', true), ...perFit(momentRows) },
  { ...table('persistence', 'Persistence', true), ...perFit(persistenceTable) },
  {
    ...figure('persistence-plot', 'Persistence across securities', true),
    across: ({ standings }) => [persistenceDots(standings)],
  },
  {
    ...figure('news-impact', 'News impact', true),
    series: newsImpactBlocks,
    brief: ({ standings }) => [
      dotPlot(
        standings,
        'asymmetry',
        'Asymmetry',
        'The leverage effect: the conditional variance after a fall of two standard deviations over that after an equal rise.',
      ),
    ],
  },
  {
    ...figure('model-figures', 'Transitions, states and feedback', true),
    series: ofBest(({ sample, fit }, paths) => ownFigures(sample, fit, paths)),
  },
  {
    ...figure('distribution', 'QQ plot and density', false),
    series: ofBest(({ fit }, paths) => distributionFigures(fit, paths)),
  },
  {
    ...figure('correlograms', 'Residual correlograms', false),
    series: ofBest(({ fit }, paths) => residualCorrelograms(fit, paths)),
  },
  {
    ...figure('heat-maps', 'Heat maps of persistence, moments and tests', false),
    across: ({ standings }) => otherMaps(standings),
  },
  { ...table('all-tests', 'Every test of the best model', false), series: ofBest(everyTest) },
  { ...table('nested-tests', 'Likelihood-ratio tests', false), series: nestedTestBlocks },
  { ...table('forecast', 'Forecast and value at risk', false), ...carriedForecastPart },
  { ...table('backtest', 'Backtest', true), ...storedBacktestPart },
  {
    ...table('risk', 'Risk of the saved holdings', false),
    sections: ({ analyses, context }) =>
      analyses.some(({ seriesId }) => seriesId !== null) ? riskSections(context) : [],
  },
  {
    ...table('methods', 'Methods', true),
    sections: ({ analyses, by, errors }) => [
      { id: 'methods', title: 'Methods', blocks: methodsNote(analyses, by, errors) },
    ],
  },
];
