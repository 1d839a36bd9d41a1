import { gradeCell } from '../../../present/assessment.ts';
import { fixed, formatCount, groupDigits, percent } from '../../../present/format.ts';
import type { Figure, Prose, Section, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { annualText, periodCount, shownUnit, yearlyUnit } from '../../../present/units.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import type { RiskAnalysis } from '../analysis.ts';
import type { RiskResult, RiskView } from '../api.ts';
import { isWarning } from '../notes.ts';
import { asAmount, shown, volatilityOf } from '../result.ts';
import {
  amountText,
  lossFormat,
  lossText,
  MODEL_NAMES,
  percentText,
  prose,
  sharedAxis,
  weightColumn,
} from './words.ts';

/** The holdings, the largest contribution to risk first. */
export function byContribution({ members, risk: { contributions } }: RiskAnalysis): number[] {
  return [...members.keys()].sort((i, j) => contributions[j] - contributions[i]);
}

export function headline(analysis: RiskAnalysis, { volatility, last, risk: [tail] }: RiskResult): Prose {
  const [largest] = byContribution(analysis);
  const share = analysis.risk.contributions[largest];
  const sentences = [
    `${last ? `As of ${last}, the` : 'The'} holdings' volatility is ${annualText(volatility, analysis)} a year.`,
    `Over ${periodCount(tail.steps, analysis)}, their ${levelName(tail.level)} VaR is ${lossText(analysis, tail.valueAtRisk)}, and the expected shortfall ${lossText(analysis, tail.expectedShortfall)}.`,
    share > 0 && `${analysis.members[largest].name} contributes most, ${Math.round(100 * share)}% of the variance.`,
  ];
  return prose('risk-headline', sentences.filter(Boolean).join(' '));
}

export function factsOf(
  analysis: RiskAnalysis,
  { volatility, last, n, correlation, risk: [tail] }: RiskResult,
): RiskView['facts'] {
  const span = `${levelName(tail.level)}, ${periodCount(tail.steps, analysis)}`;
  const loss = (label: string, value: number): RiskView['facts'][number] => ({
    label: `${label} (${span})`,
    value: percentText(analysis, value),
    note: analysis.base > 1 ? amountText(analysis, value) : undefined,
  });
  return [
    { label: 'Volatility now', value: annualText(volatility, analysis), note: 'a year' },
    loss('VaR', tail.valueAtRisk),
    loss('Expected shortfall', tail.expectedShortfall),
    { label: 'Correlations', value: MODEL_NAMES[correlation.model] },
    last ? { label: 'As of', value: last } : { label: 'Returns', value: groupDigits(n) },
  ];
}

function volatilityFigure(analysis: RiskAnalysis): Figure {
  const { axis, x } = sharedAxis(analysis);
  const y = analysis.risk.variances.map((variance) => volatilityOf(analysis, variance));
  return plot(
    { id: 'risk-volatility', title: 'Volatility of today’s holdings through time' },
    axis,
    { label: `Volatility (${yearlyUnit(analysis)})`, min: 0 },
    [modelLine('garch(1,1)', x, y, 'Holdings')],
  );
}

function tailTable(analysis: RiskAnalysis): Table {
  const { risk, settings, base } = analysis;
  const groups = [
    { group: `Loss, ${shownUnit(analysis)}`, format: lossFormat(analysis), convert: shown },
    ...(base > 1 ? [{ group: 'Amount', format: weightColumn(analysis).format, convert: asAmount }] : []),
  ];
  const paths =
    settings.horizon > 1 &&
    `Longer horizons take ${formatCount(settings.paths, 'path')}, on which each position compounds${risk.estimate.method === 'full' ? '' : ' and the correlations stand at their expected average'}.`;
  return {
    kind: 'table',
    id: 'risk-tails',
    title: 'Value at risk and expected shortfall',
    columns: [
      { title: 'Horizon' },
      { title: 'Level' },
      ...groups.flatMap(({ group, format }) => ['VaR', 'ES'].map((title) => ({ title, group, format }))),
    ],
    rows: risk.risk.map(({ steps, level, valueAtRisk, expectedShortfall }) => ({
      cells: [
        periodCount(steps, analysis),
        levelName(level),
        ...groups.flatMap(({ convert }) => [convert(analysis, valueAtRisk), convert(analysis, expectedShortfall)]),
      ],
    })),
    notes: [
      `By filtered historical simulation of ${groupDigits(risk.estimate.n)} whole rows of residuals.`,
      paths || [],
    ].flat(),
  };
}

function contributionTable(analysis: RiskAnalysis, { series, contributions, volatility }: RiskResult): Table {
  const { members } = analysis;
  const net = members.reduce((sum, { weight }) => sum + weight, 0);
  const rows = byContribution(analysis).map((i) => {
    const { name, weight, label, volatility: own } = series[i];
    return {
      cells: [
        name,
        weight,
        label,
        gradeCell(members[i].assessment),
        own,
        contributions[i],
        contributions[i] * volatility,
      ],
    };
  });
  const total = contributions.reduce((sum, share) => sum + share, 0);
  return {
    kind: 'table',
    id: 'risk-contributions',
    title: 'Contributions to risk',
    columns: [
      { title: 'Holding' },
      weightColumn(analysis),
      { title: 'Model' },
      { title: 'Grade' },
      { title: 'Own volatility', format: fixed(1) },
      { title: 'Share', group: 'Contribution', format: percent(1) },
      { title: 'Volatility', group: 'Contribution', format: fixed(2) },
    ],
    rows: [...rows, { ruled: true, cells: ['All', net, null, null, null, total, volatility] }],
    notes: [
      `Volatilities are for the coming period, in ${yearlyUnit(analysis)}. A holding with a negative share is a hedge.`,
    ],
  };
}

/** Without the headline and the warnings, which the window shows above every tab. */
export function overviewSection(analysis: RiskAnalysis, result: RiskResult): Section {
  const notes = result.notes.filter((note) => !isWarning(note));
  return {
    id: 'risk',
    title: 'Risk of the holdings',
    blocks: [
      volatilityFigure(analysis),
      contributionTable(analysis, result),
      tailTable(analysis),
      ...notes.map(({ code, message }) => prose(`risk-${code}`, message, 'muted')),
    ],
  };
}
