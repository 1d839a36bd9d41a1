import { InputError } from '../core/errors.ts';
import type { Report } from '../present/report.ts';
import type { ExportedFile, ExportFormat } from './formats.ts';
import { FORMATS_WITH_FIGURES } from './formats.ts';

type Writer = (report: Report) => string | Uint8Array | Promise<string | Uint8Array>;

/** Each format's libraries are loaded only when it is asked for. */
const WRITERS: Record<ExportFormat, () => Promise<{ write: Writer }>> = {
  xlsx: () => import('./xlsx.ts'),
  docx: () => import('./docx.ts'),
  tex: () => import('./tex.ts'),
  pdf: () => import('./pdf.ts'),
  html: () => import('./html.ts'),
  md: () => import('./markdown.ts'),
  csv: () => import('./csv.ts'),
};

const LONGEST_NAME = 60;

/** A name that every file system takes. */
function fileStem(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['report'];
  const stem = [...words.join('-')].slice(0, LONGEST_NAME).join('');
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-report` : stem;
}

function withoutFigures(report: Report, format: ExportFormat): Report {
  const sections = report.sections
    .map((section) => ({ ...section, blocks: section.blocks.filter(({ kind }) => kind !== 'figure') }))
    .filter(({ blocks }) => blocks.length > 0);
  if (sections.length === 0) {
    throw new InputError(
      `The report has no table, and ${format} holds no figures. Add a table, or use pdf, docx or html.`,
    );
  }
  return { ...report, sections };
}

export async function exportReport(report: Report, format: ExportFormat): Promise<ExportedFile> {
  const content = FORMATS_WITH_FIGURES.includes(format) ? report : withoutFigures(report, format);
  const { write } = await WRITERS[format]();
  const written = await write(content);
  const bytes = typeof written === 'string' ? new TextEncoder().encode(written) : new Uint8Array(written);
  return { name: `${fileStem(report.title)}.${format}`, bytes };
}
