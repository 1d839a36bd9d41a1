import { createHash } from 'node:crypto';

/** Of a description and the columns that go with it, in 32 hexadecimal digits. */
export function hashOf(description: unknown, columns: (Float64Array | null | undefined)[] = []): string {
  const hash = createHash('sha256').update(JSON.stringify([description, columns.map((column) => column?.length)]));
  for (const column of columns) if (column) hash.update(column);
  return hash.digest('hex').slice(0, 32);
}
