import { correlationPath } from '../../core/correlation/portfolio.ts';
import { InputError } from '../../core/errors.ts';
import { mean } from '../../core/numeric/statistics.ts';
import { fixed, formatDate, formatNumber } from '../../present/format.ts';
import { pickByName } from '../../present/names.ts';
import { modelLine, plot } from '../model/figures/axes.ts';
import type { RiskAnalysis } from './analysis.ts';
import type { Answer } from './api.ts';
import { prose, sharedAxis } from './tables/words.ts';

/** Two holdings' correlation through time. */
export function pairAnswer(analysis: RiskAnalysis, names: [string, string]): Answer {
  const { members, risk, dates } = analysis;
  const [one, other] = pickByName(members, names, 'the holdings');
  if (!other) throw new InputError(`A pair needs two different series, and both are ${one.name}.`);
  const path = correlationPath(risk.process, members.indexOf(one), members.indexOf(other));
  const past = path.subarray(0, -1);
  const sorted = past.toSorted();
  const [now, average, low, high] = [path[past.length], mean(past), sorted[0], sorted[past.length - 1]].map((value) =>
    formatNumber(value, fixed(2)),
  );
  const history =
    low === high ? 'The model holds it constant.' : `It has averaged ${average}, and ranged from ${low} to ${high}.`;
  const title = `Correlation of ${one.name} and ${other.name}`;
  const { axis, x } = sharedAxis(analysis);
  const blocks = [
    prose(
      'pair-summary',
      `The correlation of ${one.name} and ${other.name} is ${now} for the coming period. ${history}`,
    ),
    plot({ id: 'pair', title }, axis, { label: 'Correlation' }, [modelLine('garch(1,1)', x, past, 'Correlation')]),
  ];
  return {
    fields: { pair: { dates: dates && Array.from(dates, formatDate), correlation: Array.from(path) } },
    section: { id: 'risk-pair', title: 'A pair through time', blocks },
  };
}
