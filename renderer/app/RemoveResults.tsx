import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../engine/portfolio/api.ts';
import { call, Dialog, IconButton, refresh, setParams, useRun } from '../kit/index.ts';

/** Asks first, because only running the study again brings its fits back. */
export function RemoveResults({ series, study }: { series: SeriesSummary; study: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  const removable = useRun(series.id) === undefined && series.studies.includes(study);

  async function remove(): Promise<void> {
    await call('study.forget', { seriesId: series.id, study });
    setParams({ study: undefined, fit: undefined });
    await refresh();
  }

  return (
    <>
      <IconButton icon={Trash2} label="Remove these results" disabled={!removable} onClick={() => setAsking(true)} />
      {asking && (
        <Dialog title="Remove these results?" submitLabel="Remove" onSubmit={remove} onClose={() => setAsking(false)}>
          <p>
            The fits of “{study}” on {series.name} will be removed. The series and its other studies stay, and you can
            run this one again.
          </p>
        </Dialog>
      )}
    </>
  );
}
