import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ShockSource } from '../../../core/forecast/index.ts';
import type { Position } from '../../../core/forecast/position.ts';
import { settingsOf } from '../../../core/spec/settings.ts';
import type { BacktestRequest } from '../../../engine/backtest/api.ts';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import type { CandidateGrid, Study, StudyFit } from '../../../engine/study/types.ts';
import { formatCount } from '../../../present/format.ts';
import { Button, Card, Checkbox, Form, NumberField, type Option, Segmented, SelectField } from '../../kit/index.ts';

const SHORT_LISTS = [3, 5, 10];
const USUAL_WINDOW = 1000;
const USUAL_REFIT = 20;

const WINDOWS: Option<'rolling' | 'growing'>[] = [
  { value: 'rolling', label: 'Rolling' },
  { value: 'growing', label: 'Growing' },
];

const SHOCKS: Option<ShockSource>[] = [
  { value: 'fitted', label: 'Fitted distribution' },
  { value: 'residuals', label: 'Filtered historical' },
];

const POSITIONS: Option<Position>[] = [
  { value: 'long', label: 'Long' },
  { value: 'short', label: 'Short' },
];

function gridOf(fit: StudyFit): CandidateGrid {
  return { models: [fit.model], dists: [fit.dist], means: [fit.mean], ...settingsOf(fit) };
}

/** The study itself, or only its best few. */
function studyOfBest({ study, rows }: Ranking, count: string): Study {
  return count === 'all' ? study : { ...study, grids: rows.slice(0, Number(count)).map(({ fit }) => gridOf(fit)) };
}

export function BacktestForm({
  series,
  ranking,
  last,
  busy,
  onRun,
}: {
  series: SeriesSummary;
  ranking: Ranking;
  /** The stored backtest's settings, to begin from. */
  last?: BacktestRequest;
  busy: boolean;
  onRun(request: BacktestRequest): void;
}): ReactNode {
  const { n, condition } = ranking.rows[0].fit;
  const [count, setCount] = useState('all');
  const [changes, setChanges] = useState<Partial<BacktestRequest>>({});
  const settings = {
    window: Math.min(USUAL_WINDOW, Math.floor((n + condition) / 2)),
    refit: USUAL_REFIT,
    horizon: 1,
    ...last,
    ...changes,
  };
  const set = (change: Partial<BacktestRequest>): void => setChanges({ ...changes, ...change });
  const total = ranking.rows.length + ranking.pending;
  const lists = SHORT_LISTS.filter((size) => size < ranking.rows.length);

  return (
    <Card>
      <p className="muted">
        Each model is refitted as the window moves on, and forecasts variance, VaR and ES from the past alone. The
        result is stored and extended over new prices, and its ranks join the Ranking.
      </p>
      <Form
        className="form-row"
        aria-label="Backtest"
        onSubmit={() => onRun({ ...settings, source: { id: series.id }, study: studyOfBest(ranking, count) })}
      >
        <SelectField
          label="Models"
          value={count}
          onChange={setCount}
          options={[
            { value: 'all', label: total === 1 ? 'The one model' : `All ${formatCount(total, 'model')}` },
            ...lists.map((size) => ({ value: String(size), label: `The best ${size} in sample` })),
          ]}
        />
        <NumberField
          label="Window"
          required
          min={30}
          step={1}
          value={settings.window}
          onChange={(window) => set({ window })}
        />
        <Segmented
          label="Kind of window"
          value={settings.growing ? 'growing' : 'rolling'}
          onChange={(kind) => set({ growing: kind === 'growing' })}
          options={WINDOWS}
        />
        <NumberField
          label="Refit every"
          required
          min={1}
          step={1}
          value={settings.refit}
          onChange={(refit) => set({ refit })}
        />
        <NumberField
          label="Steps ahead"
          required
          min={1}
          step={1}
          value={settings.horizon}
          onChange={(horizon) => set({ horizon })}
        />
        <Segmented
          label="Position tested"
          value={settings.position ?? 'long'}
          onChange={(position) => set({ position })}
          options={POSITIONS}
        />
        {series.regressors.length > 0 && (
          <SelectField
            label="Score against"
            value={settings.realised ?? ''}
            onChange={(name) => set({ realised: name || undefined, realisedScale: undefined })}
            options={[
              { value: '', label: 'Squared returns' },
              ...series.regressors.map((name) => ({ value: name, label: name })),
            ]}
          />
        )}
        {settings.realised !== undefined && (
          <NumberField
            label="Multiplied by"
            placeholder="auto"
            value={settings.realisedScale}
            onChange={(realisedScale) => set({ realisedScale })}
          />
        )}
        <SelectField<ShockSource>
          label="Value at risk from"
          value={settings.shocks ?? 'fitted'}
          onChange={(shocks) => set({ shocks })}
          options={SHOCKS}
        />
        {total > 1 && (
          <Checkbox
            label="Add their average"
            checked={settings.combine ?? false}
            onChange={(combine) => set({ combine })}
          />
        )}
        <Button type="submit" variant="primary" icon={Play} busy={busy}>
          Run backtest
        </Button>
      </Form>
    </Card>
  );
}
