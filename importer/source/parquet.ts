import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from 'node:zlib';
import {
  type Compressors,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  snappyUncompress,
} from 'hyparquet';
import { InputError } from '../../core/errors.ts';
import { timeCell } from '../cells/date-text.ts';
import { LIMITS, unpackedSizeError } from '../limits.ts';
import { type Cell, checkSize, columnGrid, fromSingle, type Grid, scalarCell } from './grid.ts';

const HOUR = 3_600_000;

/** Each page is unpacked to the size that it declares and no more, and all pages together to the limit. */
function boundedCompressors(): Compressors {
  let room = LIMITS.unpackedBytes;
  const bounded =
    (unpack: (page: Uint8Array, size: number) => Uint8Array) =>
    (page: Uint8Array, size: number): Uint8Array => {
      room -= size;
      if (room < 0) throw unpackedSizeError();
      return unpack(page, size);
    };
  const native = (
    unpack: (page: Uint8Array, options: { maxOutputLength: number }) => Buffer,
  ): ReturnType<typeof bounded> => bounded((page, size) => new Uint8Array(unpack(page, { maxOutputLength: size + 1 })));
  return {
    SNAPPY: bounded((page, size) => {
      const unpacked = new Uint8Array(size);
      snappyUncompress(page, unpacked);
      return unpacked;
    }),
    GZIP: native(gunzipSync),
    BROTLI: native(brotliDecompressSync),
    ZSTD: native(zstdDecompressSync),
  };
}

/** What pandas notes of a column: the zone of times, which Parquet keeps in UTC, and the length of periods. */
interface PandasColumn {
  field_name?: string;
  numpy_type?: string;
  metadata?: { timezone?: string };
}

/** pandas counts periods from the start of 1970. */
const PERIODS: Record<string, (count: number) => number> = {
  'period[D]': (days) => Date.UTC(1970, 0, 1 + days),
  'period[M]': (months) => Date.UTC(1970, months),
  'period[Q-DEC]': (quarters) => Date.UTC(1970, 3 * quarters),
};

function pandasColumns(metadata: FileMetaData): Map<string | undefined, PandasColumn> {
  const pandas = metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value;
  const columns: PandasColumn[] = JSON.parse(pandas ?? '{}').columns ?? [];
  return new Map(columns.map((column) => [column.field_name, column]));
}

function localClock(zone: string | undefined): (time: number) => number {
  if (!zone || zone === 'UTC') return (time) => time;
  const format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  const offsets = new Map<number, number>();
  return (time) => {
    const hour = Math.floor(time / HOUR);
    if (!offsets.has(hour)) {
      const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(time)) ?? [];
      offsets.set(hour, Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) * HOUR);
    }
    return time + (offsets.get(hour) ?? 0);
  };
}

async function decode(file: ArrayBuffer): Promise<Grid> {
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata)
    .children.filter(({ children }) => children.length === 0)
    .map(({ element }) => element);
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  checkSize(rows, fields.length);
  const described = pandasColumns(metadata);
  const columns = new Map(
    fields.map(({ name, type }) => {
      const local = localClock(described.get(name)?.metadata?.timezone);
      const period = PERIODS[described.get(name)?.numpy_type ?? ''];
      const cellOf = (value: unknown): Cell => {
        if (period && typeof value === 'bigint') return timeCell(period(Number(value)));
        if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : timeCell(local(value.getTime()));
        return scalarCell(type === 'FLOAT' && typeof value === 'number' ? fromSingle(value) : value);
      };
      return [name, { cellOf, cells: new Array<Cell>(rows) }];
    }),
  );
  const chunks: { columnName: string; columnData: ArrayLike<unknown>; rowStart: number }[] = [];
  await parquetRead({
    file,
    metadata,
    columns: [...columns.keys()],
    compressors: boundedCompressors(),
    onChunk: (chunk) => chunks.push(chunk),
  });
  for (const { columnName, columnData, rowStart } of chunks) {
    const column = columns.get(columnName);
    const count = Math.min(columnData.length, rows - rowStart);
    for (let at = 0; column && at < count; at++) column.cells[rowStart + at] = column.cellOf(columnData[at]);
  }
  // pandas writes its index last, and makes up a name where it has none.
  const isIndex = (name: string): boolean => /^__index_level_\d+__$/.test(name);
  const ordered = [...columns].sort(([a], [b]) => Number(isIndex(b)) - Number(isIndex(a)));
  return columnGrid(
    ordered.map(([name, { cells }]) => ({ heading: isIndex(name) ? '' : name, cell: (row) => cells[row] })),
    rows,
  );
}

export async function readParquet(bytes: Uint8Array): Promise<Grid> {
  try {
    return await decode(new Uint8Array(bytes).buffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const codec = /unsupported compression codec: (LZ\w+)/.exec((error as Error).message)?.[1];
    if (codec)
      throw new InputError(`The Parquet file is compressed with ${codec}. Save it with Snappy, gzip or Zstandard.`);
    throw new InputError('The Parquet file is damaged or cut short. Save or download it again.');
  }
}
