import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp, Ellipsis } from 'lucide-react';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { isTyping } from '../../kit/controls/SearchField.tsx';
import { useSelection } from '../../kit/data/series.ts';
import { Checkbox, classes, IconButton, Menu, MenuGroup, MenuItem, navigate, seriesHref } from '../../kit/index.ts';
import { useColumns } from './ColumnMenu.tsx';
import { openingHref } from './cells.tsx';
import { cellOf, type PortfolioColumn, type Sorting } from './columns.tsx';

export interface RowActions {
  rename(series: SeriesSummary): void;
  tag(series: SeriesSummary[]): void;
  remove(series: SeriesSummary[]): void;
}

export interface SeriesList {
  focusRow(index: number): void;
}

interface SortProps {
  sorting: Sorting;
  onSort(sorting: Sorting): void;
}

/** As in the style sheet. */
const ROW_HEIGHT = 32;
const TICK_AND_MENU_WIDTH = 66;
const PAGE_ROWS = 15;
const MOVES: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: PAGE_ROWS,
  PageUp: -PAGE_ROWS,
  End: Number.POSITIVE_INFINITY,
  Home: Number.NEGATIVE_INFINITY,
};

/** Coming back from a series finds the list where it was left. */
let lastScrollTop = 0;
let lastFocused: number | undefined;

function Heading({ column, sorting, onSort }: { column: PortfolioColumn } & SortProps): ReactNode {
  const { id, title, meaning, format, value, width, stretches } = column;
  const current = sorting.column === id;
  const Arrow = sorting.descending ? ArrowDown : ArrowUp;
  const descending = current ? !sorting.descending : format !== undefined || id === 'grade' || id === 'alerts';
  return (
    <th
      scope="col"
      className={classes(`${id}-column`, format && 'number')}
      title={meaning}
      style={{ width: stretches ? `calc(${width}px + var(--share))` : width }}
      aria-sort={current ? (sorting.descending ? 'descending' : 'ascending') : undefined}
    >
      {value ? (
        <button type="button" onClick={() => onSort({ column: id, descending })}>
          {title}
          {current && <Arrow aria-hidden />}
        </button>
      ) : (
        title
      )}
    </th>
  );
}

/** The table is never narrower than its columns, and those that stretch share the rest of its box equally. */
function widthsOf(columns: PortfolioColumn[]): CSSProperties {
  const least = columns.reduce((sum, { width }) => sum + width, TICK_AND_MENU_WIDTH);
  const stretching = columns.filter(({ stretches }) => stretches).length;
  return { minWidth: least, '--share': `max(0px, (100cqw - ${least}px) / ${stretching})` } as CSSProperties;
}

