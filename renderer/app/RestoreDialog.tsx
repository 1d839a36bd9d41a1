import { type ReactNode, useState } from 'react';
import { Checkbox, call, Dialog, Loaded, refresh, toggled, useEngine } from '../kit/index.ts';

export function RestoreDialog({ onClose }: { onClose(): void }): ReactNode {
  const [ids, setIds] = useState<number[]>([]);
  const deleted = useEngine('series.deleted', null);

  async function restore(): Promise<void> {
    await call('series.restore', { ids });
    await refresh();
  }

  return (
    <Dialog title="Deleted series" submitLabel="Restore" ready={ids.length > 0} onSubmit={restore} onClose={onClose}>
      <p className="muted">A deleted series is kept for 30 days, with its fits.</p>
      <Loaded query={deleted}>
        {(series) => (
          <div className="checklist boxed">
            {series.length === 0 && <p className="muted">Nothing has been deleted.</p>}
            {series.map(({ id, name, deletedAt }) => (
              <Checkbox
                key={id}
                label={
                  <>
                    {name} <span className="muted">deleted {new Date(deletedAt).toLocaleDateString('en-CA')}</span>
                  </>
                }
                checked={ids.includes(id)}
                onChange={(on) => setIds(toggled(ids, id, on))}
              />
            ))}
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}
