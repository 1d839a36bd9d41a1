import './portfolio.css';
import { ChevronDown, Download, FileText, FileUp, Grid3x3, SearchX, Tag, Trash2, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { formatCount } from '../../../present/format.ts';
import { SearchField } from '../../kit/controls/SearchField.tsx';
import { byFrequency, LISTED_KEY, searched, tagsOf, useSelection } from '../../kit/data/series.ts';
import {
  Button,
  EmptyState,
  ExportMenu,
  href,
  IconButton,
  LinkButton,
  Loaded,
  navigate,
  Page,
  remember,
  runStudy,
  SelectField,
  StudyMenu,
  TableActions,
  useCriterion,
  useEngine,
  useRemembered,
  useRun,
} from '../../kit/index.ts';
import { openingHref, portfolioTable, type Sorting, sorted, UsualStudy } from './columns.tsx';
import { deleteSeries, RenameDialog, TagDialog } from './edits.tsx';
import { Prompts } from './Prompts.tsx';
import { type RowActions, type SeriesList, SeriesTable } from './SeriesTable.tsx';
import { Welcome } from './Welcome.tsx';

const BY_NAME: Sorting = { column: 'name', descending: false };

function SelectionBar({ ticked, actions }: { ticked: SeriesSummary[]; actions: RowActions }): ReactNode {
  const [, setSelection] = useSelection();
  const scope = { scope: 'selection' };
  return (
    <div className="selection-bar">
      <strong>{ticked.length.toLocaleString('en-GB')} selected</strong>
      <LinkButton variant="quiet" small icon={Grid3x3} href={href('compare', scope)}>
        Compare these
      </LinkButton>
      <LinkButton variant="quiet" small icon={FileText} href={href('report', scope)}>
        Report on these
      </LinkButton>
      <Button variant="quiet" small icon={Tag} onClick={() => actions.tag(ticked)}>
        Tag
      </Button>
      <Button variant="quiet" small icon={Trash2} onClick={() => actions.remove(ticked)}>
        Delete
      </Button>
      <IconButton icon={X} label="Clear the selection" onClick={() => setSelection([])} />
    </div>
  );
}

/** They act on the ticked rows, or else on all that are listed. */
function MainActions({ targets, narrowed }: { targets: SeriesSummary[]; narrowed: boolean }): ReactNode {
  const [by] = useCriterion();
  const running = useRun() !== undefined;
  const sources = targets.filter(({ fits }) => fits > 0).map(({ id, best }) => ({ seriesId: id, study: best?.study }));
  const exporter = (
    <Button icon={Download} disabled={sources.length === 0 || running}>
      Export ranking
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <LinkButton icon={FileUp} href={href('import')}>
        Add series
      </LinkButton>
      <ExportMenu trigger={exporter} content={() => ({ request: { sources, by, parts: ['ranking', 'methods'] } })} />
      <StudyMenu
        label={narrowed ? `Run study on ${targets.length.toLocaleString('en-GB')}` : 'Run study'}
        primary={sources.length > 0}
        disabled={targets.length === 0}
        onChoose={(study) => runStudy(targets, study)}
      />
    </>
  );
}

function Portfolio({ all }: { all: SeriesSummary[] }): ReactNode {
  const [search, setSearch] = useRemembered('portfolio-search', '');
  const [chosenTag, setTag] = useRemembered('portfolio-tag', '');
  const [sorting, setSorting] = useRemembered('portfolio-sorting', BY_NAME);
  const [selection] = useSelection();
  const [renaming, rename] = useState<SeriesSummary>();
  const [tagging, tagSeries] = useState<SeriesSummary[]>();

  const list = useRef<SeriesList>(null);

  const tags = useMemo(() => tagsOf(all), [all]);
  const tag = tags.includes(chosenTag) ? chosenTag : '';
  const rows = useMemo(
    () =>
      searched(
        sorted(
          all.filter((series) => !tag || series.tags.includes(tag)),
          sorting,
        ),
        search,
      ),
    [all, search, tag, sorting],
  );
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
  const fits = all.reduce((sum, series) => sum + series.fits, 0);
  const [usualStudy, ...otherStudies] = byFrequency(all.flatMap(({ best }) => best?.study ?? []));
  const basis = usualStudy
    ? `. Best by BIC in “${usualStudy}”${otherStudies.length > 0 ? ', or † in another' : ''}.`
    : '';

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
  }

  return (
    <Page
      title="Portfolio"
      subtitle={`${formatCount(all.length, 'series', 'series')}, ${formatCount(fits, 'fit')}${basis}`}
      actions={<MainActions targets={targets} narrowed={targets.length < all.length} />}
    >
      <Prompts all={all} />
      <div className="card series-card">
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
            <TableActions title="this list" table={() => portfolioTable(rows)} />
          </div>
        </div>
        {rows.length > 0 ? (
          <UsualStudy value={usualStudy}>
            <SeriesTable ref={list} rows={rows} actions={actions} sorting={sorting} onSort={setSorting} />
          </UsualStudy>
        ) : (
          <EmptyState icon={SearchX} title="No series matches" actions={<Button onClick={showAll}>Show all</Button>}>
            The search looks in names, tags and best models.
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
