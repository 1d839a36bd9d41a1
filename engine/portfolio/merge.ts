import { dayText } from '../../core/preprocess/calendar.ts';
import { counted } from '../../core/preprocess/rows.ts';
import type { Note } from '../../core/types.ts';
import { jumpNotes } from '../../importer/series/jump-notes.ts';
import { JUMP_CODES } from '../../importer/series/jumps.ts';
import type { Bars, SeriesData } from '../../importer/types.ts';
import { isAboutLength } from '../../present/data-files.ts';
import { dataHashOf, isSameColumn } from '../series/stored.ts';
import type { SeriesChange } from './api.ts';
import { type Alignment, align, Conflict, checkAbutting, checkAlike, checkOverlap, isSame, rescaling } from './join.ts';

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
  const joined = new Float64Array(rows.stored.length);
  for (let row = 0; row < joined.length; row++) {
    // Reading a typed array at -1 is slow, and most rows of a daily update are not in the file.
    const fresh = incoming && rows.incoming[row] >= 0 ? incoming[rows.incoming[row]] : Number.NaN;
    joined[row] = Number.isNaN(fresh) ? (stored?.[rows.stored[row]] ?? none) * (scales?.[row] ?? 1) : fresh;
  }
  return joined;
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

/** Bars are on the scale of their own close, which an adjusted price's rescaling does not touch. */
function joinBars(
  stored: SeriesData,
  incoming: SeriesData,
  rows: Alignment,
  priceScales: Float64Array | null,
): Bars | undefined {
  if (!stored.bars && !incoming.bars) return undefined;
  const pairOf = (part: keyof Bars): Pair => [stored.bars?.[part], incoming.bars?.[part]];
  const closeOf = ({ bars, values }: SeriesData): Float64Array | undefined => bars && (bars.close ?? values);
  const closes: Pair = [closeOf(stored), closeOf(incoming)];
  const hasClose = pairOf('close').some(Boolean);
  let scales = hasClose ? scalesOf(closes, rows) : priceScales;
  // Stored bars under rows that the file rescales, but has no bars for, move with their price.
  if (!hasClose && !incoming.bars) {
    scales = Float64Array.from(
      rows.stored,
      (_, row) => ratioAt([stored.values, incoming.values], rows, row) || (priceScales?.[row] ?? 1),
    );
  }
  const joined = (pair: Pair): Float64Array => joinColumn(pair, rows, scales, Number.NaN);
  return {
    ...(pairOf('open').some(Boolean) && { open: joined(pairOf('open')) }),
    high: joined(pairOf('high')),
    low: joined(pairOf('low')),
    ...(hasClose && { close: joined(closes) }),
  };
}

/** A file's first row has none before it, so a split that is worked out from two rows cannot show there. */
function joinSplits(stored: SeriesData, incoming: SeriesData, rows: Alignment): Float64Array {
  const own = incoming.splits?.[0] === 1 ? incoming.splits.with(0, Number.NaN) : incoming.splits;
  return joinColumn([stored.splits, own], rows, null, 1);
}

/** Jumps are sought again in the whole, since their rows have moved and a few rows cannot show what is usual. */
function joinNotes(stored: SeriesData, incoming: SeriesData, joined: SeriesData): SeriesData['notes'] {
  if (joined.values.length === incoming.values.length) return incoming.notes;
  const lasting = [...stored.notes, ...incoming.notes].filter(
    (note) => !isAboutLength(note) && !JUMP_CODES.some((code) => code === note.code),
  );
  return [...new Map(lasting.map((note) => [note.message, note])).values(), ...jumpNotes(joined)];
}

/** Stored dividends and splits belong to unadjusted prices. Laid over adjusted ones, they would count twice. */
function checkEvents(stored: SeriesData, incoming: SeriesData, rows: Alignment): void {
  for (const [role, none] of [['dividends', 0] as const, ['splits', 1] as const]) {
    const events = stored[role];
    // A file that shows the split's jump is unadjusted too, and the stored split still explains it.
    const showsJump = (row: number): boolean => {
      const at = rows.incoming[row];
      const move = Math.log(incoming.values[at] / incoming.values[at - 1]);
      return role === 'splits' && Math.abs(move + Math.log(events?.[rows.stored[row]] ?? 1)) < Math.abs(move);
    };
    const isLacking = (row: number): boolean =>
      rows.incoming[row] > 0 && events?.[rows.stored[row]] !== none && !showsJump(row);
    if (!incoming[role] && events && rows.shared.some(isLacking)) {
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
  const bars = joinBars(stored, incoming, rows, scales);
  const { splitsKnown, ...file } = incoming;
  const data: SeriesData = {
    ...file,
    ...(splitsKnown && (stored.splitsKnown || !rows.incoming.includes(-1)) && { splitsKnown }),
    ...(bars && { bars }),
    dates: rows.dates,
    values: joinColumn([stored.values, incoming.values], rows, scales, Number.NaN),
    regressors: joinRegressors(stored, incoming, rows),
  };
  if (stored.dividends || incoming.dividends) {
    data.dividends = joinColumn([stored.dividends, incoming.dividends], rows, scales, 0);
  }
  if (stored.splits || incoming.splits) data.splits = joinSplits(stored, incoming, rows);
  data.notes = [...joinNotes(stored, incoming, data), ...(note ? [note] : [])];
  return { data, note };
}

function hasSameBars({ bars: a }: SeriesData, { bars: b }: SeriesData): boolean {
  return (['open', 'high', 'low', 'close'] as const).every((part) =>
    a?.[part] && b?.[part] ? isSameColumn(a[part], b[part]) : a?.[part] === b?.[part],
  );
}

/** Where nothing that a fit depends on is new, the stored series may still gain bars, or learn that it has no splits. */
function amended(stored: SeriesData, joined: SeriesData): { summary: string; data: SeriesData } {
  const { bars, splitsKnown, notes } = joined;
  const sameBars = hasSameBars(stored, joined);
  const learns = splitsKnown && !stored.splitsKnown;
  return {
    summary: sameBars ? 'The file holds nothing new.' : 'The file adds only its highs and lows. The fits stay current.',
    data: sameBars && !learns ? stored : { ...stored, ...(bars && { bars }), ...(learns && { splitsKnown, notes }) },
  };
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
    // Bars are outside the hash so that a series can gain them, but a fit may have read those that it had.
    if (dataHashOf(data) === dataHashOf(stored) && (!stored.bars || hasSameBars(stored, data))) {
      const { summary, data: kept } = amended(stored, data);
      return { change: { ...found, action: 'unchanged', summary }, data: kept };
    }
    const parts = [
      found.newRows > 0 && `adds ${counted(found.newRows, 'row')}`,
      found.changedRows > 0 && `changes ${counted(found.changedRows, 'value')}`,
    ].filter(Boolean);
    const summary = `The file ${parts.join(' and ') || 'changes only the dividends, splits or other columns'}.${note ? ` ${note.message}` : ''}`;
    return { change: { ...found, action: 'extend', summary }, data };
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    return { change: { ...found, action: 'conflict', summary: error.message }, data: incoming };
  }
}
