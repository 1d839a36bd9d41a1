import type { UseQueryResult } from '@tanstack/react-query';
import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OutputOf, RouteName } from '../../../engine/runtime/protocol.ts';
import type { Tone } from '../../../present/report.ts';
import { CANCELLED, failureOf } from '../data/engine.ts';
import type { Job } from '../data/jobs.ts';
import { Button } from './buttons.tsx';
import { explain } from './words.ts';

const TONE_ICONS: Record<Tone, LucideIcon> = { good: CircleCheck, warn: TriangleAlert, bad: CircleAlert, muted: Info };

export function Notice({
  tone = 'muted',
  action,
  children,
}: {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`notice ${tone}-notice`} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
      {action}
    </div>
  );
}

export function Badge({ tone, title, children }: { tone?: Tone; title?: string; children: ReactNode }): ReactNode {
  return (
    <span className={`badge ${tone ?? 'muted'}-badge`} title={title}>
      {children}
    </span>
  );
}

/** Says why a view is empty, and what to do next. */
export function EmptyState({
  icon: Icon,
  title,
  actions,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      {Icon && <Icon className="empty-icon" aria-hidden />}
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function ErrorState({ error, onRetry }: { error: unknown; onRetry?(): void }): ReactNode {
  const failure = failureOf(error);
  const retry = onRetry && failure.kind !== 'input' && (
    <Button small onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice tone={failure.kind === 'cancelled' ? 'muted' : 'bad'} action={retry}>
      {explain(failure)}
    </Notice>
  );
}

export function Loading({ label = 'Working…' }: { label?: string }): ReactNode {
  return (
    <div className="loading" role="status">
      <LoaderCircle className="spin" aria-hidden />
      {label}
    </div>
  );
}

/** Draws the answer of `useEngine`, or the wait, or the error. */
export function Loaded<Data>({
  query,
  label,
  children,
}: {
  query: UseQueryResult<Data>;
  label?: string;
  children(data: Data): ReactNode;
}): ReactNode {
  // While the engine is away the last answer is still true, and the frame says what is going on.
  const outdated = query.isError && failureOf(query.error).kind !== 'engine-down';
  if (query.data !== undefined && !outdated) return children(query.data);
  if (query.isError) return <ErrorState error={query.error} onRetry={() => query.refetch()} />;
  return <Loading label={label} />;
}

export function JobProgress({ job }: { job: Job }): ReactNode {
  const { title, done, total } = job;
  return (
    <div className="job">
      <span className="truncate">{title}</span>
      <progress aria-label={title} value={total > 0 ? done : undefined} max={total || undefined} />
      {total > 0 && (
        <span className="muted">
          {done.toLocaleString('en-GB')} of {total.toLocaleString('en-GB')}
        </span>
      )}
      <Button small onClick={job.cancel}>
        Cancel
      </Button>
    </div>
  );
}

/** Draws a job of `useJob`: `idle` before it starts, then its progress, then its result or its error. */
export function JobResult<Name extends RouteName>({
  job,
  idle,
  children,
}: {
  job: Job<Name> | undefined;
  idle?: ReactNode;
  children(output: OutputOf<Name>): ReactNode;
}): ReactNode {
  if (!job) return idle;
  if (job.state === 'running') return <JobProgress job={job} />;
  if (job.failure) return <Notice tone="bad">{explain(job.failure)}</Notice>;
  return job.output === undefined ? <Notice>{CANCELLED.message}</Notice> : children(job.output);
}
