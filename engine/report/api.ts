import type { Criterion, ErrorKind } from '../../core/types.ts';
import type { ExportedFile, ExportFormat } from '../../export/formats.ts';
import type { Detail } from '../../present/detail.ts';
import type { PresetName } from '../../present/presets.ts';
import type { Report } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../study/types.ts';

export type { ExportedFile, ExportFormat };

/** What a report holds, whichever securities it is of. */
export interface ReportOptions {
  /** Gives `parts`, `top` and `detail` where they are absent. */
  preset?: PresetName;
  /** How many of a security's models are listed, besides the one in use. */
  top?: number;
  title?: string;
  /** Ids from `report.parts`. The default parts when absent. */
  parts?: string[];
  by?: Criterion;
  errors?: ErrorKind;
  /** Suited to the number of securities when absent. */
  detail?: Detail;
}

export interface ReportRequest extends ReportOptions {
  /** With the part `summary`, a source that names no study means that of its model in use. */
  sources: AnalysisSource[];
}

/** A report that is made again and again. With neither `seriesIds` nor `tags`, it is of every security. */
export interface ReportSetup extends ReportOptions {
  name: string;
  study?: string;
  seriesIds?: number[];
  tags?: string[];
}

export interface ReportPart {
  id: string;
  title: string;
  kind: 'table' | 'figure';
  byDefault: boolean;
}

export interface ReportApi {
  'report.parts': Route<null, ReportPart[]>;
  'report.setups': Route<null, ReportSetup[]>;
  'report.setup': Route<{ name: string }, ReportSetup>;
  /** Replaces one of the same name. */
  'report.saveSetup': Route<ReportSetup, ReportSetup>;
  'report.deleteSetup': Route<{ name: string }, ReportSetup>;
  'report.build': Route<ReportRequest, Report>;
  /** Builds a report, or takes a ready one such as a single table, and writes it. */
  'report.export': Route<
    { content: { request: ReportRequest } | { report: Report }; format: ExportFormat },
    ExportedFile
  >;
}
