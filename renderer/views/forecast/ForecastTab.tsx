import type { ReactNode } from 'react';
import type { ShockSource } from '../../../core/forecast/index.ts';
import type { Position } from '../../../core/forecast/position.ts';
import { sourcesOf, type WithTerms } from '../../../core/regressors/terms.ts';
import type { Params } from '../../../core/types.ts';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { usualHorizon } from '../../../present/horizon.ts';
import {
  ChosenFit,
  Loaded,
  NumberField,
  type Option,
  Sections,
  Segmented,
  type SeriesTabProps,
  useDebounced,
  useEngine,
  useRemembered,
} from '../../kit/index.ts';
import { StaleNotice } from '../series/StaleNotice.tsx';
import { BacktestPanel } from './BacktestPanel.tsx';
import './forecast.css';

const YEAR_MS = 365.25 * 86_400_000;

const BANDS: Option<ShockSource>[] = [
  { value: 'fitted', label: 'Fitted distribution' },
  { value: 'residuals', label: 'Resampled residuals' },
];

const POSITIONS: Option<Position>[] = [
  { value: 'long', label: 'Long' },
  { value: 'short', label: 'Short' },
];

/** The nearest usual calendar stands in for the series' own, which only the engine knows. */
function horizonFor({ n, first, last }: SeriesSummary): number {
  const perYear = first && last ? (n * YEAR_MS) / (Date.parse(last) - Date.parse(first)) : 252;
  return usualHorizon(perYear > 100 ? 252 : perYear);
}

const NO_FUTURES = {};

/** The typed values of the columns that this fit reads. */
function futureOf(fit: WithTerms, typed: Partial<Params>): Params | undefined {
  const entries = sourcesOf([fit]).flatMap((name) => (typeof typed[name] === 'number' ? [[name, typed[name]]] : []));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function Forecast({
  stale,
  ...input
}: Pick<SeriesTabProps, 'source'> & {
  stale: boolean;
  fitKey: string;
  horizon: number;
  bands: ShockSource;
  position: Position;
  future?: Params;
}): ReactNode {
  return (
    <Loaded query={useEngine('fit.forecast', { ...input, latest: true }, { keepPrevious: true })} label="Forecasting…">
      {({ sections, newReturns }) => (
        <>
          {stale && <StaleNotice seriesId={input.source.seriesId} newReturns={newReturns} />}
          <div className="forecast">
            <Sections untitled sections={sections} />
          </div>
        </>
      )}
    </Loaded>
  );
}

export function ForecastTab({ series, source }: SeriesTabProps): ReactNode {
  const [typed, setTyped] = useRemembered<number | null>('forecast-horizon', null);
  const [bands, setBands] = useRemembered<ShockSource>('forecast-bands', 'fitted');
  const [position, setPosition] = useRemembered<Position>('forecast-position', 'long');
  const [futures, setFutures] = useRemembered<Partial<Params>>(`forecast-future:${series.id}`, NO_FUTURES);
  const settled = useDebounced(futures);
  const usual = horizonFor(series);
  const horizon = useDebounced(typed) ?? usual;
  return (
    <ChosenFit source={source}>
      {({ fit, ranking, picker }) => (
        <>
          <div className="row loose">
            {picker}
            <NumberField
              label="Horizon"
              inline
              min={1}
              step={1}
              placeholder={String(usual)}
              value={typed ?? undefined}
              onChange={(value) => setTyped(value ?? null)}
            />
            <Segmented label="Bands from" inline value={bands} onChange={setBands} options={BANDS} />
            <Segmented label="Position" inline value={position} onChange={setPosition} options={POSITIONS} />
            {sourcesOf([fit]).map((name) => (
              <NumberField
                key={name}
                label={`Future ${name}`}
                inline
                placeholder="Expected"
                value={futures[name]}
                onChange={(value) => setFutures({ ...futures, [name]: value })}
              />
            ))}
          </div>
          <Forecast
            stale={ranking.stale}
            source={source}
            fitKey={fit.key}
            horizon={horizon}
            bands={bands}
            position={position}
            future={futureOf(fit, settled)}
          />
          <BacktestPanel series={series} ranking={ranking} label={fit.label} />
        </>
      )}
    </ChosenFit>
  );
}
