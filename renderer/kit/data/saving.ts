import type { ExportFormat } from '../../../engine/report/api.ts';
import type { InputOf } from '../../../engine/runtime/protocol.ts';
import { tableToHtml, tableToTsv } from '../../../present/copy.ts';
import type { Table } from '../../../present/report.ts';
import { toast, toastFailure } from '../controls/toasts.tsx';
import { bridge, EngineError } from './engine.ts';
import { forgetJob, startJob } from './jobs.ts';

export type ExportContent = InputOf<'report.export'>['content'];

export const EXPORT_FORMATS: { format: ExportFormat; title: string }[] = [
  { format: 'xlsx', title: 'Excel workbook' },
  { format: 'docx', title: 'Word document' },
  { format: 'pdf', title: 'PDF' },
  { format: 'tex', title: 'LaTeX' },
  { format: 'html', title: 'Web page' },
  { format: 'md', title: 'Markdown' },
  { format: 'csv', title: 'CSV' },
];

export async function saveFile(name: string, bytes: Uint8Array): Promise<void> {
  try {
    if (await bridge.saveFile(name, bytes)) toast({ title: `Saved ${name}` });
  } catch (error) {
    toastFailure(`Could not save ${name}`, error);
  }
}

/** A report of one table, under a title that names its subject. */
export function tableContent(table: Table, title: string): ExportContent {
  return { report: { title, sections: [{ id: table.id, title: '', blocks: [{ ...table, title }] }] } };
}

export async function exportContent(content: ExportContent, format: ExportFormat): Promise<void> {
  const key = `export:${performance.now()}`;
  const { output, failure } = await startJob(key, `Exporting as ${format}`, 'report.export', { content, format });
  forgetJob(key);
  if (failure) toastFailure('Could not export', new EngineError(failure));
  if (output) await saveFile(output.name, output.bytes);
}

/** The copy event needs no permission, and leaves alone the markup that tells Excel which cells are text. */
export function copyTable(table: Table): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', tableToTsv(table));
    event.clipboardData?.setData('text/html', tableToHtml(table));
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}
