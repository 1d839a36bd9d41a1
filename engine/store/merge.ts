import { dayText } from '../../core/preprocess/calendar.ts';
import { counted } from '../../core/preprocess/rows.ts';
import type { Note } from '../../core/types.ts';
import type { SeriesChange } from '../api/portfolio.ts';
import type { SeriesData } from '../types.ts';
import { type Alignment, align, Conflict, checkAbutting, checkAlike, checkOverlap, isSame, rescaling } from './join.ts';
import { dataHashOf } from './series.ts';

const CHANGES_SHOWN = 5;

type Pair = [stored: Float64Array | undefined, incoming: Float64Array | undefined];

function ratioAt([stored, incoming]: Pair, rows: Alignment, row: number): number {
  return stored && incoming ? incoming[rows.incoming[row]] / stored[rows.stored[row]] : Number.NaN;
}

/** What puts each row that only the stored series has on the file's scale. Null where that cannot be told. */
function scalesOf(pair: Pair, rows: Alignment): Float64Array | null {
  const { shared } = rows;
  const ratios = shared.map((row) => ratioAt(pair, rows, row));
  const scales = new Float64Array(rows.stored.length).fill(1);
  let passed = 0;
  let scale: number | null | undefined;
  for (let row = 0; row < scales.length; row++) {
    if (shared[passed] === row) {
      passed++;
      scale = undefined;
    } else if (rows.incoming[row] < 0) {
      const nearest = (): number[] =>
        passed === 0 ? ratios : ratios.slice(Math.max(0, passed - 20), passed).reverse();
      scale ??= rescaling(nearest());
      if (scale === null) return null;
      scales[row] = scale;
    }
  }
  return scales;
}

/** The file's value where it has one, and otherwise the stored one, rescaled. */
function joinColumn(
  [stored, incoming]: Pair,
  rows: Alignment,
  scales: Float64Array | null,
  none: number,
): Float64Array {
  return Float64Array.from(rows.stored, (storedRow, row) => {
    const fresh = incoming?.[rows.incoming[row]] ?? Number.NaN;
    return Number.isNaN(fresh) ? (stored?.[storedRow] ?? none) * (scales?.[row] ?? 1) : fresh;
  });
}

function joinRegressors(stored: SeriesData, incoming: SeriesData, rows: Alignment): SeriesData['regressors'] {
  const named = ({ regressors }: SeriesData, name: string): Float64Array | undefined =>
    regressors.find((regressor) => regressor.name.toLowerCase() === name.toLowerCase())?.values;
  const added = incoming.regressors.filter(({ name }) => !named(stored, name));
  return [...stored.regressors, ...added].map(({ name }) => {
    const pair: Pair = [named(stored, name), named(incoming, name)];
    // Vendors rescale volumes after a split too.
    return { name, values: joinColumn(pair, rows, scalesOf(pair, rows), Number.NaN) };
  });
}

/** Stored dividends and splits belong to unadjusted prices. Laid over adjusted ones, they would count twice. */
function checkEvents(stored: SeriesData, incoming: SeriesData, rows: Alignment): void {
  for (const [role, none] of [['dividends', 0] as const, ['splits', 1] as const]) {
    const events = stored[role];
    if (!incoming[role] && events && rows.shared.some((row) => events[rows.stored[row]] !== none)) {
      throw new Conflict(`The stored prices are unadjusted and have ${role}, but the file has none for those dates.`);
    }
  }
}

function priceScales(stored: SeriesData, incoming: SeriesData, rows: Alignment): Float64Array | null {
  if (stored.kind === 'return') return null;
  const scales = scalesOf([stored.values, incoming.values], rows);
  if (scales) return scales;
  throw new Conflict(
    'The prices differ where the two meet, and too few rows overlap to tell a rescaling from a correction. ' +
      'Use a file that overlaps the stored one by a few more rows.',
  );
}

function joinNote(stored: SeriesData, rows: Alignment, scales: Float64Array | null): Note | null {
  const scale = scales?.find((value) => value !== 1);
  if (scale !== undefined) {
    const factor = Number(scale.toPrecision(6));
    return {
      code: 'rescaled',
      message: `The file's prices are on a new scale, so the others were multiplied by ${factor}.`,
    };
  }
  if (rows.shared.length > 0 || stored.kind === 'return') return null;
  return { code: 'no-overlap', message: 'No row overlaps, so the prices were taken to be on one scale.' };
}

function join(stored: SeriesData, incoming: SeriesData, rows: Alignment): { data: SeriesData; note: Note | null } {
  checkEvents(stored, incoming, rows);
  if (rows.shared.length === 0) checkAbutting(stored, incoming);
  else checkOverlap(stored, incoming, rows);
  const scales = priceScales(stored, incoming, rows);
  const note = joinNote(stored, rows, scales);
  const notes = [...(rows.incoming.includes(-1) ? stored.notes : []), ...incoming.notes, ...(note ? [note] : [])];
  const data: SeriesData = {
    ...incoming,
    dates: rows.dates,
    values: joinColumn([stored.values, incoming.values], rows, scales, Number.NaN),
    regressors: joinRegressors(stored, incoming, rows),
    notes: [...new Map(notes.map((each) => [each.message, each])).values()],
  };
  if (stored.dividends || incoming.dividends) {
    data.dividends = joinColumn([stored.dividends, incoming.dividends], rows, scales, 0);
  }
  if (stored.splits || incoming.splits) data.splits = joinColumn([stored.splits, incoming.splits], rows, null, 1);
  return { data, note };
}

function differences(
  stored: SeriesData,
  incoming: SeriesData,
  rows: Alignment,
): Omit<SeriesChange, 'action' | 'summary'> {
  const pairAt = (row: number): { before: number; after: number } => ({
    before: stored.values[rows.stored[row]],
    after: incoming.values[rows.incoming[row]],
  });
  const changed = rows.shared.filter((row) => !isSame(pairAt(row).before, pairAt(row).after));
  return {
    name: incoming.name,
    newRows: incoming.values.length - rows.shared.length,
    changedRows: changed.length,
    changes: changed
      .slice(0, CHANGES_SHOWN)
      .map((row) => ({ date: rows.dates ? dayText(rows.dates[row]) : `row ${row + 1}`, ...pairAt(row) })),
  };
}

/** What a newer file does to a stored series, and the data that result: for a conflict, the file's own. */
export function mergeSeries(stored: SeriesData, incoming: SeriesData): { change: SeriesChange; data: SeriesData } {
  let found: ReturnType<typeof differences> = { name: incoming.name, newRows: 0, changedRows: 0, changes: [] };
  try {
    checkAlike(stored, incoming);
    const rows = align(stored, incoming);
    found = differences(stored, incoming, rows);
    const { data, note } = join(stored, incoming, rows);
    if (dataHashOf(data) === dataHashOf(stored)) {
      return { change: { ...found, action: 'unchanged', summary: 'The file holds nothing new.' }, data: stored };
    }
    const parts = [
      found.newRows > 0 && `adds ${counted(found.newRows, 'row')}`,
      found.changedRows > 0 && `changes ${counted(found.changedRows, 'value')}`,
    ].filter(Boolean);
    const summary = `The file ${parts.join(' and ') || 'changes only the other columns'}.${note ? ` ${note.message}` : ''}`;
    return { change: { ...found, action: 'extend', summary }, data };
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    return { change: { ...found, action: 'conflict', summary: error.message }, data: incoming };
  }
}
