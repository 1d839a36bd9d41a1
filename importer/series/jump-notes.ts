import { dayText } from '../../core/preprocess/calendar.ts';
import type { Decisions } from '../decisions.ts';
import type { NoteEvent, SeriesData, SeriesNote } from '../types.ts';
import { firstFew } from '../wording.ts';
import { findJumps, JUMP_CODES, type Jump, wholeReturn } from './jumps.ts';

/** Names a row of the series for the user. */
type Place = (row: number) => string;

const placeIn =
  ({ dates }: SeriesData): Place =>
  (row) =>
    dates ? dayText(dates[row]) : `row ${row + 1}`;

const WORDING: Record<Jump['code'], (listed: string) => string> = {
  spike: (listed) => `Probably a bad tick: ${listed}, and the next row undoes it. It was kept as it is.`,
  jump: (listed) => `A large move: ${listed}. It was kept as a real one; check it against the source.`,
  'wild-returns': (listed) =>
    `Far out of line with the others: ${listed}. Nothing was changed; check it against the source.`,
  'probable-split': (listed) =>
    `Probably an unadjusted split: ${listed}. It was kept as it is. If it is one, choose to apply splits.`,
};

function ratioInWords(ratio: number): string {
  return ratio > 1 ? `${ratio} for 1` : `1 for ${Number((1 / ratio).toFixed(1))}`;
}

function listed({ kind, values }: SeriesData, events: NoteEvent[], place: Place): string {
  const describe = ({ row, ratio }: NoteEvent): string =>
    `${kind === 'price' ? `from ${values[row - 1]} to ` : ''}${values[row]} on ${place(row)}` +
    (ratio ? `, about ${ratioInWords(ratio)}` : '');
  return `${kind === 'price' ? 'the price goes' : 'the return is'} ${firstFew(events, describe, 3)}`;
}

/** One note for each kind of jump in a series, with its rows as events. */
export function jumpNotes(series: SeriesData, place = placeIn(series)): SeriesNote[] {
  const jumps = findJumps(series);
  return JUMP_CODES.flatMap((code) => {
    const events = jumps.filter((jump) => jump.code === code).map(({ code: _, ...event }) => event);
    return events.length > 0 ? [{ code, message: WORDING[code](listed(series, events, place)), events }] : [];
  });
}

/** Prices stay as they are and gain split ratios. A return is replaced by what is left of it. */
export function withSplitsApplied(series: SeriesData, events: NoteEvent[]): SeriesData {
  if (series.kind === 'price') {
    const splits = series.splits?.slice() ?? new Float64Array(series.values.length).fill(1);
    for (const { row, ratio = 1 } of events) splits[row] *= ratio;
    return { ...series, splits };
  }
  const whole = wholeReturn(series);
  const values = series.values.slice();
  for (const { row, ratio = 1 } of events) {
    const [log, simple] = [values[row] + whole * Math.log(ratio), (whole + values[row]) * ratio - whole];
    values[row] = Math.abs(log) < Math.abs(simple) ? log : simple;
  }
  return { ...series, values };
}

/** The same, with a note of what was done in the place of the warning. */
export function withProbableSplitsApplied(
  series: SeriesData,
  events: NoteEvent[],
  place = placeIn(series),
): SeriesData {
  const message = `Probably an unadjusted split: ${listed(series, events, place)}. The returns were adjusted for it.`;
  const others = series.notes.filter(({ code }) => code !== 'probable-split');
  return { ...withSplitsApplied(series, events), notes: [...others, { code: 'splits-applied', message }] };
}

/** Notes the jumps, and applies the probable splits if the user asked for that. */
export function withJumpsNoted(series: SeriesData, place: Place, decisions: Decisions): SeriesData {
  const notes = jumpNotes(series, place);
  const noted = { ...series, notes: [...series.notes, ...notes] };
  const events = notes.find(({ code }) => code === 'probable-split')?.events;
  if (!events) return noted;
  const apply = decisions.options.splits === 'apply';
  decisions.record('splits', apply ? 'apply' : 'ignore', 'A jump looks like a split, but the file does not say so.');
  return apply ? withProbableSplitsApplied(noted, events, place) : noted;
}
