import './summary.css';
import { ChevronDown, ChevronRight, Pin } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { BreachCount, ModelInUse, SeriesOutlook } from '../../../engine/routine/api.ts';
import { ALERTS } from '../../../present/alerts.ts';
import { MISSING } from '../../../present/format.ts';
import { lossText, VolatilityChange, volatilityText } from '../../kit/exhibits/risk-figures.tsx';
import {
  AssessmentNotice,
  Badge,
  Blocks,
  Button,
  Card,
  change,
  Facts,
  FigureBlock,
  LinkButton,
  Loaded,
  ModelName,
  Notice,
  offerUndo,
  refitStale,
  type SeriesTabProps,
  seriesHref,
  useEngine,
  useRun,
} from '../../kit/index.ts';
import { NoModelInUse } from './NoModelInUse.tsx';

const ZONE_TONES = { green: 'good', amber: 'warn', red: 'bad' } as const;
const LEVEL = 0.01;
/** With less than one breach expected, the green zone is no evidence. */
const FEWEST_PERIODS = 1 / LEVEL;

function Breaches({ periods, breaches, zone }: BreachCount): ReactNode {
  return (
    <>
      {breaches} of {periods}{' '}
      {zone === 'green' && periods < FEWEST_PERIODS ? (
        <Badge>too soon to judge</Badge>
      ) : (
        <Badge tone={ZONE_TONES[zone]}>{zone} zone</Badge>
      )}
    </>
  );
}

function NextRisk({ outlook }: { outlook: SeriesOutlook }): ReactNode {
  const { last, unit, record, hindsight, volatility, previousVolatility, assessment } = outlook;
  const doubted = (text: string): ReactNode =>
    assessment?.grade === 'unreliable' && volatility !== null ? <span className="tone-warn">{text}?</span> : text;
  const ofPosition = unit === 'points' ? 'for a long position' : 'of a long position';
  const expected = ({ periods }: BreachCount): string => `${Number((LEVEL * periods).toPrecision(2))} expected`;
  return (
    <Facts
      facts={[
        {
          label: last ? `Volatility after ${last}` : 'Volatility of the next return',
          value: (
            <>
              {doubted(volatilityText(volatility, outlook))}{' '}
              <span className="change">
                <VolatilityChange status={outlook} />
              </span>
            </>
          ),
          note: `a year${previousVolatility === null ? '' : `, from ${volatilityText(previousVolatility, outlook)}`}`,
        },
        { label: 'Next VaR at 1%', value: doubted(lossText(outlook, 'valueAtRisk')), note: ofPosition },
        {
          label: 'Expected shortfall',
          value: doubted(lossText(outlook, 'expectedShortfall')),
          note: 'the mean loss beyond the VaR',
        },
        {
          label: 'Breaches of the recorded VaR',
          value: record ? <Breaches {...record} /> : MISSING,
          note: record ? expected(record) : 'begins with the next update',
        },
        {
          label: 'Breaches in hindsight',
          value: hindsight ? <Breaches {...hindsight} /> : MISSING,
          note: hindsight ? `${expected(hindsight)}, at today’s estimates` : undefined,
        },
      ]}
    />
  );
}

function Alerts({ series: { id, status } }: { series: SeriesSummary }): ReactNode {
  const running = useRun(id) !== undefined;
  const actions: Partial<Record<keyof typeof ALERTS, ReactNode>> = {
    'refit-due': (
      <Button small disabled={running} onClick={() => refitStale([id])}>
        Refit
      </Button>
    ),
    'suspect-data': (
      <LinkButton small href={seriesHref(id, 'overview')}>
        See the data
      </LinkButton>
    ),
  };
  if (status.alerts.length === 0) return null;
  return (
    <section aria-label="Alerts">
      <Notice tone={ALERTS[status.alerts[0].code].tone}>
        <ul>
          {status.alerts.map(({ code, message }) => (
            <li key={code + message}>
              <strong>{ALERTS[code].title}.</strong> {message} {actions[code]}
            </li>
          ))}
        </ul>
      </Notice>
    </section>
  );
}

async function clearAdoption({ id, name }: SeriesSummary, { label, study, fitKey, note }: ModelInUse): Promise<void> {
  if (!(await change('routine.clearAdoption', { id }, 'The adoption was not undone'))) return;
  offerUndo(`${name} follows the main study’s best`, () =>
    change('routine.adopt', { id, study, fitKey, note }, `Could not adopt ${label} again`),
  );
}

function InUse({ series, inUse }: { series: SeriesSummary; inUse: ModelInUse }): ReactNode {
  const { label, study, fitKey, adopted, adoptedOn, note, estimatedOn, rival } = inUse;
  const actions = (
    <>
      {adopted && (
        <Button variant="quiet" small onClick={() => clearAdoption(series, inUse)}>
          Follow the best
        </Button>
      )}
      <LinkButton small href={seriesHref(series.id, 'ranking', { study })}>
        Choose another
      </LinkButton>
    </>
  );
  return (
    <Card title="Model in use" actions={actions}>
      <div className="in-use">
        <a href={seriesHref(series.id, 'model', { study, fit: fitKey })}>
          <ModelName label={label} />
          {adopted && <Pin className="muted" aria-hidden />}
        </a>
        <p className="muted">
          {adopted ? `Adopted on ${adoptedOn}, from` : 'The best by BIC of'} “{study}”.
          {estimatedOn && ` Estimated on returns to ${estimatedOn}.`}
        </p>
        {note && <p>“{note}”</p>}
        {rival && (
          <p className="tone-warn">
            {rival.label} leads it by {rival.lead.toFixed(1)} BIC points.
          </p>
        )}
      </div>
    </Card>
  );
}

/** What was reported on each day, and from which estimates. */
function ForecastRecord({ id }: { id: number }): ReactNode {
  const [open, setOpen] = useState(false);
  const record = useEngine('routine.record', open ? { id } : undefined);
  return (
    <>
      <div className="row">
        <Button
          variant="quiet"
          icon={open ? ChevronDown : ChevronRight}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          The record of forecasts
        </Button>
      </div>
      {open && <Loaded query={record}>{({ tables }) => <Blocks blocks={tables} />}</Loaded>}
    </>
  );
}

export function SummaryTab(props: SeriesTabProps): ReactNode {
  const { series } = props;
  const { id, inUse, assessment } = series;
  const outlook = useEngine('routine.summary', inUse ? { id } : undefined);
  if (!inUse) return <NoModelInUse {...props} />;
  return (
    <Loaded query={outlook}>
      {(found) => (
        <>
          <NextRisk outlook={found} />
          <div className="summary-layout">
            <div className="stack tight">
              <Alerts series={series} />
              <InUse series={series} inUse={inUse} />
              {assessment && <AssessmentNotice series={series} assessment={assessment} />}
            </div>
            {found.figure && <FigureBlock figure={found.figure} height={310} />}
          </div>
          <ForecastRecord id={id} />
        </>
      )}
    </Loaded>
  );
}
