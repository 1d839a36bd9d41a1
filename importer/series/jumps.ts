import type { Decisions } from '../decisions.ts';
import { medianOf } from '../statistics.ts';
import type { SeriesData } from '../types.ts';
import { firstFew } from '../wording.ts';
import type { Rows } from './rows.ts';

const SPLIT_RATIOS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100];
const NEIGHBOURS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5];

/** The shares after a split for each one before, if a move of that size in the log price looks like one. */
function splitNear(move: number, usual: number, amidCalm: boolean): number | undefined {
  const tolerance = Math.min(0.12, 0.02 + 4 * usual);
  const ratio = SPLIT_RATIOS.find((each) => {
    const distance = Math.abs(Math.abs(move) - Math.log(each));
    // A fall of a third among other wild days is a crash.
    return each < 2 ? amidCalm && distance < tolerance / 2 : distance < tolerance;
  });
  return ratio && move > 0 ? 1 / ratio : ratio;
}

function ratioInWords(ratio: number): string {
  return ratio > 1 ? `${ratio} for 1` : `1 for ${Number((1 / ratio).toFixed(1))}`;
}

/** Notes the jumps in a price. Gives the series with its probable splits applied, if the user asked for that. */
export function withJumpsWeighed(series: SeriesData, rows: Rows, decisions: Decisions): SeriesData {
  const { values, splits } = series;
  const growth = (at: number): number => (values[at] * (splits ? splits[at] : 1)) / values[at - 1];
  const move = (at: number): number => Math.log(growth(at));
  const usual = medianOf(values.length - 1, (at) => Math.abs(move(at + 1)));
  const bound = Math.exp(Math.max(0.35, 12 * usual));
  const jumps: number[] = [];
  for (let at = 1; at < values.length; at++) {
    const factor = growth(at);
    if (factor > bound || (factor > 0 && factor * bound < 1)) jumps.push(at);
  }
  const undone = (at: number): boolean => Math.abs(move(at) + move(at + 1)) < 0.2 * Math.abs(move(at));
  const calm = (at: number): boolean =>
    !NEIGHBOURS.some((step) => Math.abs(move(at + step)) > 0.2 * Math.abs(move(at)));
  const ratioAt = (at: number): number | undefined =>
    at < values.length - 1 ? splitNear(move(at), usual, calm(at)) : undefined;
  const change = (at: number): string => `from ${values[at - 1]} to ${values[at]} on ${rows.place(at)}`;

  const spikes = jumps.filter(undone);
  if (spikes.length > 0) {
    rows.note(
      'spike',
      `Probably a slip: the price goes ${firstFew(spikes, change, 3)}, and straight back. It was kept as it is.`,
    );
  }
  const lasting = jumps.filter((at) => !undone(at) && !undone(at - 1));
  const unexplained = lasting.filter((at) => !ratioAt(at) && (Math.abs(move(at)) > 1 || at === values.length - 1));
  if (unexplained.length > 0) {
    rows.note(
      'jump',
      `The price jumps ${firstFew(unexplained, change, 3)}. It was kept as it is; check it against the source.`,
    );
  }
  const probable = lasting.filter(ratioAt);
  if (probable.length === 0) return series;
  const apply = decisions.options.splits === 'apply';
  const listed = firstFew(probable, (at) => `${change(at)}, about ${ratioInWords(ratioAt(at) ?? 1)}`, 3);
  const done = apply
    ? 'The returns were adjusted for it.'
    : 'It was kept as it is. If it is one, choose to apply splits.';
  decisions.record('splits', apply ? 'apply' : 'ignore', 'A jump looks like a split, but the file does not say so.');
  rows.note(
    apply ? 'splits-applied' : 'probable-split',
    `Probably an unadjusted split: the price goes ${listed}. ${done}`,
  );
  if (!apply) return series;
  const ratios = splits?.slice() ?? new Float64Array(values.length).fill(1);
  for (const at of probable) ratios[at] *= ratioAt(at) ?? 1;
  return { ...series, splits: ratios };
}
