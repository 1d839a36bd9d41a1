import type { Ranking } from '../../../engine/study/api.ts';
import { formatCount } from '../../../present/format.ts';

type Row = Ranking['rows'][number];

/** Beyond this many points the evidence against a model is decisive (Kass and Raftery). */
const DECISIVE = 10;
const FEWEST = 3;
const MOST = 8;

/** The rows that a ranking opens with: the contenders, and those that `isKept` asks for. */
export function contenders(rows: Row[], isKept: (row: Row) => boolean): Row[] {
  const contends = ({ rank, delta }: Row, place: number): boolean =>
    place < FEWEST || (rank !== null && place < MOST && (delta ?? 0) <= DECISIVE);
  const shown = rows.filter((row, place) => contends(row, place) || isKept(row));
  // The fold takes a line itself.
  return rows.length - shown.length > 2 ? shown : rows;
}

/** `21 more models, 12.3 points or more behind (2 failed or degenerate)`. */
export function foldedInWords(folded: Row[]): string {
  const ranked = folded.filter(({ rank }) => rank !== null);
  const behind = ranked.length > 0 ? `, ${ranked[0].delta?.toFixed(1)} points or more behind` : '';
  const unranked = folded.length - ranked.length;
  return `${formatCount(folded.length, 'more model')}${behind}${unranked > 0 ? ` (${unranked} failed or degenerate)` : ''}`;
}
