import type { RiskForecast } from '../../../core/forecast/index.ts';
import { MOST_SHORT_LOSS } from '../../../core/forecast/position.ts';
import { fixed, formatCount, groupDigits, significant } from '../../../present/format.ts';
import type { Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { periodCount, returnUnit } from '../../../present/units.ts';
import type { Subject } from './subject.ts';

function horizonNote({ sample, forecast: { risk, method }, settings: { horizon, paths }, scale }: Subject): string {
  const over = `Losses over ${periodCount(horizon, sample)}`;
  if (risk.every(({ steps }) => steps === 1)) return `${over} are left out, because some simulated paths overflow.`;
  const simulated = `${over} are from ${formatCount(paths, 'simulated path')}`;
  if (scale.form === 'simple') return `${simulated} of simple returns, compounded.`;
  if (scale.form === 'log') return `${simulated} of log returns, each turned into a change in value.`;
  const unbounded = ' Like the expected variance, their fitted ES does not exist, and grows with the number of paths.';
  return `${simulated}.${method === 'median' ? unbounded : ''}`;
}

export function riskTable(subject: Subject): Table {
  const { sample, fit, forecast, settings } = subject;
  const { risk, position } = forecast;
  const isValued = risk[0].positionLoss !== null;
  const format = isValued ? fixed(2) : significant(4);
  const cases = [...new Map(risk.map((each) => [`${each.steps} ${each.level}`, each])).values()];
  const measures = ({ steps, level }: RiskForecast, shocks: RiskForecast['shocks']): (number | null)[] => {
    const found = risk.find((each) => each.steps === steps && each.level === level && each.shocks === shocks);
    const shown = found?.positionLoss ?? found;
    return [shown?.valueAtRisk ?? null, shown?.expectedShortfall ?? null];
  };
  const unlimited = `A short position can lose more than its value. Each loss is counted up to ${groupDigits(MOST_SHORT_LOSS)}%.`;
  return {
    kind: 'table',
    id: 'risk',
    title: `Value at risk and expected shortfall of ${fit.label} (${isValued ? `% of a ${position} position` : returnUnit(sample)})`,
    columns: [
      { title: 'Holding period' },
      { title: 'Level' },
      ...['Fitted distribution', 'Filtered historical'].flatMap((group) =>
        ['VaR', 'ES'].map((title) => ({ title, group, format })),
      ),
    ],
    rows: cases.map((each) => ({
      cells: [
        periodCount(each.steps, sample),
        levelName(each.level),
        ...measures(each, 'fitted'),
        ...measures(each, 'residuals'),
      ],
    })),
    notes: [
      `VaR is the loss of a ${position} position that is exceeded with the probability shown, and ES is the mean loss when it is. Filtered historical simulation takes its shocks from the standardised residuals.`,
      ...(settings.horizon > 1 ? [horizonNote(subject)] : []),
      ...(isValued && position === 'short' ? [unlimited] : []),
    ],
  };
}
