import { type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { namesOf, tagsOf } from '../../kit/data/series.ts';
import { Chips, call, change, Dialog, offerUndo, refresh, TextField } from '../../kit/index.ts';

export async function deleteSeries(series: SeriesSummary[]): Promise<void> {
  const ids = series.map(({ id }) => id);
  const names = namesOf(series);
  if ((await change('series.delete', { ids }, `Could not delete ${names}`)) === undefined) return;
  offerUndo(`Deleted ${names}`, () => change('series.restore', { ids }, `Could not restore ${names}`));
}

export function RenameDialog({ series, onClose }: { series: SeriesSummary; onClose(): void }): ReactNode {
  const [name, setName] = useState(series.name);

  async function rename(): Promise<void> {
    const { id, name: before } = series;
    if (name === before) return;
    await call('series.rename', { id, name });
    await refresh();
    offerUndo(`Renamed ${before}`, () => change('series.rename', { id, name: before }, 'Could not take the name back'));
  }

  return (
    <Dialog title="Rename series" submitLabel="Rename" onSubmit={rename} onClose={onClose}>
      <TextField
        label="Name"
        hint="A later import extends the series that has the same name."
        required
        value={name}
        onChange={setName}
      />
    </Dialog>
  );
}

export function TagDialog({
  series,
  known,
  onClose,
}: {
  series: SeriesSummary[];
  /** Every tag in the portfolio. */
  known: string[];
  onClose(): void;
}): ReactNode {
  const carried = tagsOf(series);
  const shared = carried.filter((tag) => series.every(({ tags }) => tags.includes(tag)));
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState(shared);
  const [dropped, setDropped] = useState<string[]>([]);
  const partial = carried.filter((tag) => !shared.includes(tag) && !chosen.includes(tag));
  const optionsOf = (tags: string[]): { value: string; label: string }[] =>
    tags.map((tag) => ({ value: tag, label: tag }));

  async function apply(): Promise<void> {
    const add = [...chosen, ...typed.split(',').map((tag) => tag.trim())].filter(Boolean);
    const remove = [...shared, ...dropped].filter((tag) => !add.includes(tag));
    await call('series.tag', { ids: series.map(({ id }) => id), add, remove });
    await refresh();
  }

  return (
    <Dialog title={`Tag ${namesOf(series)}`} submitLabel="Apply" onSubmit={apply} onClose={onClose}>
      <TextField label="New tags" hint="Separate several with commas." value={typed} onChange={setTyped} />
      {known.length > 0 && <Chips label="Tags in use" options={optionsOf(known)} value={chosen} onChange={setChosen} />}
      {partial.length > 0 && (
        <Chips
          label="Remove from those that have it"
          options={optionsOf(partial)}
          value={dropped}
          onChange={setDropped}
        />
      )}
    </Dialog>
  );
}
