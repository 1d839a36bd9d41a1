import type { Portfolio } from '../../db/open.ts';
import type { SeriesRow } from '../../db/series.ts';
import { hasSources, saveFile, saveSource, sourcesOf } from '../../db/sources.ts';
import type { SeriesData } from '../../importer/types.ts';
import { formatCount, formatList } from '../../present/format.ts';

export interface SourceFile {
  name: string;
  /** Null where the file came through a browser, which does not tell. */
  folder: string | null;
  importedAt: string | null;
  /** That it added. */
  rows: number;
}

const FILES_NAMED = 3;

/** A series from a portfolio of format 1 knows only the last file that it came from. */
export function rememberOrigin(db: Portfolio, { id, name, versionId }: SeriesRow, data: SeriesData): void {
  if (hasSources(db, id)) return;
  const fileId = saveFile(db, { name: data.origin, folder: '', options: '{}' }, null);
  saveSource(db, id, { versionId, fileId, rows: data.values.length, whole: 1, readAs: name });
}

/** Notes that a file was read into a series, which has `count` rows since. */
export function rememberSource(db: Portfolio, row: SeriesRow, file: SeriesData, added: number, count: number): void {
  const { folder = '', options = {}, name = row.name } = file.readFrom ?? {};
  const fileId = saveFile(db, { name: file.origin, folder, options: JSON.stringify(options) });
  const whole = Number(added > 0 && file.values.length === count);
  saveSource(db, row.id, { versionId: row.versionId, fileId, rows: whole ? count : added, whole, readAs: name });
}

type Sources = ReturnType<typeof sourcesOf>;

/** A file that held every row stands for those that it had given before. */
function byFile(sources: Sources): SourceFile[] {
  return [...Map.groupBy(sources, ({ fileId }) => fileId).values()].map((imports) => ({
    name: imports[0].name,
    folder: imports[0].folder || null,
    importedAt: imports[0].readAt,
    rows: imports.reduce((sum, { rows, whole }) => (whole ? rows : sum + rows), 0),
  }));
}

export const filesOf = (db: Portfolio, seriesId: number): SourceFile[] => byFile(sourcesOf(db, seriesId));

/** One version of a series, whose `origin` names all the files behind it, each with its share of the rows. */
export function credited(db: Portfolio, seriesId: number, versionId: number, data: SeriesData): SeriesData {
  const known = sourcesOf(db, seriesId).filter((source) => source.versionId <= versionId && source.rows > 0);
  const files = byFile(
    known.slice(
      Math.max(
        known.findLastIndex(({ whole }) => whole),
        0,
      ),
    ),
  );
  if (files.length < 2) return { ...data, origin: files.at(0)?.name ?? data.origin };
  const others = files.splice(files.length > FILES_NAMED ? 1 : FILES_NAMED);
  const rest = { name: `${others.length} later files`, rows: others.reduce((sum, { rows }) => sum + rows, 0) };
  const shares = others.length > 0 ? [...files, rest] : files;
  return { ...data, origin: formatList(shares.map(({ name, rows }) => `${name} (${formatCount(rows, 'row')})`)) };
}
