import { exportReport } from '../../export/index.ts';
import type { Report } from '../../present/report.ts';
import type { ExportedFile, ExportFormat } from './api.ts';

export function run({ report, format }: { report: Report; format: ExportFormat }): Promise<ExportedFile> {
  return exportReport(report, format);
}
