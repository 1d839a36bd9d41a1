import './risk.css';
import { Pencil, RefreshCw, Scale } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CorrelationChoice } from '../../../core/correlation/types.ts';
import type { RiskSettings, SavedHoldings } from '../../../engine/risk/api.ts';
import { formatCount } from '../../../present/format.ts';
import {
  Blocks,
  Button,
  change,
  EmptyState,
  Facts,
  href,
  JobProgress,
  LinkButton,
  Loaded,
  type Option,
  Page,
  SelectField,
  Tabs,
  useEngine,
  useJob,
  usePlace,
  useSlowEngine,
} from '../../kit/index.ts';
import { HoldingsDialog } from './HoldingsDialog.tsx';
import { Correlations, Hedges, Overview, Pair, Replay } from './panels.tsx';
import { RiskBacktest } from './RiskBacktest.tsx';

const PANELS = [
  { path: 'overview', title: 'Overview', view: Overview },
  { path: 'correlations', title: 'Correlations', view: Correlations },
  { path: 'pair', title: 'A pair', view: Pair },
  { path: 'hedges', title: 'Hedges', view: Hedges },
  { path: 'replay', title: 'Replay', view: Replay },
  { path: 'backtest', title: 'Backtest', view: RiskBacktest },
];

const CORRELATIONS: Option<CorrelationChoice>[] = [
  { value: 'auto', label: 'Best by BIC' },
  { value: 'ccc', label: 'CCC' },
  { value: 'dcc', label: 'DCC' },
  { value: 'adcc', label: 'Asymmetric DCC' },
];

const HORIZONS = [1, 5, 10, 21, 63];

function SettingFields({ settings }: { settings: RiskSettings }): ReactNode {
  const set = (changed: Partial<RiskSettings>): unknown =>
    change('risk.save', { settings: changed }, 'Could not change the setting');
  const horizons = [...new Set([...HORIZONS, settings.horizon])].sort((a, b) => a - b);
  return (
    <>
      <SelectField
        inline
        label="Horizon"
        value={String(settings.horizon)}
        options={horizons.map((steps) => ({ value: String(steps), label: formatCount(steps, 'period') }))}
        onChange={(steps) => set({ horizon: Number(steps) })}
      />
      <SelectField
        inline
        label="Correlations"
        value={settings.correlation}
        options={CORRELATIONS}
        onChange={(correlation) => set({ correlation })}
      />
    </>
  );
}

function Results(): ReactNode {
  const { path, params } = usePlace();
  const query = useSlowEngine('Working out the risk', 'risk.view', null);
  const [job] = useJob('query:risk.view', 'risk.view');
  const panel = PANELS.find((each) => each.path === path[1]) ?? PANELS[0];
  const tabs = PANELS.map((each) => ({
    title: each.title,
    href: href(`risk/${each.path}`, params),
    current: each === panel,
  }));
  // The last answer may be of other holdings, so it is not shown while the next is worked out.
  if (query.isFetching) return job?.state === 'running' && <JobProgress job={job} />;
  return (
    <Loaded query={query}>
      {(view) => (
        <>
          <Facts facts={view.facts} />
          {view.warnings.length > 0 && (
            <Blocks blocks={view.warnings.map((text) => ({ kind: 'prose', id: text, text, tone: 'warn' }))} />
          )}
          <div className="risk-tabs">
            <Tabs label="Risk" tabs={tabs} />
            {view.carried > 0 && (
              <Button
                small
                variant="quiet"
                icon={RefreshCw}
                onClick={() => change('risk.save', { refit: true }, 'Could not refit')}
              >
                Refit the correlations
              </Button>
            )}
          </div>
          <panel.view view={view} />
        </>
      )}
    </Loaded>
  );
}

function NoHoldings({ seriesCount, onAdd }: { seriesCount: number; onAdd(): void }): ReactNode {
  const action =
    seriesCount < 2 ? (
      <LinkButton variant="primary" href={href('import')}>
        Import series
      </LinkButton>
    ) : (
      <Button variant="primary" onClick={onAdd}>
        Enter holdings
      </Button>
    );
  return (
    <EmptyState icon={Scale} title="No holdings yet" actions={action}>
      {seriesCount < 2 ? 'Import at least two series, and say' : 'Say'} how much you hold of each. Their own models are
      then joined by a model of their correlations, for the volatility, VaR and hedges of the whole.
    </EmptyState>
  );
}

export function RiskView(): ReactNode {
  const saved = useEngine('risk.holdings', null);
  const series = useEngine('series.list', null).data;
  const [editing, setEditing] = useState(false);
  const held: SavedHoldings | undefined = saved.data?.holdings.length ? saved.data : undefined;
  const actions = held && (
    <div className="row loose">
      <SettingFields settings={held.settings} />
      <Button icon={Pencil} onClick={() => setEditing(true)}>
        Edit holdings
      </Button>
    </div>
  );
  return (
    <Page
      title="Risk"
      subtitle={held ? formatCount(held.holdings.length, 'holding') : 'What your holdings add up to'}
      actions={actions}
    >
      <Loaded query={saved}>
        {() =>
          held ? <Results /> : series && <NoHoldings seriesCount={series.length} onAdd={() => setEditing(true)} />
        }
      </Loaded>
      {editing && series && (
        <HoldingsDialog series={series} holdings={held?.holdings ?? []} onClose={() => setEditing(false)} />
      )}
    </Page>
  );
}
