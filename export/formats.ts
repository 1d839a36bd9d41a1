export const EXPORT_FORMATS = ['xlsx', 'docx', 'tex', 'pdf', 'html', 'md', 'csv'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const FORMATS_WITH_FIGURES: readonly ExportFormat[] = ['docx', 'pdf', 'html'];

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}
