import type { Report } from '../../present/report.ts';
import type { ExportedFile, ExportFormat } from '../api/report.ts';
import { exportReport } from '../export/index.ts';

export function run({ report, format }: { report: Report; format: ExportFormat }): Promise<ExportedFile> {
  return exportReport(report, format);
}
