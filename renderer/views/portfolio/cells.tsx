import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { fixed, formatCell } from '../../../present/format.ts';
import { leadCell, reasonsInBrief } from '../../../present/grades.ts';
import { Badge, GradeBadge, ModelName, seriesHref } from '../../kit/index.ts';

interface Props {
  series: SeriesSummary;
}

export function openingHref({ id, fits }: SeriesSummary): string {
  return seriesHref(id, fits > 0 ? 'summary' : 'overview');
}

export function Name({ series }: Props): ReactNode {
  return (
    <div className="name-and-tags" title={[series.name, ...series.tags].join(' · ')}>
      <a className="truncate" href={openingHref(series)}>
        {series.name}
      </a>
      {series.tags.length > 0 && <Badge>{series.tags[0]}</Badge>}
      {series.tags.length > 1 && <span className="muted">+{series.tags.length - 1}</span>}
    </div>
  );
}

export function ModelLink({
  series: { id, fits },
  model,
}: Props & { model: { label: string; study: string; fitKey: string; adopted?: boolean } | null }): ReactNode {
  if (!model) return <span className="muted">{fits > 0 ? 'None' : 'Not fitted'}</span>;
  const { label, study, fitKey, adopted } = model;
  return (
    <a
      className="model-link"
      href={seriesHref(id, 'model', { study, fit: fitKey })}
      title={`${label}, ${adopted ? 'adopted from' : 'the best of'} “${study}”`}
    >
      <ModelName label={label} />
      {adopted && <Pin className="muted" role="img" aria-label="adopted" />}
    </a>
  );
}

/** A number from a result that is not to be used yet carries a question mark. */
export function Risk({ series: { assessment, inUse }, text }: Props & { text: string }): ReactNode {
  if (!inUse) return null;
  if (assessment?.grade !== 'unreliable') return text;
  return (
    <span className="tone-warn" title={assessment.summary}>
      {text}?
    </span>
  );
}

export function Lead({ series: { best, assessment } }: Props): ReactNode {
  const tied = best && assessment?.tied[0] === best.label ? assessment.tied.length : 0;
  return best && formatCell(leadCell(best.lead, tied), { title: 'Lead', format: fixed(1) }).text;
}

export function Verdict({ series: { assessment } }: Props): ReactNode {
  if (!assessment) return null;
  return (
    <span className="badges" title={assessment.reasons.map(({ message }) => message).join('\n') || undefined}>
      <GradeBadge grade={assessment.grade} />
      <span className="truncate muted">{reasonsInBrief(assessment).join('; ')}</span>
    </span>
  );
}

export function Fits({ series: { fits, staleFits, failedFits, pendingFits = 0 } }: Props): ReactNode {
  if (staleFits > 0) {
    return (
      <Badge tone="warn" title="The series or the estimator has changed since these fits">
        {staleFits} stale
      </Badge>
    );
  }
  if (pendingFits > 0) {
    return <Badge title="The study is unfinished, so the best model may yet change">{pendingFits} to go</Badge>;
  }
  if (failedFits > 0) {
    return (
      <Badge tone="bad" title={`Of ${fits} fits`}>
        {failedFits} failed
      </Badge>
    );
  }
  return fits > 0 && <span className="muted">{fits}</span>;
}
