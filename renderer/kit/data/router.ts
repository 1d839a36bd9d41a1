import { createStore, useStore } from './store.ts';

/** `#/series/3/model?fit=ab` is the path `series`, `3`, `model` and one parameter. */
export interface Place {
  path: string[];
  params: Record<string, string | undefined>;
}

type Params = Record<string, string | number | undefined>;

function readPlace(): Place {
  const [path = '', query] = location.hash.replace(/^#\/?/, '').split('?');
  return { path: path.split('/').filter(Boolean), params: Object.fromEntries(new URLSearchParams(query)) };
}

const place = createStore(readPlace());
window.addEventListener('hashchange', () => place.set(readPlace()));

export function usePlace(): Place {
  return useStore(place);
}

export function href(path: string, params: Params = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) if (value !== undefined) query.set(name, String(value));
  return `#/${path}${query.size > 0 ? `?${query}` : ''}`;
}

export function navigate(target: string): void {
  location.hash = target;
}

/** A `navigate` for the end of work that begins now. It does not pull back a user who has moved on meanwhile. */
export function navigateFromHere(): (target: string) => void {
  const here = location.hash;
  return (target) => {
    if (location.hash === here) navigate(target);
  };
}

/** Changes parameters of the present place, and adds no step to the history. */
export function setParams(changes: Params): void {
  const { path, params } = place.get();
  history.replaceState(null, '', href(path.join('/'), { ...params, ...changes }));
  place.set(readPlace());
}

export function seriesHref(id: number, tab: string, params: { study?: string; fit?: string } = {}): string {
  return href(`series/${id}/${tab}`, params);
}
