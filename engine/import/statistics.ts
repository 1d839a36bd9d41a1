/** Of the finite values, or of an even spread of them where there are very many. NaN where there are none. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(spread(values.length, 5000), (index) => values[index])
    .filter(Number.isFinite)
    .sort();
  return sorted.length > 0 ? sorted[sorted.length >> 1] : Number.NaN;
}

/** Up to `count` different indexes, evenly spread over a list of `length`. */
export function spread(length: number, count: number): number[] {
  if (length <= count) return Array.from({ length }, (_, index) => index);
  const stride = length / count;
  // The golden ratio varies the offset, so that a pattern in the rows cannot hide from the sample.
  return Array.from({ length: count }, (_, index) => {
    const from = Math.floor(index * stride);
    return from + Math.floor(((index * 0.618034) % 1) * (Math.floor((index + 1) * stride) - from));
  });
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
