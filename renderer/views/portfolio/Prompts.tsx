import { Play, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { formatCount } from '../../../present/format.ts';
import { namesOf } from '../../kit/data/series.ts';
import { SkippedNotice } from '../../kit/exhibits/SkippedNotice.tsx';
import { Button, Notice, refitStale, runStudy, useEngine, useRun } from '../../kit/index.ts';

/** The next thing to do, where the portfolio shows one. */
export function Prompts({ all }: { all: SeriesSummary[] }): ReactNode {
  const standard = useEngine('study.list', null).data?.builtIn[0];
  const running = useRun() !== undefined;
  const unfitted = all.filter(({ fits, pendingFits }) => fits === 0 && !pendingFits);
  const unfinished = all.filter(({ pendingFits }) => pendingFits);
  const stale = all.filter(({ assessment }) => assessment?.reasons.some(({ code }) => code === 'outdated'));
  const staleFits = stale.reduce((sum, series) => sum + series.staleFits, 0);
  const verb = (series: SeriesSummary[]): string => `${namesOf(series)} ${series.length === 1 ? 'has' : 'have'}`;
  if (running) return null;

  return (
    <>
      <SkippedNotice />
      {stale.length > 0 && (
        <Notice
          tone="warn"
          action={
            <Button small icon={RefreshCw} onClick={() => refitStale()}>
              Refit
            </Button>
          }
        >
          {verb(stale)} results of an earlier estimator, so {formatCount(staleFits, 'fit is', 'fits are')} stale.
        </Notice>
      )}
      {stale.length === 0 && unfinished.length > 0 && (
        <Notice
          tone="warn"
          action={
            <Button small icon={Play} onClick={() => refitStale()}>
              Finish
            </Button>
          }
        >
          {verb(unfinished)} an unfinished study, so the best models may yet change.
        </Notice>
      )}
      {unfitted.length > 0 && standard && (
        <Notice
          action={
            <Button small variant="primary" icon={Play} onClick={() => runStudy(unfitted, standard)}>
              Run the standard study
            </Button>
          }
        >
          {verb(unfitted)} no fitted model yet. The standard study ranks nine models, each with three distributions.
        </Notice>
      )}
    </>
  );
}
