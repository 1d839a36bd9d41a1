import type { Criterion, ErrorKind } from '../../core/types.ts';
import type { ExportedFile, ExportFormat } from '../../export/formats.ts';
import type { Detail } from '../../present/detail.ts';
import type { Figure, Report, Section, Table } from '../../present/report.ts';
import type { Assessment } from '../assessment/types.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../types.ts';

export type { ExportedFile, ExportFormat };

export interface ReportRequest {
  sources: AnalysisSource[];
  title?: string;
  /** Ids from `report.parts`. The default parts when absent. */
  parts?: string[];
  by?: Criterion;
  errors?: ErrorKind;
  /** Suited to the number of securities when absent. */
  detail?: Detail;
}

export interface ReportPart {
  id: string;
  title: string;
  kind: 'table' | 'figure';
  byDefault: boolean;
}

export interface ReportApi {
  /** The conclusion in two plain sentences, the assessment, and the ranking as a table to copy or export. */
  'view.ranking': Route<
    { source: AnalysisSource; by: Criterion },
    { conclusion: string; assessment: Assessment; table: Table }
  >;
  /** News impact curves and volatility paths of several fits. */
  'view.overlay': Route<{ source: AnalysisSource; fitKeys: string[] }, Figure[]>;
  /** One fit's equation, estimates, derived quantities and pictures. `fit.diagnose` has its tests. */
  'view.model': Route<{ source: AnalysisSource; fitKey: string; errors: ErrorKind }, Section[]>;
  /** The tables of the paper that the study follows, joint ones first, and its figures if asked. Empty where it has none. */
  'view.paper': Route<{ sources: AnalysisSource[]; figures?: boolean }, Section[]>;
  /** Heat maps, win counts and persistence across securities. */
  'view.compare': Route<{ ids: number[]; study?: string; by: Criterion }, Section[]>;
  'report.parts': Route<null, ReportPart[]>;
  'report.build': Route<ReportRequest, Report>;
  /** Builds a report, or takes a ready one such as a single table, and writes it. */
  'report.export': Route<
    { content: { request: ReportRequest } | { report: Report }; format: ExportFormat },
    ExportedFile
  >;
}
