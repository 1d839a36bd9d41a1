import './portfolio.css';
import { SearchX } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { SearchField } from '../../kit/controls/SearchField.tsx';
import { extentOf, LISTED_KEY, searched, tagsOf, useSelection } from '../../kit/data/series.ts';
import {
  Button,
  EmptyState,
  Loaded,
  navigate,
  Page,
  remember,
  SelectField,
  TableActions,
  useEngine,
  useRemembered,
} from '../../kit/index.ts';
import { AttentionBar, filterOf } from './attention.tsx';
import { ColumnMenu } from './ColumnMenu.tsx';
import { openingHref } from './cells.tsx';
import { type Sorting, sorted } from './columns.tsx';
import { deleteSeries, RenameDialog, TagDialog } from './edits.tsx';
import { portfolioTable } from './list-table.ts';
import { MainActions } from './MainActions.tsx';
import { Prompts } from './Prompts.tsx';
import { SelectionBar } from './SelectionBar.tsx';
import { type RowActions, type SeriesList, SeriesTable } from './SeriesTable.tsx';
import { Welcome } from './Welcome.tsx';

const GRAVEST_FIRST: Sorting = { column: 'alerts', descending: true };

function Portfolio({ all }: { all: SeriesSummary[] }): ReactNode {
  const [search, setSearch] = useRemembered('portfolio-search', '');
  const [chosenTag, setTag] = useRemembered('portfolio-tag', '');
  const [sorting, setSorting] = useRemembered('portfolio-sorting', GRAVEST_FIRST);
  const [chosenFilter, setFilter] = useRemembered('portfolio-filter', 'all');
  const [selection] = useSelection();
  const [renaming, rename] = useState<SeriesSummary>();
  const [tagging, tagSeries] = useState<SeriesSummary[]>();

  const list = useRef<SeriesList>(null);

  const tags = useMemo(() => tagsOf(all), [all]);
  const tag = tags.includes(chosenTag) ? chosenTag : '';
  const filter = filterOf(all, chosenFilter);
  const rows = useMemo(() => {
    const listed = all.filter((series) => filter.applies(series) && (!tag || series.tags.includes(tag)));
    return searched(sorted(listed, sorting), search);
  }, [all, search, tag, filter, sorting]);
  useEffect(
    () =>
      remember(
        LISTED_KEY,
        rows.map(({ id }) => id),
      ),
    [rows],
  );

  // A ticked row that the search hides is never acted on.
  const selected = new Set(selection);
  const ticked = rows.filter(({ id }) => selected.has(id));
  const targets = ticked.length > 0 ? ticked : rows;
  const actions: RowActions = { rename, tag: tagSeries, remove: deleteSeries };

  function onSearchKey(event: KeyboardEvent): void {
    if (rows.length === 0 || event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') navigate(openingHref(rows[0]));
    else if (event.key === 'ArrowDown') list.current?.focusRow(0);
    else return;
    event.preventDefault();
  }

  function showAll(): void {
    setSearch('');
    setTag('');
    setFilter('all');
  }

  return (
    <Page
      title="Portfolio"
      subtitle={extentOf(all)}
      actions={<MainActions targets={targets} narrowed={targets.length < all.length} />}
    >
      <Prompts all={all} />
      <div className="card series-card">
        {all.some(({ assessment }) => assessment) && <AttentionBar all={all} filter={filter} onChoose={setFilter} />}
        <div className="series-toolbar">
          <SearchField
            label="Search series, tags and models"
            value={search}
            onChange={setSearch}
            onKeyDown={onSearchKey}
          />
          {tags.length > 0 && (
            <SelectField
              label="Show tag"
              hideLabel
              inline
              value={tag}
              onChange={setTag}
              options={[{ value: '', label: 'All tags' }, ...tags.map((each) => ({ value: each, label: each }))]}
            />
          )}
          {ticked.length > 0 && <SelectionBar ticked={ticked} actions={actions} />}
          <div className="row tight end grow">
            <ColumnMenu />
            <TableActions title="this list" table={() => portfolioTable(rows)} />
          </div>
        </div>
        {rows.length > 0 ? (
          <SeriesTable ref={list} rows={rows} actions={actions} sorting={sorting} onSort={setSorting} />
        ) : (
          <EmptyState icon={SearchX} title="No series matches" actions={<Button onClick={showAll}>Show all</Button>}>
            The search looks in names, tags and models
            {filter.id === 'all' ? '' : `, among the series under “${filter.title}”`}.
          </EmptyState>
        )}
      </div>
      {renaming && <RenameDialog series={renaming} onClose={() => rename(undefined)} />}
      {tagging && <TagDialog series={tagging} known={tags} onClose={() => tagSeries(undefined)} />}
    </Page>
  );
}

export function PortfolioView(): ReactNode {
  return (
    <Loaded query={useEngine('series.list', null)}>
      {(all) => (all.length === 0 ? <Welcome /> : <Portfolio all={all} />)}
    </Loaded>
  );
}
