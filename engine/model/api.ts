import type { DistributionInfo } from '../../core/distributions/index.ts';
import type { ModelInfo } from '../../core/models/index.ts';
import type { Anchors, ErrorKind, Params, SpecInput } from '../../core/types.ts';
import type { Figure, Section, Table } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../study/types.ts';
import type { FittedSeries } from './fitted.ts';

export interface ModelApi {
  'models.list': Route<null, ModelInfo[]>;
  'distributions.list': Route<null, DistributionInfo[]>;
  /** The parameters that a typed process needs, in order, each with a typical value. */
  'lab.parameters': Route<{ spec: SpecInput }, Params>;
  'model.simulate': Route<
    { spec: SpecInput; n: number; seed: number; anchors?: Anchors },
    { returns: Float64Array; variances: Float64Array }
  >;
  /** One fit's equation, estimates, derived quantities and pictures. `fit.diagnose` has its tests. */
  'view.model': Route<{ source: AnalysisSource; fitKey: string; errors: ErrorKind }, Section[]>;
  /** A fit's conditional mean and variance, row by row, and the same as a table to export. */
  'view.fitted': Route<{ source: AnalysisSource; fitKey: string }, { fitted: FittedSeries; table: Table }>;
  /** News impact curves and volatility paths of several fits. */
  'view.overlay': Route<{ source: AnalysisSource; fitKeys: string[] }, Figure[]>;
}
