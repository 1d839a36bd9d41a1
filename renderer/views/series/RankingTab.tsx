import './series.css';
import { ListOrdered, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Criterion } from '../../../core/types.ts';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { Ranking } from '../../../engine/study/api.ts';
import { familyOfLabel } from '../../../present/colours.ts';
import { SkippedNotice } from '../../kit/exhibits/SkippedNotice.tsx';
import {
  AssessmentNotice,
  Blocks,
  Button,
  Card,
  CriterionField,
  EmptyState,
  ErrorState,
  JobProgress,
  Loaded,
  Loading,
  Notes,
  Notice,
  runStudy,
  type SeriesTabProps,
  setParams,
  TableActions,
  useCriterion,
  useEngine,
  useRanking,
  useRemembered,
  useRun,
} from '../../kit/index.ts';
import { AddModel } from './AddModel.tsx';
import { contenders } from './contenders.ts';
import { FurtherTests } from './FurtherTests.tsx';
import { RankingTable } from './RankingTable.tsx';
import { StaleNotice } from './StaleNotice.tsx';

const FIRST_OVERLAID = 3;
const OUT_OF_SAMPLE =
  'OOS is the backtest’s rank by QLIKE, in parentheses where the confidence set excludes the model.';

/** The best of the leading families among the contenders, since one family's curves hardly differ by distribution. */
function leadingKeys({ rows }: Ranking): string[] {
  const families = Map.groupBy(
    contenders(rows, () => false).filter(({ rank }) => rank !== null),
    ({ fit }) => familyOfLabel(fit.label),
  );
  return [...families.values()].slice(0, FIRST_OVERLAID).map(([{ fit }]) => fit.key);
}

function Overlay({ source, fitKeys }: Pick<SeriesTabProps, 'source'> & { fitKeys: string[] }): ReactNode {
  const figures = useEngine('view.overlay', fitKeys.length > 0 ? { source, fitKeys } : undefined, {
    keepPrevious: true,
  });
  if (fitKeys.length === 0)
    return <Notice>Tick models in the table to overlay their news impact and volatility.</Notice>;
  return (
    <Loaded query={figures}>
      {(blocks) => <Blocks blocks={blocks.map((figure) => ({ ...figure, width: 'half' }))} />}
    </Loaded>
  );
}

function Progress({ series, ranking }: { series: SeriesSummary; ranking: Ranking }): ReactNode {
  const run = useRun(series.id);
  // The assessment speaks of an earlier estimator itself.
  if (ranking.stale && !ranking.outdated) return <StaleNotice seriesId={series.id} />;
  return ranking.pending > 0 && run && <JobProgress job={run} />;
}

function Ranked({ series, source, ranking, by }: SeriesTabProps & { ranking: Ranking; by: Criterion }): ReactNode {
  // No conclusion is drawn from a study that is still running.
  const settled = !(useRun(series.id) && ranking.pending > 0) && ranking.rows.length > 0;
  const view = useEngine('view.ranking', settled ? { source, by } : undefined, { keepPrevious: true });
  const ranks = useEngine('backtest.ranks', source).data ?? {};
  const [chosen, setChosen] = useRemembered<string[] | null>(`overlay:${series.id}:${source.study}`, null);
  const present = chosen?.filter((key) => ranking.rows.some(({ fit }) => fit.key === key));
  const refitted = chosen?.length !== present?.length;
  const ticked = present && !refitted ? present : settled ? leadingKeys(ranking) : [];
  const table = settled ? view.data?.table : undefined;

  const backtested = ranking.rows.some(({ fit }) => fit.label in ranks);
  const marks = `A cross marks a check that the residuals fail.${backtested ? ` ${OUT_OF_SAMPLE}` : ''}`;

  const actions = (
    <>
      <CriterionField inline />
      <AddModel series={series} ranking={ranking} />
      {table && <TableActions title="the ranking" table={() => table} />}
    </>
  );
  return (
    <>
      <Progress series={series} ranking={ranking} />
      {view.isError && <ErrorState error={view.error} onRetry={view.refetch} />}
      {settled && view.data && (
        <AssessmentNotice series={series} study={ranking.study} assessment={view.data.assessment} />
      )}
      {settled && <p className="conclusion">{view.data?.conclusion}</p>}
      {ranking.rows.length > 0 && (
        <div className="ranking-layout">
          <Card title="Ranking" actions={actions}>
            <RankingTable
              {...{ series, source, by, ticked }}
              study={ranking.study.name}
              rows={ranking.rows}
              tied={view.data?.assessment.tied ?? []}
              outOfSample={backtested ? ranks : undefined}
              onTick={setChosen}
            />
            {table?.notes && <Notes notes={[table.notes[0], marks]} />}
          </Card>
          {/* Drawing the charts first would hold back the conclusion. */}
          {settled && !view.isPending && (
            <div className="overlay">
              <Overlay source={source} fitKeys={ticked} />
            </div>
          )}
        </div>
      )}
      {settled && <FurtherTests series={series} source={source} ranking={ranking} ticked={ticked} />}
    </>
  );
}

function Unranked({ series, source }: SeriesTabProps): ReactNode {
  const run = useRun(series.id);
  const study = useEngine('study.list', null).data?.builtIn[0];
  if (run) return <Loading label="Fitting the first models…" />;

  function start(): void {
    if (!study) return;
    void runStudy([series], study);
    setParams({ study: study.name });
  }

  const action = (
    <Button variant="primary" icon={Play} disabled={!study} onClick={start}>
      Run the standard study
    </Button>
  );
  return (
    <EmptyState
      icon={ListOrdered}
      title={source.study ? `No results for “${source.study}”` : 'No models are ranked yet'}
      actions={action}
    >
      The standard study fits nine models, each with normal, t and skewed t innovations. “Run study” above has the
      others.
    </EmptyState>
  );
}

function StudyRanking(props: SeriesTabProps): ReactNode {
  // The rows stay up while another criterion's are fetched, and keep the headings that are true of them.
  const query = useRanking(props.source, true);
  const [chosen] = useCriterion();
  const [by, setBy] = useState(chosen);
  if (by !== chosen && !query.isPlaceholderData) setBy(chosen);
  return (
    <Loaded query={query}>
      {(ranking) => (ranking ? <Ranked {...props} ranking={ranking} by={by} /> : <Unranked {...props} />)}
    </Loaded>
  );
}

export function RankingTab(props: SeriesTabProps): ReactNode {
  return (
    <>
      <SkippedNotice only={props.series.name} />
      <StudyRanking key={props.source.study} {...props} />
    </>
  );
}
