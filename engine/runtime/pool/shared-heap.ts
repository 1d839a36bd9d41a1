/**
 * Electron's threads share one heap of 4 GB, and filling it ends the whole engine. The rest of it is left to the
 * engine's own thread, to idle workers, and to growth between two readings.
 */
export const SHARED_HEAP_MB = process.versions.electron ? 2560 : Number.POSITIVE_INFINITY;

/** What the workers that are running a job take of their common heap. */
export class SharedHeap {
  readonly #limit: number;
  readonly #uses = new Map<object, number>();

  constructor(megabytes: number) {
    this.#limit = megabytes * 2 ** 20;
  }

  /** Records a worker's use, and tells whether it must stop: the heap is overfull, and it takes the most. */
  mustGiveWay(worker: object, bytes: number): boolean {
    const uses = [...this.#uses.set(worker, bytes).values()];
    return uses.reduce((sum, use) => sum + use) > this.#limit && bytes === Math.max(...uses);
  }

  release(worker: object): void {
    this.#uses.delete(worker);
  }
}
