import { type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import type { StudyFit } from '../../../engine/study/types.ts';
import { Button } from '../controls/buttons.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Badge, Notice } from '../controls/feedback.tsx';
import { TextField } from '../controls/fields.tsx';
import { toast } from '../controls/toasts.tsx';
import { call } from '../data/engine.ts';
import { refresh, useEngine } from '../data/queries.ts';

interface Props {
  series: SeriesSummary;
  study: string;
  fit: StudyFit;
}

/** By label, since a fit's key changes with its data. */
export function isInUse({ inUse }: SeriesSummary, study: string | undefined, label: string | null): boolean {
  return inUse !== null && inUse.study === study && inUse.label === label;
}

function AdoptionDialog({ series, study, fit, onClose }: Props & { onClose(): void }): ReactNode {
  const [note, setNote] = useState('');
  const assessment = useEngine('study.assess', { source: { seriesId: series.id, study }, fitKey: fit.key }).data;

  async function adopt(): Promise<void> {
    await call('routine.adopt', { id: series.id, study, fitKey: fit.key, note: note.trim() || undefined });
    await refresh();
    toast({ title: `${series.name} uses ${fit.label}` });
  }

  return (
    <Dialog
      title={`Use ${fit.label} for ${series.name}`}
      submitLabel="Use this model"
      onSubmit={adopt}
      onClose={onClose}
    >
      <p className="muted">
        Its volatility and value at risk will be the ones reported, whichever model wins later. You are told when a
        rival leads it by more than 6 points.
      </p>
      <TextField
        label="Note"
        hint="Optional: why this one. It is kept with the date."
        value={note}
        onChange={setNote}
      />
      {assessment && assessment.grade !== 'good' && (
        <Notice tone={assessment.grade === 'caution' ? 'warn' : 'bad'}>{assessment.summary}</Notice>
      )}
    </Dialog>
  );
}

/** Adopts the fit, or says that it is adopted. The best of the main study is in use already, and can still be adopted. */
export function UseModel({ inRow, ...props }: Props & { inRow?: boolean }): ReactNode {
  const { series, study, fit } = props;
  const [asking, setAsking] = useState(false);
  if (fit.status === 'failed' || fit.degenerate) return null;
  const inUse = isInUse(series, study, fit.label);
  const words = inUse ? 'Adopt' : 'Use this model';
  return (
    <span className="use-model">
      {inUse && <Badge tone="good">{series.inUse?.adopted ? 'adopted' : 'in use'}</Badge>}
      {!(inUse && series.inUse?.adopted) && (
        <Button
          variant={inRow ? 'quiet' : 'plain'}
          small={inRow}
          aria-label={`${words}: ${fit.label}`}
          title={inUse ? 'Keep to this model, whichever wins later' : undefined}
          onClick={() => setAsking(true)}
        >
          {words}
        </Button>
      )}
      {asking && <AdoptionDialog {...props} onClose={() => setAsking(false)} />}
    </span>
  );
}
