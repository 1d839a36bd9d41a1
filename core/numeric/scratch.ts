// A fresh array of a few thousand numbers costs ten times as much as a pass over it, mostly in page faults.
// The tests make dozens of them for each fit, so they borrow from one buffer instead.

/** 4 MB. What does not fit is allocated as usual. */
const CAPACITY = 1 << 19;

let buffer: Float64Array | undefined;
/** Null outside `withScratch`. */
let used: number | null = null;

/** A column whose every row the caller must set. It is borrowed inside `withScratch`, and fresh outside. */
export function blankColumn(length: number): Float64Array {
  if (used === null || used + length > CAPACITY) return new Float64Array(length);
  buffer ??= new Float64Array(CAPACITY);
  used += length;
  return buffer.subarray(used - length, used);
}

export function copyOf(column: Float64Array): Float64Array {
  const copy = blankColumn(column.length);
  copy.set(column);
  return copy;
}

/** Takes back the columns that `work` borrows when it ends, so its result must hold none of them. */
export function withScratch<Result>(work: () => Result): Result {
  const before = used;
  used ??= 0;
  try {
    return work();
  } finally {
    used = before;
  }
}
