import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Notice, refitStale, seriesHref, useRun } from '../../kit/index.ts';

export function StaleNotice({ seriesId }: { seriesId: number }): ReactNode {
  const refit = (
    <Button small icon={RefreshCw} busy={useRun(seriesId) !== undefined} onClick={() => refitStale([seriesId])}>
      Refit
    </Button>
  );
  return (
    <Notice tone="warn" action={refit}>
      These fits are stale: the series has changed since they were made. The{' '}
      <a href={seriesHref(seriesId, 'summary')}>Summary</a> has the risk after its last value.
    </Notice>
  );
}
