const MEDIAN_SAMPLE = 500;

/** The golden ratio varies the offset within each stride, so that a pattern in the rows cannot hide from a sample. */
function sampleIndex(at: number, stride: number): number {
  const from = Math.floor(at * stride);
  const turn = at * 0.618034;
  return from + Math.floor((turn - Math.floor(turn)) * (Math.floor((at + 1) * stride) - from));
}

/** Up to `count` different indexes, evenly spread over a list of `length`. */
export function spread(length: number, count: number): number[] {
  return Array.from({ length: Math.min(length, count) }, (_, at) => sampleIndex(at, Math.max(length / count, 1)));
}

/** Of the finite values, or of an even spread of them where there are many. NaN where there are none. */
export function medianOf(length: number, valueAt: (index: number) => number): number {
  const sample = new Float64Array(Math.max(Math.min(length, MEDIAN_SAMPLE), 0));
  let count = 0;
  for (let at = 0; at < sample.length; at++) {
    const value = valueAt(sampleIndex(at, length / sample.length));
    if (Number.isFinite(value)) sample[count++] = value;
  }
  return count > 0 ? sample.subarray(0, count).sort()[count >> 1] : Number.NaN;
}

export function median(values: ArrayLike<number>): number {
  return medianOf(values.length, (index) => values[index]);
}

/** The change from each value to the next. */
export function steps(values: Float64Array): Float64Array {
  const changes = new Float64Array(Math.max(values.length - 1, 0));
  for (let index = 0; index < changes.length; index++) changes[index] = values[index + 1] - values[index];
  return changes;
}

export function countOf<Item>(items: ArrayLike<Item>, test: (item: Item, index: number) => boolean): number {
  let count = 0;
  for (let index = 0; index < items.length; index++) if (test(items[index], index)) count++;
  return count;
}

export function indexesOf(length: number, test: (index: number) => boolean): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < length; index++) if (test(index)) indexes.push(index);
  return indexes;
}

export function pick(values: Float64Array, indexes: number[]): Float64Array {
  const picked = new Float64Array(indexes.length);
  for (let index = 0; index < picked.length; index++) picked[index] = values[indexes[index]];
  return picked;
}

export function withoutMissing(values: Float64Array): Float64Array {
  return pick(
    values,
    indexesOf(values.length, (index) => !Number.isNaN(values[index])),
  );
}

/** The first of the items that score highest. */
export function best<Item>(items: Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), -Infinity))];
}

export function negativeShare(values: Float64Array): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] < 0) count++;
  return count / values.length;
}

/** The median size of the change from one value to the next. */
export function usualStep(values: Float64Array): number {
  return medianOf(values.length - 1, (at) => Math.abs(values[at + 1] - values[at]));
}

/** The place of the last decimal that the values were written to, such as 0.01. */
export function tickSize(values: Float64Array): number {
  const sample = spread(values.length, 200).map((index) => values[index]);
  for (let scale = 1; scale < 1e9; scale *= 10) {
    if (!sample.some((value) => Math.abs(value * scale - Math.round(value * scale)) > 1e-6)) return 1 / scale;
  }
  return 0;
}
