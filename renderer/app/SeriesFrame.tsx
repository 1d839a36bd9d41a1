import { ChevronLeft, ChevronRight, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../engine/portfolio/api.ts';
import type { Study } from '../../engine/study/types.ts';
import { formatCount } from '../../present/format.ts';
import { LISTED_KEY, spanOf } from '../kit/data/series.ts';
import {
  EmptyState,
  href,
  IconButton,
  LinkButton,
  Loaded,
  navigate,
  optionsInWords,
  runStudy,
  SelectField,
  StudyMenu,
  Subject,
  seriesHref,
  setParams,
  Tabs,
  useEngine,
  usePlace,
  useRanking,
  useRemembered,
  useWindowTitle,
} from '../kit/index.ts';
import { RemoveResults } from './RemoveResults.tsx';
import { SERIES_TABS } from './routes.ts';

function Stepper({ all, id, tab }: { all: SeriesSummary[]; id: number; tab: string }): ReactNode {
  const [listed] = useRemembered<number[] | null>(LISTED_KEY, null);
  const { study } = usePlace().params;
  const order = listed?.includes(id) ? listed : all.map((series) => series.id);
  const step = (by: number): { disabled: boolean; onClick(): void } => {
    const neighbour = all.find((series) => series.id === order[order.indexOf(id) + by]);
    const kept = study && neighbour?.studies.includes(study) ? study : undefined;
    return {
      disabled: !neighbour,
      onClick: () => neighbour && navigate(seriesHref(neighbour.id, tab, { study: kept })),
    };
  };
  return (
    <div className="row tight">
      <IconButton icon={ChevronLeft} label="Previous series" {...step(-1)} />
      <IconButton icon={ChevronRight} label="Next series" {...step(1)} />
    </div>
  );
}

/** The returns that the tab speaks of: those of its study's sample, where that is not the whole series. */
function Extent({ series, study }: { series: SeriesSummary; study?: string }): ReactNode {
  const ranking = useRanking(study ? { seriesId: series.id, study } : undefined).data;
  const all = useEngine('series.list', null).data;
  const fit = ranking?.rows[0]?.fit;
  const words = optionsInWords(ranking?.study.sample ?? {}, (id) => all?.find((each) => each.id === id)?.name);
  const text =
    words.length > 0
      ? [...(fit && fit.status !== 'failed' ? [formatCount(fit.n, 'return')] : []), ...words].join(', ')
      : `${formatCount(series.n, 'return')}, ${spanOf(series)}`;
  return (
    <p className="muted extent truncate" title={text}>
      {text}
    </p>
  );
}

function SeriesPage({ series, all }: { series: SeriesSummary; all: SeriesSummary[] }): ReactNode {
  const { path, params } = usePlace();
  const tab = SERIES_TABS.find((each) => each.path === path[2]) ?? SERIES_TABS[0];
  const study: string | undefined = params.study ?? (series.inUse ?? series.best)?.study ?? series.studies[0];
  const studies = [...new Set([...series.studies, ...(study ? [study] : [])])];
  useWindowTitle(`${series.name}: ${tab.title}`);

  function run(chosen: Study): void {
    void runStudy([series], chosen);
    navigate(seriesHref(series.id, 'ranking', { study: chosen.name }));
  }

  return (
    <div className="page">
      <header className="series-header">
        <div className="page-header">
          <a className="crumb" href={href('portfolio')}>
            Portfolio
          </a>
          <h1 className="truncate" title={series.name}>
            {series.name}
          </h1>
          <Stepper all={all} id={series.id} tab={tab.path} />
          <span className="grow" />
          {tab.ofStudy && study && (
            <SelectField
              label="Study"
              inline
              value={study}
              options={studies.map((name) => ({ value: name, label: name }))}
              onChange={(name) => setParams({ study: name, fit: undefined })}
            />
          )}
          {tab.ofStudy && study && <RemoveResults key={`${series.id}:${study}`} series={series} study={study} />}
          <StudyMenu label="Run study" onChoose={run} />
        </div>
        <div>
          <Extent series={series} study={tab.ofStudy ? study : undefined} />
          <Tabs
            label="Series"
            tabs={SERIES_TABS.map((each) => ({
              title: each.title,
              href: seriesHref(series.id, each.path, params),
              current: each === tab,
            }))}
          />
        </div>
      </header>
      <Subject value={series.name}>
        <tab.view key={series.id} series={series} source={{ seriesId: series.id, study }} />
      </Subject>
    </div>
  );
}

export function SeriesFrame(): ReactNode {
  const id = Number(usePlace().path[1]);
  return (
    <Loaded query={useEngine('series.list', null)}>
      {(all) => {
        const series = all.find((each) => each.id === id);
        if (series) return <SeriesPage series={series} all={all} />;
        return (
          <EmptyState
            icon={SearchX}
            title="This series is not in the portfolio"
            actions={<LinkButton href={href('portfolio')}>Go to the portfolio</LinkButton>}
          >
            It may have been deleted, or belong to another portfolio file.
          </EmptyState>
        );
      }}
    </Loaded>
  );
}
