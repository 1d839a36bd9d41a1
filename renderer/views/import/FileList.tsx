import { LoaderCircle, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { notesOnImport } from '../../../present/data-files.ts';
import { formatCount } from '../../../present/format.ts';
import { Badge, Button, Card, IconButton } from '../../kit/index.ts';
import { type Entry, removeEntries } from './entries.ts';
import type { Candidate } from './plan.ts';

function Status({ entry, candidates }: { entry: Entry; candidates: Candidate[] }): ReactNode {
  if (entry.reading) return <LoaderCircle className="spin" role="img" aria-label="Reading" />;
  if (entry.preview?.question) return <Badge tone="warn">Question</Badge>;
  if (entry.preview?.problem) return <Badge tone="bad">Not read</Badge>;
  const ticked = candidates.filter((candidate) => candidate.ticked).length;
  if (ticked < candidates.length) return <Badge tone="warn">{`${ticked} of ${candidates.length}`}</Badge>;
  const notes =
    candidates.length === 1 ? notesOnImport(candidates[0].series.notes, candidates[0].change?.action).length : 0;
  return <Badge>{notes > 0 ? formatCount(notes, 'note') : formatCount(ticked, 'series', 'series')}</Badge>;
}

export function FileList({
  entries,
  candidates,
  current,
  onChoose,
}: {
  entries: Entry[];
  candidates: Map<number, Candidate[]>;
  current: Entry;
  onChoose(id: number): void;
}): ReactNode {
  const clear = entries.length > 1 && (
    <Button variant="quiet" small onClick={() => removeEntries(entries.map(({ id }) => id))}>
      Remove all
    </Button>
  );
  return (
    <Card title="Files" actions={clear}>
      <ul className="import-files">
        {entries.map((entry) => (
          <li key={entry.id}>
            <button
              type="button"
              aria-current={entry === current}
              title={entry.file.name}
              onClick={() => onChoose(entry.id)}
            >
              <span className="grow truncate">{entry.file.name}</span>
              <Status entry={entry} candidates={candidates.get(entry.id) ?? []} />
            </button>
            <IconButton icon={X} label={`Remove ${entry.file.name}`} onClick={() => removeEntries([entry.id])} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
