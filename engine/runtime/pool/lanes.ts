/**
 * Works through `items` with at most `lanes` under way, taking each only when a lane is free. The first error aborts
 * the signal that the others hold, and is thrown once they have stopped.
 */
export async function inLanes<Item>(
  items: Iterable<Item>,
  lanes: number,
  work: (item: Item, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const iterator = items[Symbol.iterator]();
  const failed = new AbortController();
  async function lane(): Promise<void> {
    try {
      while (!failed.signal.aborted) {
        const next = iterator.next();
        if (next.done) return;
        await work(next.value, failed.signal);
      }
    } catch (error) {
      failed.abort(error);
    }
  }
  await Promise.all(Array.from({ length: lanes }, lane));
  failed.signal.throwIfAborted();
}
