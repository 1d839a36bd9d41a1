import type { ExportFormat } from '../api/report.ts';

export const EXPORT_FORMATS: readonly ExportFormat[] = ['xlsx', 'docx', 'tex', 'pdf', 'html', 'md', 'csv'];
export const FORMATS_WITH_FIGURES: readonly ExportFormat[] = ['docx', 'pdf', 'html'];
