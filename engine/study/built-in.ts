import type { BuiltInStudyName, CandidateGrid, Study } from './types.ts';

function builtIn(name: BuiltInStudyName, study: Pick<Study, 'description' | 'grids'> & Partial<Study>): Study {
  return { name, sample: {}, region: 'positive', ...study, layout: name };
}

/** All five papers estimate under normal innovations. */
function normal(models: string[], mean = 'constant'): CandidateGrid {
  return { models, dists: ['normal'], means: [mean] };
}

function inMean(models: string[]): CandidateGrid {
  return { ...normal(models), inMean: 'variance' };
}

function withOrders(families: string[], orders: string[]): string[] {
  return orders.flatMap((order) => families.map((family) => `${family}(${order})`));
}

/** Their monthly model, and their daily "GARCH(1,2)", which has two news lags. */
const CAMPBELL_HENTSCHEL_ORDERS = ['1,1', '2,1'];
/** Their "GARCH(2,1)" has two variance lags. Most other data choose (1,1). */
const JALILI_KANAANI_ORDERS = ['1,1', '1,2'];
const ORDER_GRID = [1, 2, 3].flatMap((p) => [1, 2, 3].map((q) => `${p},${q}`));

function crossed(models: string[], dists: CandidateGrid['dists']): CandidateGrid {
  return { models, dists, means: ['constant'] };
}

const STANDARD = crossed(
  ['garch', 'gjr', 'egarch', 'tgarch', 'aparch', 'agarch', 'ngarch', 'vsarch', 'lstgarch'],
  ['normal', 't', 'skew-t'],
);

/** What wins on real series often enough for its time. `docs/portfolio.md` has the figures. */
const FURTHER: CandidateGrid[] = [
  crossed(['constant'], ['normal', 't']),
  crossed(['tegarch', 'cgarch', 'cgjr', 'figarch'], ['t', 'skew-t']),
  crossed(['egarch', 'tgarch', 'ngarch', 'cgjr'], ['jsu', 'nig']),
  {
    ...crossed(['garch', 'egarch', 'tgarch', 'ngarch', 'tegarch'], ['t', 'skew-t', 'jsu', 'nig']),
    varianceX: ['garman-klass'],
  },
];

export const BUILT_IN_STUDIES: Study[] = [
  builtIn('standard', {
    description: 'Nine models, each with normal, t and skew-t innovations. The place to start.',
    grids: [STANDARD],
  }),
  {
    ...builtIn('standard', {
      description:
        'The standard candidates, with score-driven, component and long-memory models, two more distributions, and the high–low range where a series has it.',
      grids: [STANDARD, ...FURTHER],
    }),
    name: 'extended',
  },
  builtIn('engle-ng', {
    description: 'Engle and Ng (1993): the news impact of seven models, after a weekday adjustment. Needs daily dates.',
    grids: [normal(['garch', 'egarch', 'agarch', 'vgarch', 'ngarch', 'gjr', 'pnp'], 'zero')],
    sample: { adjust: 'engle-ng' },
    lags: 12,
  }),
  builtIn('hagerud', {
    description: 'Hagerud (1997): guided selection among asymmetric models, and the smooth-transition tests.',
    grids: [
      normal(
        ['constant', 'garch', 'egarch', 'gjr', 'tgarch', 'aparch', 'agarch', 'vsarch', 'lstgarch', 'estgarch'],
        'auto',
      ),
    ],
    lags: 8,
  }),
  builtIn('campbell-hentschel', {
    description: 'Campbell and Hentschel (1992): volatility feedback against GARCH in mean. Meant for excess returns.',
    grids: [
      inMean(withOrders(['garch'], CAMPBELL_HENTSCHEL_ORDERS)),
      normal(withOrders(['feedback', 'feedback-free'], CAMPBELL_HENTSCHEL_ORDERS)),
    ],
    region: 'free',
  }),
  builtIn('li-yang', {
    description: 'Li and Yang: whether trading activity drives the variance. Needs volume or another regressor.',
    grids: [normal(['constant', 'garch', 'garch-x', 'threshold-x', 'stgarch'], 'ar(1)')],
  }),
  builtIn('jalili-kanaani', {
    description: 'Jalili and Kanaani: GARCH orders up to (3,3), then ARMA means against risk in the mean.',
    grids: [
      normal(withOrders(['garch'], ORDER_GRID)),
      normal(withOrders(['garch', 'gjr'], JALILI_KANAANI_ORDERS), 'arma(1,1)'),
      inMean(withOrders(['garch', 'gjr', 'egarch'], JALILI_KANAANI_ORDERS)),
    ],
    // Their estimates include negative coefficients.
    region: 'free',
    lags: 12,
  }),
];
