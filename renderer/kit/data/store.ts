import { useCallback, useSyncExternalStore } from 'react';

/** A value that outlives the views that show it. */
export interface Store<Value> {
  get(): Value;
  set(value: Value): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<Value>(initial: Value): Store<Value> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => current,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}

const remembered = createStore<Record<string, unknown>>({});

/** Like `useState`, but the value survives navigation until another portfolio is opened. `initial` must be stable. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const value = useSyncExternalStore(remembered.subscribe, () => remembered.get()[key]);
  const set = useCallback((next: Value) => remember(key, next), [key]);
  return [value === undefined ? initial : (value as Value), set];
}

export function remember(key: string, value: unknown): void {
  remembered.set({ ...remembered.get(), [key]: value });
}

export function forgetAll(): void {
  remembered.set({});
}
