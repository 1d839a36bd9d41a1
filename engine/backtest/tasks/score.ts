import { type JudgeSettings, judgeForecasts, type Outcomes, type Verdict } from '../../../core/backtest/judge.ts';
import type { ForecastColumns } from '../../../core/backtest/rolling.ts';

export function run(input: { models: ForecastColumns[]; outcomes: Outcomes; settings: JudgeSettings }): Verdict[] {
  return judgeForecasts(input.models, input.outcomes, input.settings);
}
