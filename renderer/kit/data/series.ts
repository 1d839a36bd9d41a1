import type { SeriesSummary } from '../../../engine/portfolio/api.ts';
import { formatCount } from '../../../present/format.ts';
import { useRemembered } from './store.ts';

/** Where the portfolio leaves the ids of its rows as they are sorted and filtered, for stepping from one to the next. */
export const LISTED_KEY = 'listed';

const NONE: number[] = [];

/** The ids that are ticked in the portfolio. */
export function useSelection(): [number[], (ids: number[]) => void] {
  return useRemembered('selection', NONE);
}

export const compareText = new Intl.Collator(undefined, { numeric: true }).compare;

export function spanOf({ first, last }: SeriesSummary): string {
  return first && last ? `${first} to ${last}` : 'undated';
}

/** `200 series, to 2009-02-03`. */
export function extentOf(series: SeriesSummary[]): string {
  const last = series
    .flatMap((each) => each.last ?? [])
    .sort()
    .at(-1);
  return `${formatCount(series.length, 'series', 'series')}${last ? `, to ${last}` : ''}`;
}

/** What the series are called together: `AA`, or `30 series`. */
export function namesOf(series: { name: string }[]): string {
  return series.length === 1 ? series[0].name : `${series.length.toLocaleString('en-GB')} series`;
}

export function tagsOf(series: SeriesSummary[]): string[] {
  return [...new Set(series.flatMap(({ tags }) => tags))].sort(compareText);
}

/** Each name once, the commonest first. */
export function byFrequency(names: string[]): string[] {
  return [...Map.groupBy(names, (name) => name)].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name);
}

/** Every word of the search is in the name, a tag or the model in use. */
export function matches({ name, tags, inUse, best }: SeriesSummary, search: string): boolean {
  const text = [name, ...tags, (inUse ?? best)?.label].join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** The series that match: an exact name first, then names that begin so, then names that hold it, then the rest. */
export function searched(series: SeriesSummary[], search: string): SeriesSummary[] {
  const text = search.trim().toLowerCase();
  if (!text) return series;
  const distance = ({ name }: SeriesSummary): number => {
    const own = name.toLowerCase();
    return [own === text, own.startsWith(text), own.includes(text), true].indexOf(true);
  };
  const found = series.filter((each) => matches(each, text)).toSorted((a, b) => distance(a) - distance(b));
  // Someone who types the ticker T does not mean every model with t innovations.
  return found.length > 0 && distance(found[0]) === 0 ? found.filter((each) => distance(each) < 3) : found;
}
