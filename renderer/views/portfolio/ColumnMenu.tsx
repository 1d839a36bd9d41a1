import { Columns3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { createStore, useStore } from '../../kit/data/store.ts';
import { Button, Menu, MenuCheckbox, MenuGroup, toggled } from '../../kit/index.ts';
import { COLUMNS, type PortfolioColumn } from './columns.tsx';

const STORAGE_KEY = 'portfolio-columns';

const GROUPS: [PortfolioColumn['extra'], string | undefined][] = [
  [undefined, undefined],
  ['series', 'More'],
  ['best', 'The latest study’s best'],
];

/** The columns that were switched from how they come, so that a new one appears by its own default. */
const switched = createStore(localStorage.getItem(STORAGE_KEY)?.split(',') ?? []);

export function useColumns(): PortfolioColumn[] {
  const ids = useStore(switched);
  return COLUMNS.filter(({ id, extra }) => (extra === undefined) !== ids.includes(id));
}

function switchColumn(id: string): void {
  switched.set(toggled(switched.get(), id, !switched.get().includes(id)));
  localStorage.setItem(STORAGE_KEY, switched.get().join());
}

export function ColumnMenu(): ReactNode {
  const shown = useColumns();
  const trigger = (
    <Button variant="quiet" small icon={Columns3}>
      Columns
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {GROUPS.map(([group, title]) => (
        <MenuGroup key={String(group)} title={title}>
          {COLUMNS.filter(({ id, extra }) => extra === group && id !== 'name').map((column) => (
            <MenuCheckbox key={column.id} checked={shown.includes(column)} onChange={() => switchColumn(column.id)}>
              {column.title}
            </MenuCheckbox>
          ))}
        </MenuGroup>
      ))}
    </Menu>
  );
}
