import './import.css';
import { FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SeriesChange } from '../../../engine/portfolio/api.ts';
import { formatCount, formatList } from '../../../present/format.ts';
import { useStore } from '../../kit/data/store.ts';
import {
  Button,
  change,
  classes,
  EmptyState,
  ErrorState,
  href,
  navigateFromHere,
  Page,
  toast,
} from '../../kit/index.ts';
import { addFiles, type Entry, entries, removeEntries } from './entries.ts';
import { FileList } from './FileList.tsx';
import { FilePreview } from './FilePreview.tsx';
import { Guesses } from './Guesses.tsx';
import { type Candidate, renamed, usePlan } from './plan.ts';
import { SourceButtons, useDropAndPaste } from './sources.tsx';

const OUTCOMES: Record<SeriesChange['action'], string> = {
  add: 'new',
  extend: 'updated',
  conflict: 'replaced',
  unchanged: 'already stored',
};

function outcomeOf(stored: SeriesChange[]): string {
  const counts = [...Map.groupBy(stored, ({ action }) => action)];
  return `${formatList(counts.map(([action, { length }]) => `${length} ${OUTCOMES[action]}`))}.`;
}

/** Files that gave nothing stay, since they still need an answer or a correction. */
async function store(ticked: Candidate[]): Promise<void> {
  const input = { series: ticked.map(renamed), replace: ticked.some((each) => each.change?.action === 'conflict') };
  const goOn = navigateFromHere();
  const stored = await change('series.store', input, 'Nothing was imported');
  if (!stored) return;
  const isOpen = ({ id, preview }: Entry): boolean =>
    !ticked.some(({ entryId }) => entryId === id) && !preview?.series.length;
  removeEntries(entries.get().flatMap((entry) => (isOpen(entry) ? [] : entry.id)));
  const left = entries.get().length;
  const detail =
    left > 0 ? `${outcomeOf(stored)} ${formatCount(left, 'file')} could not be read yet.` : outcomeOf(stored);
  toast({ title: `Imported ${formatCount(stored.length, 'series', 'series')}`, detail });
  if (left === 0) goOn(href('portfolio'));
}

export function ImportView(): ReactNode {
  const waiting = useStore(entries);
  const [chosenId, setChosenId] = useState<number>();
  const [storing, setStoring] = useState(false);
  const { candidates, ready, error } = usePlan(waiting);
  const onFiles = (files: File[]): void => setChosenId(addFiles(files) ?? chosenId);
  const dragging = useDropAndPaste(onFiles);
  const current = waiting.find(({ id }) => id === chosenId) ?? waiting[0];

  if (!current) {
    return (
      <Page title="Import">
        <div className={classes('import-drop', dragging && 'dragging')}>
          <EmptyState
            icon={FileUp}
            title="Drop files or a folder here"
            actions={<SourceButtons first onFiles={onFiles} />}
          >
            Prices or returns in CSV, Excel, JSON, Parquet or Stata files, zipped or not, just as your vendor saves
            them. You see how each was read before anything is stored.
          </EmptyState>
        </div>
      </Page>
    );
  }

  const ticked = candidates.filter((candidate) => candidate.ticked);
  const byEntry = Map.groupBy(candidates, ({ entryId }) => entryId);

  async function importTicked(): Promise<void> {
    setStoring(true);
    await store(ticked);
    setStoring(false);
  }

  const actions = (
    <>
      <SourceButtons onFiles={onFiles} />
      <Button variant="primary" busy={storing} disabled={!ready || ticked.length === 0} onClick={importTicked}>
        {ticked.length > 0 ? `Import ${formatCount(ticked.length, 'series', 'series')}` : 'Import'}
      </Button>
    </>
  );
  return (
    <Page title="Import" subtitle="Nothing is stored until you import it." actions={actions}>
      {error && <ErrorState error={error} />}
      <div className={classes('split import-split', dragging && 'dragging')} inert={storing}>
        <div className="stack">
          <FileList entries={waiting} candidates={byEntry} current={current} onChoose={setChosenId} />
          <Guesses key={current.id} entry={current} everyId={waiting.map(({ id }) => id)} />
        </div>
        <FilePreview key={current.id} entry={current} candidates={byEntry.get(current.id) ?? []} />
      </div>
    </Page>
  );
}
