import type { ReactNode } from 'react';
import type { VarianceSpan } from '../../../engine/diagnostics/api.ts';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { fixed, formatNumber } from '../../../present/format.ts';
import { BREAK_WARNING } from '../../../present/terms.ts';
import { applyRemedy, Button, Card, useEngine, useRun } from '../../kit/index.ts';
import { useSubSample } from './sub-sample.ts';

/** Each break in the variance, beside the two ways to allow for it. */
export function BreaksBar({ series, spans }: { series: SeriesSummary; spans: VarianceSpan[] }): ReactNode {
  const [sample, setSample] = useSubSample(series.id);
  const { builtIn = [], saved = [] } = useEngine('study.list', null).data ?? {};
  const running = useRun(series.id) !== undefined;
  const study = [...builtIn, ...saved].find(({ name }) => name === series.best?.study) ?? builtIn[0];
  // The breaks are those of the whole history.
  const { from: _from, to: _to, ...undated } = sample;
  const percent = ({ volatility }: VarianceSpan): string => formatNumber(volatility, fixed(1));
  const fitWith = (step: string): void =>
    void applyRemedy({ kind: 'vary-study', change: { tryVarianceX: step, sample: undated } }, series, study);
  if (!spans.some(({ step }) => step)) return null;

  return (
    <Card title="Breaks in the variance">
      <p className="muted">{BREAK_WARNING}</p>
      <ul className="breaks">
        {spans.map(
          ({ from, step }, index) =>
            from &&
            step && (
              <li key={`${step} ${spans[index].n}`} className="row">
                <span>
                  <strong>{from}</strong>: volatility from {percent(spans[index - 1])} to {percent(spans[index])}
                </span>
                <Button small aria-label={`Start here, on ${from}`} onClick={() => setSample({ ...undated, from })}>
                  Start here
                </Button>
                <Button
                  small
                  aria-label={`Try a step on ${from}`}
                  disabled={running || !study}
                  onClick={() => fitWith(step)}
                >
                  Try a step
                </Button>
              </li>
            ),
        )}
      </ul>
    </Card>
  );
}
