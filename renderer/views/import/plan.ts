import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { SeriesChange } from '../../../engine/portfolio/api.ts';
import type { SeriesData } from '../../../importer/types.ts';
import { call, useDebounced } from '../../kit/index.ts';
import type { Entry } from './entries.ts';

/** One series of a waiting file, and what importing it would do. */
export interface Candidate {
  key: string;
  entryId: number;
  /** As it was read. */
  series: SeriesData;
  /** As typed. */
  name: string;
  change: SeriesChange | undefined;
  ticked: boolean;
}

export interface Plan {
  candidates: Candidate[];
  /** Whether every file has been read, and weighed against the portfolio as it now stands. */
  ready: boolean;
  error: Error | null;
}

export function renamed({ series, name }: Pick<Candidate, 'series' | 'name'>): SeriesData {
  return { ...series, name: name.trim() || series.name };
}

export function usePlan(entries: Entry[]): Plan {
  const all = entries.flatMap(({ id, revision, preview, edits }) =>
    (preview?.series ?? []).map((series) => {
      const { name = series.name, ticked } = edits.get(series.name) ?? {};
      return { key: `${revision} ${series.name}`, entryId: id, series, name, wish: ticked };
    }),
  );
  const offered = all.filter(({ wish }) => wish !== false);
  const signature = offered.map(({ key, name }) => `${key} ${name}`).join('\n');
  const settled = useDebounced(signature) === signature && !entries.some(({ reading }) => reading);
  const query = useQuery({
    queryKey: ['series.changes', signature],
    enabled: settled && offered.length > 0,
    placeholderData: keepPreviousData,
    async queryFn({ signal }) {
      const changes = await call('series.changes', { series: offered.map(renamed) }, { signal });
      return new Map(offered.map(({ key }, index) => [key, changes[index]]));
    },
  });
  const candidates = all.map(({ wish, ...candidate }) => {
    const change = wish === false ? undefined : query.data?.get(candidate.key);
    // A stored series is replaced only where the user ticks it.
    return { ...candidate, change, ticked: !change?.refusal && (wish ?? change?.action !== 'conflict') };
  });
  return {
    candidates,
    ready: settled && query.isSuccess && !query.isPlaceholderData && !query.isFetching,
    error: query.error,
  };
}
