import type { ReactNode } from 'react';
import type { RunOutcome } from '../../../engine/study/api.ts';
import { formatList } from '../../../present/format.ts';
import { Button } from '../controls/buttons.tsx';
import { Notice } from '../controls/feedback.tsx';
import { sentence } from '../controls/words.ts';
import { SKIPPED_KEY } from '../data/runs.ts';
import { useRemembered } from '../data/store.ts';

type Skipped = RunOutcome['skipped'];

const NONE: Skipped = [];
const MOST_NAMES = 5;
const MOST_REASONS = 4;

function shortList(skipped: Skipped): string {
  const names = skipped.map(({ name }) => name);
  const rest = names.splice(MOST_NAMES);
  return formatList(rest.length > 0 ? [...names, `${rest.length} more`] : names);
}

export function SkippedList({ skipped, action }: { skipped: Skipped; action?: ReactNode }): ReactNode {
  if (skipped.length === 0) return null;
  const groups = [...Map.groupBy(skipped, ({ reason }) => reason)];
  const unexplained = groups.splice(MOST_REASONS).flatMap(([, series]) => series);
  return (
    <Notice tone="warn" action={action}>
      {groups.map(([reason, series]) => (
        <p key={reason}>
          <strong>Skipped {shortList(series)}.</strong> {sentence(reason)}
        </p>
      ))}
      {unexplained.length > 0 && <p>Skipped too: {shortList(unexplained)}. Open one to see why.</p>}
    </Notice>
  );
}

/** Why the last run left series out: all of them, or the one named. */
export function SkippedNotice({ only }: { only?: string }): ReactNode {
  const [all, setAll] = useRemembered(SKIPPED_KEY, NONE);
  const dismiss = (
    <Button small onClick={() => setAll(NONE)}>
      Dismiss
    </Button>
  );
  return <SkippedList skipped={all.filter(({ name }) => only === undefined || name === only)} action={dismiss} />;
}