function RowMenu({ series, actions }: { series: SeriesSummary; actions: RowActions }): ReactNode {
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${series.name}`} />}>
      <MenuGroup>
        <MenuItem onSelect={() => navigate(seriesHref(series.id, 'summary'))}>Summary</MenuItem>
        <MenuItem onSelect={() => navigate(seriesHref(series.id, 'overview'))}>Overview</MenuItem>
        <MenuItem onSelect={() => navigate(seriesHref(series.id, 'ranking'))}>Ranking</MenuItem>
      </MenuGroup>
      <MenuGroup>
        <MenuItem hint="F2" onSelect={() => actions.rename(series)}>
          Rename…
        </MenuItem>
        <MenuItem onSelect={() => actions.tag([series])}>Tag…</MenuItem>
        <MenuItem hint="Del" onSelect={() => actions.remove([series])}>
          Delete
        </MenuItem>
      </MenuGroup>
    </Menu>
  );
}

function Spacer({ height }: { height: number }): ReactNode {
  return height > 0 && <tbody aria-hidden style={{ height }} />;
}

export function SeriesTable({
  rows,
  actions,
  ref,
  ...sort
}: { rows: SeriesSummary[]; actions: RowActions; ref: Ref<SeriesList> } & SortProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const columns = useColumns();
  const lastTicked = useRef(0);
  const [selection, setSelection] = useSelection();
  const [focusOn, setFocusOn] = useState<number>();
  const selected = new Set(selection);
  const ticked = rows.filter(({ id }) => selected.has(id));
  const virtualiser = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    initialOffset: lastScrollTop,
    scrollPaddingEnd: ROW_HEIGHT,
    overscan: 8,
  });
  const items = virtualiser.getVirtualItems();

  useLayoutEffect(() => {
    const element = scroller.current;
    return () => {
      lastScrollTop = element?.scrollTop ?? 0;
    };
  }, []);

  // A far row exists only some renders after the list has scrolled to it.
  useEffect(() => {
    const link =
      focusOn === undefined ? null : scroller.current?.querySelector<HTMLElement>(`[data-row="${focusOn}"] a`);
    if (!link) return;
    link.focus({ preventScroll: true });
    setFocusOn(undefined);
  });

  function focusRow(index: number): void {
    virtualiser.scrollToIndex(index);
    setFocusOn(index);
  }
  useImperativeHandle(ref, () => ({ focusRow }));

  // On arriving, nothing has the focus. The arrow then enters the list, at the row that was last opened.
  const onArrow = useEffectEvent((event: globalThis.KeyboardEvent) => {
    const isUnclaimed =
      !event.defaultPrevented && !isTyping() && !document.activeElement?.matches('select, [type=radio]');
    if (event.key !== 'ArrowDown' || !isUnclaimed) return;
    event.preventDefault();
    focusRow(
      Math.max(
        0,
        rows.findIndex(({ id }) => id === lastFocused),
      ),
    );
  });
  useEffect(() => {
    window.addEventListener('keydown', onArrow);
    return () => window.removeEventListener('keydown', onArrow);
  }, []);

  function tick(from: number, to: number, on: boolean): void {
    const ids = new Set(rows.slice(Math.min(from, to), Math.max(from, to) + 1).map(({ id }) => id));
    setSelection([...selection.filter((id) => !ids.has(id)), ...(on ? ids : [])]);
    lastTicked.current = to;
  }

  function onKey(event: KeyboardEvent<HTMLElement>, index: number): void {
    const series = rows[index];
    // Keys pressed in the row's menu bubble here too, through its portal.
    if (event.defaultPrevented || !event.currentTarget.contains(event.target as Node)) return;
    if (event.key in MOVES) {
      const next = Math.max(0, Math.min(rows.length - 1, index + MOVES[event.key]));
      if (event.shiftKey) tick(index, next, true);
      focusRow(next);
    } else if (event.key === ' ' && event.target instanceof HTMLAnchorElement)
      tick(index, index, !selected.has(series.id));
    else if (event.key === 'F2') actions.rename(series);
    else if (event.key === 'Delete') {
      const doomed = selected.has(series.id) ? ticked : [series];
      const spared = items.map((item) => item.index).filter((at) => !doomed.includes(rows[at]));
      setFocusOn(spared.find((at) => at > index) ?? spared.at(-1));
      actions.remove(doomed);
    } else return;
    event.preventDefault();
  }

  return (
    <div ref={scroller} className="series-scroller">
      <table className="series-table" style={widthsOf(columns)} aria-label="Series" aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <td className="tick-column">
              <Checkbox
                label="Select all"
                hideLabel
                checked={ticked.length > 0 && (ticked.length === rows.length || 'mixed')}
                onChange={(on) => tick(rows.length - 1, 0, on)}
              />
            </td>
            {columns.map((column) => (
              <Heading key={column.id} column={column} {...sort} />
            ))}
            <td className="menu-column" />
          </tr>
        </thead>
        <Spacer height={items[0]?.start ?? 0} />
        <tbody>
          {items.map(({ index }) => {
            const series = rows[index];
            return (
              <tr
                key={series.id}
                data-row={index}
                aria-rowindex={index + 2}
                className={classes(selected.has(series.id) && 'selected', Boolean(series.pendingFits) && 'provisional')}
                onFocus={() => {
                  lastFocused = series.id;
                }}
                onKeyDown={(event) => onKey(event, index)}
                onClick={({ target, currentTarget }) => {
                  const cell = (target as Element).closest('a, button, td');
                  if (cell?.parentElement === currentTarget && !cell.className.includes('tick'))
                    navigate(openingHref(series));
                }}
              >
                <td className="tick-column">
                  <Checkbox
                    label={`Select ${series.name}`}
                    hideLabel
                    checked={selected.has(series.id)}
                    onChange={(on, shiftKey) => tick(shiftKey ? lastTicked.current : index, index, on)}
                  />
                </td>
                {columns.map((column) => (
                  <td key={column.id} className={classes(`${column.id}-column`, column.format && 'number')}>
                    {cellOf(column, series)}
                  </td>
                ))}
                <td className="menu-column">
                  <RowMenu series={series} actions={actions} />
                </td>
              </tr>
            );
          })}
        </tbody>
        <Spacer height={virtualiser.getTotalSize() - (items.at(-1)?.end ?? 0)} />
      </table>
    </div>
  );
}
