import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../present/format.ts';
import { Button, Notice, refitStale, seriesHref, useRun } from '../../kit/index.ts';

/** `newReturns` counts those that the numbers beside it have taken in since the fit. */
export function StaleNotice({ seriesId, newReturns }: { seriesId: number; newReturns?: number }): ReactNode {
  const refit = (
    <Button small icon={RefreshCw} busy={useRun(seriesId) !== undefined} onClick={() => refitStale([seriesId])}>
      Refit
    </Button>
  );
  if (newReturns) {
    return (
      <Notice action={refit}>
        The forecast takes in {formatCount(newReturns, 'new return')}, at the stored estimates.
      </Notice>
    );
  }
  return (
    <Notice tone="warn" action={refit}>
      These fits are stale: the series has changed since they were made. The{' '}
      <a href={seriesHref(seriesId, 'summary')}>Summary</a> has the risk after its last value.
    </Notice>
  );
}
