import { type ReactNode, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { SearchField } from '../../kit/controls/SearchField.tsx';
import { matches } from '../../kit/data/series.ts';
import { Checkbox } from '../../kit/index.ts';

const SEARCH_FROM = 8;

/** Every series is ticked but those in `excluded`. */
export function SeriesChecklist({
  series,
  excluded,
  onChange,
}: {
  series: SeriesSummary[];
  excluded: Set<number>;
  onChange(excluded: Set<number>): void;
}): ReactNode {
  const [search, setSearch] = useState('');
  const listed = series.filter((each) => matches(each, search));
  const ticked = listed.filter(({ id }) => !excluded.has(id)).length;

  function include(some: SeriesSummary[], on: boolean): void {
    const next = new Set(excluded);
    for (const { id } of some) next[on ? 'delete' : 'add'](id);
    onChange(next);
  }

  return (
    <fieldset className="stack tight" aria-label="Series in the report">
      {series.length >= SEARCH_FROM && <SearchField label="Find a series" value={search} onChange={setSearch} />}
      <div className="checklist boxed">
        <Checkbox
          label={<strong>{search ? 'All that match' : 'All'}</strong>}
          checked={ticked > 0 && (ticked === listed.length || 'mixed')}
          onChange={(on) => include(listed, on)}
        />
        {listed.map((each) => (
          <Checkbox
            key={each.id}
            label={each.name}
            checked={!excluded.has(each.id)}
            onChange={(on) => include([each], on)}
          />
        ))}
      </div>
    </fieldset>
  );
}
