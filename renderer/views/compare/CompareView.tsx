import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { OutputOf } from '../../../engine/runtime/protocol.ts';
import { formatCount } from '../../../present/format.ts';
import { NothingFitted, useGroup, useScope } from '../../kit/controls/scope.tsx';
import { namesOf } from '../../kit/data/series.ts';
import { SkippedList } from '../../kit/exhibits/SkippedNotice.tsx';
import {
  CriterionField,
  href,
  Loaded,
  Notice,
  openLink,
  Page,
  Sections,
  TableBlock,
  Tabs,
  useCriterion,
  useEngine,
  usePlace,
  useSlowEngine,
} from '../../kit/index.ts';

interface Props {
  all: SeriesSummary[];
}

function Models({ all }: Props): ReactNode {
  const { series, study, leftOut, fields } = useScope(all, true);
  const [by] = useCriterion();
  const comparison = useEngine('view.compare', study ? { ids: series.map(({ id }) => id), study, by } : undefined);

  return (
    <>
      {all.some(({ fits }) => fits > 0) && (
        <div className="row loose">
          {fields}
          <CriterionField inline />
          <span className="grow" />
          <p className="muted">Click a cell of a heat map to open its fit.</p>
        </div>
      )}
      {study && leftOut > 0 && (
        <Notice>
          {formatCount(leftOut, 'series is', 'series are')} left out, because “{study}” has not been run there.
        </Notice>
      )}
      {study ? (
        <Loaded query={comparison}>
          {(sections) => <Sections contents sections={sections} onLink={(link) => openLink(link, study)} />}
        </Loaded>
      ) : (
        <NothingFitted title="No models to compare yet">
          Run a study on several series. This view then shows which models win across them, and where they fail.
        </NothingFitted>
      )}
    </>
  );
}

function RowPerSeries({
  field,
  query,
}: {
  field: ReactNode;
  query: UseQueryResult<Pick<OutputOf<'series.selectMany'>, 'table' | 'skipped'>>;
}): ReactNode {
  return (
    <>
      <div className="row">{field}</div>
      <Loaded query={query}>
        {({ table, skipped }) => (
          <>
            <SkippedList skipped={skipped} />
            {table && <TableBlock table={table} />}
          </>
        )}
      </Loaded>
    </>
  );
}

const sourcesOf = (series: SeriesSummary[]): { sources: { id: number }[] } => ({
  sources: series.map(({ id }) => ({ id })),
});

function Returns({ all }: Props): ReactNode {
  const { series, field } = useGroup(all, true);
  const query = useSlowEngine(`Describing ${namesOf(series)}`, 'series.describeMany', sourcesOf(series));
  return <RowPerSeries field={field} query={query} />;
}

function Verdicts({ all }: Props): ReactNode {
  const { series, field } = useGroup(all, true);
  const query = useSlowEngine(`Guided selection for ${namesOf(series)}`, 'series.selectMany', sourcesOf(series));
  return <RowPerSeries field={field} query={query} />;
}

const PANELS = [
  { path: 'models', title: 'Models', view: Models },
  { path: 'returns', title: 'Returns', view: Returns },
  { path: 'guided', title: 'Guided verdicts', view: Verdicts },
];

export function CompareView(): ReactNode {
  const { path, params } = usePlace();
  const panel = PANELS.find((each) => each.path === path[1]) ?? PANELS[0];
  const tabs = PANELS.map((each) => ({
    title: each.title,
    href: href(`compare/${each.path}`, params),
    current: each === panel,
  }));
  return (
    <Page title="Compare" subtitle="What holds across your securities">
      <Loaded query={useEngine('series.list', null)}>
        {(all) =>
          all.length === 0 ? (
            <NothingFitted title="Nothing to compare yet">Add some series, and run a study on them.</NothingFitted>
          ) : (
            <>
              <Tabs label="Compare" tabs={tabs} />
              <panel.view all={all} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
