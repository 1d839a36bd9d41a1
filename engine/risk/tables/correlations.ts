import { clusterOrder } from '../../../core/correlation/cluster.ts';
import { CONSTANCY_LAGS } from '../../../core/correlation/constancy.ts';
import type { CorrelationEstimate } from '../../../core/correlation/types.ts';
import { TIE } from '../../../core/selection/ranking.ts';
import { fixed, formatCount, formatNumber, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Block, Cell, Prose, Section, Table } from '../../../present/report.ts';
import { dateAt, type RiskAnalysis } from '../analysis.ts';
import { MODEL_NAMES, prose } from './words.ts';

const SIGNIFICANCE = 0.05;
/** More than this cannot be read on a screen or a page. */
const MOST_MAPPED = 40;
const MOST_TABULATED = 12;

const MEANINGS = {
  ccc: 'the data show too little movement in the correlations to model it',
  dcc: 'the correlations move',
  adcc: 'the correlations move, and joint falls raise them more than joint rises',
};

function verdict({ chosen, fits, constancy }: CorrelationEstimate, asked: boolean): Prose {
  const name = MODEL_NAMES[chosen.model];
  const rival = fits.find(({ model }) => model !== chosen.model);
  const lead = rival ? rival.bic - chosen.bic : 0;
  const margin = rival && `${MODEL_NAMES[rival.model]} by ${formatNumber(Math.abs(lead), fixed(1))} BIC points`;
  const standing =
    margin && `It ${lead < 0 ? 'trails' : 'leads'} ${margin}${Math.abs(lead) <= TIE ? ', which is a tie' : ''}.`;
  const p = constancy && formatNumber(constancy.p, P_VALUE);
  const sentences = [
    asked ? `${name} is used, as asked.` : `${name} fits best: ${MEANINGS[chosen.model]}.`,
    standing,
    constancy
      ? `Engle and Sheppard's test ${constancy.p < SIGNIFICANCE ? 'rejects' : 'does not reject'} constant correlations (χ²(${CONSTANCY_LAGS}) = ${formatNumber(constancy.statistic, fixed(1))}, p ${p?.startsWith('<') ? `< ${p.slice(1).trim()}` : `= ${p}`}).`
      : `Engle and Sheppard's test of constant correlations needs three returns a series, and series that differ.`,
  ];
  return prose('correlation-verdict', sentences.filter(Boolean).join(' '));
}

function rankingTable(analysis: RiskAnalysis): Table {
  const { fits, chosen, se, method, n } = analysis.risk.estimate;
  const until = dateAt(analysis, n - 1);
  const rows = fits.map(({ model, params, k, logLik, bic }) => {
    const isChosen = model === chosen.model;
    const estimates = (['a', 'b', 'g'] as const).map((name, i): Cell => {
      if (i >= k) return null;
      return isChosen && se[name] !== null ? { value: params[name], error: se[name] } : params[name];
    });
    return { cells: [{ text: MODEL_NAMES[model], best: isChosen }, ...estimates, k, logLik, bic, bic - fits[0].bic] };
  });
  return {
    kind: 'table',
    id: 'correlation-ranking',
    title: 'Correlation models',
    columns: [
      { title: 'Model' },
      ...['a', 'b', 'g'].map((title) => ({ title, format: fixed(4) })),
      { title: 'k', format: INTEGER },
      { title: method === 'full' ? 'Log-likelihood' : 'Composite log-likelihood', format: fixed(2) },
      { title: 'BIC', format: fixed(1) },
      { title: 'ΔBIC', format: fixed(1) },
    ],
    rows,
    notes: [
      `Estimated on ${formatCount(n, 'shared return')}${until ? ` to ${until}` : ''}. a weighs the last innovations, b the last correlations, and g the last joint falls.`,
      ...(chosen.k === 0
        ? []
        : [
            'Sandwich standard errors of the model in use are in parentheses, but for an estimate on a bound. They ignore the error in each series’ own model and in the long-run correlations.',
          ]),
      ...(method === 'full'
        ? []
        : ['BIC’s penalty is raised by as much as overlapping pairs count the same evidence again.']),
    ],
  };
}

/** The holdings that matter most to the risk, in clusters. */
function matrixBlocks({ members, risk }: RiskAnalysis): Block[] {
  const size = (i: number): number => Math.abs(risk.contributions[i]);
  const kept = [...members.keys()].sort((i, j) => size(j) - size(i)).slice(0, MOST_MAPPED);
  const among = (series: number[]): number[][] => series.map((i) => series.map((j) => risk.nextCorrelation[i][j]));
  const order = clusterOrder(among(kept)).map((place) => kept[place]);
  const names = order.map((i) => members[i].name);
  const values = among(order);
  const title = 'Correlations for the coming period';
  const offDiagonal = values.map((row, i) => row.map((value, j) => (i === j ? null : value)));
  const isSigned = values.some((row) => row.some((value) => value < 0));
  const cut =
    kept.length < members.length ? ` These are the ${kept.length} largest contributors of ${members.length}.` : '';
  const map: Block = {
    kind: 'figure',
    id: 'correlation-map',
    title,
    chart: {
      type: 'heat',
      rows: names,
      columns: names,
      values: offDiagonal,
      label: 'Correlation',
      format: fixed(2),
      ...(isSigned ? { ramp: 'diverging', centre: 0 } : { ramp: 'high' }),
    },
    notes: [`Holdings that move together are side by side.${cut}`],
  };
  const table: Block = {
    kind: 'table',
    id: 'correlation-matrix',
    title: 'Correlation matrix',
    columns: [{ title: 'Holding' }, ...names.map((name) => ({ title: name, format: fixed(2) }))],
    rows: values.map((row, i) => ({ cells: [names[i], ...row] })),
  };
  return members.length <= MOST_TABULATED ? [map, table] : [map];
}

export function correlationSection(analysis: RiskAnalysis): Section {
  const asked = analysis.settings.correlation !== 'auto';
  return {
    id: 'risk-correlations',
    title: 'Correlations',
    blocks: [verdict(analysis.risk.estimate, asked), ...matrixBlocks(analysis), rankingTable(analysis)],
  };
}
