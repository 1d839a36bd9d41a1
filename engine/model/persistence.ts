import { hasComponents, hasLongMemory } from '../../core/spec/spec.ts';
import type { EstimatedFit } from '../../core/types.ts';
import { derivedCell, halfLifeCell, persistenceCell } from '../../present/fit-cells.ts';
import { fixed } from '../../present/format.ts';
import type { Cell, Table } from '../../present/report.ts';
import { annualised, periodName, yearlyUnit } from '../../present/units.ts';
import type { PreparedSample } from '../series/types.ts';
import type { EstimatedStudyFit } from './estimated.ts';
import { type FitRow, nameCells, nameColumns, titleFor } from './fit-names.ts';

/** The sample spans so few half-lives that it says little about them, or about the level that volatility returns to. */
export const isNearlyIntegrated = ({ halfLife, n }: EstimatedFit): boolean => halfLife !== null && 20 * halfLife > n;

const NEARLY_INTEGRATED =
  'A half-life of more than a twentieth of the sample is poorly determined, and so is the long-run volatility that goes with it.';

const OF_COMPONENTS =
  'In a component model, persistence and half-life are those of the long-run component. The rest of a shock goes sooner.';

interface Quantity {
  title: string;
  meaning: string;
  unitOf?(sample: PreparedSample): string;
  cellOf(fit: EstimatedFit, sample: PreparedSample): Cell;
}

const QUANTITIES: Quantity[] = [
  {
    title: 'Persistence',
    meaning: 'The share of a shock to volatility that is left a period later',
    cellOf: persistenceCell,
  },
  {
    title: 'Half-life',
    meaning: 'The time in which a shock to volatility halves',
    unitOf: periodName,
    cellOf: halfLifeCell,
  },
  {
    title: 'Autocorrelation',
    meaning: 'Of the conditional variance at lag 1, which compares across all families',
    cellOf: (fit) => derivedCell(fit, 'varianceAutocorrelation', 4),
  },
  {
    title: 'Asymmetry',
    meaning:
      'The leverage effect: the conditional variance after a fall of two standard deviations over that after an equal rise',
    cellOf: (fit) => derivedCell(fit, 'asymmetry', 2),
  },
  {
    title: 'Long-run volatility',
    meaning: 'The level to which volatility returns',
    unitOf: yearlyUnit,
    cellOf: (fit, sample) => derivedCell(fit, 'longRunVariance', 2, (variance) => annualised(variance, sample)),
  },
  {
    title: 'Volatility now',
    meaning: 'Of the first return after the sample',
    unitOf: yearlyUnit,
    cellOf: (fit, sample) => ({ value: annualised(fit.nextVariance, sample), format: fixed(2) }),
  },
];

const LONG_MEMORY: Quantity = {
  title: 'Long memory d',
  meaning: 'At 0 a shock to volatility is soon forgotten, at 1 never, and in between as a power of time',
  cellOf: ({ params }) => ({ value: params.d, format: fixed(4) }),
};

function caveats(fits: EstimatedStudyFit[]): string[] {
  const families = new Set(fits.filter((fit) => fit.persistenceMethod === 'slope').map((fit) => fit.model));
  const slope = `Persistence has no closed form in ${[...families].join(', ')}: the slope of the expected variance at its long-run level stands in.`;
  const simulated = fits.filter((fit) => fit.persistenceMethod === 'simulated').map((fit) => fit.model);
  const approximate = `Persistence and the long-run level of ${[...new Set(simulated)].join(', ')} are simulated, and so approximate.`;
  return [
    ...(families.size > 0 ? [slope] : []),
    ...(simulated.length > 0 ? [approximate] : []),
    ...(fits.some(hasComponents) ? [OF_COMPONENTS] : []),
    ...(fits.some(isNearlyIntegrated) ? [NEARLY_INTEGRATED] : []),
  ];
}

/** What one fit's estimates imply, each with its meaning. */
export function derivedTable(fit: EstimatedStudyFit, sample: PreparedSample): Table {
  return {
    kind: 'table',
    id: 'derived',
    title: 'What the estimates imply',
    columns: [{ title: 'Quantity' }, { title: 'Value', format: fixed(2) }, { title: 'Meaning' }],
    rows: [...(hasLongMemory(fit) ? [LONG_MEMORY] : []), ...QUANTITIES].map(({ title, meaning, unitOf, cellOf }) => ({
      cells: [unitOf ? `${title} (${unitOf(sample)})` : title, cellOf(fit, sample), { text: meaning, tone: 'muted' }],
    })),
    notes: caveats([fit]),
  };
}

export function persistenceTable(rows: FitRow[]): Table {
  const periods = new Set(rows.map(({ sample }) => periodName(sample)));
  const units = [...new Set(rows.map(({ sample }) => yearlyUnit(sample)))];
  const period = periods.size === 1 ? [...periods][0] : 'periods of each series';
  return {
    kind: 'table',
    id: 'persistence',
    title: titleFor(rows, 'Persistence and level of volatility'),
    columns: [...nameColumns(rows), ...QUANTITIES.map(({ title }) => ({ title, format: fixed(2) }))],
    rows: rows.map((row) => ({
      cells: [...nameCells(row), ...QUANTITIES.map(({ cellOf }) => cellOf(row.fit, row.sample))],
    })),
    notes: [
      `Half-lives are in ${period}, and volatilities in ${units.join(' or ')}. The autocorrelation is that of the conditional variance at lag 1. Asymmetry measures the leverage effect: the conditional variance after a fall of two standard deviations over that after an equal rise.`,
      ...caveats(rows.map(({ fit }) => fit)),
    ],
  };
}
