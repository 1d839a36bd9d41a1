import type { SampleChoices } from '../../core/preprocess/choices.ts';
import type { Adjustment } from '../../core/preprocess/engle-ng.ts';
import type { Note, Sample } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { SampleUnit } from '../../present/units.ts';

/** A series in the portfolio, or one that is only passing through. */
export type SeriesSource = { id: number } | { data: SeriesData };

/** How a series becomes returns. */
export interface SampleOptions extends SampleChoices {
  /** A rate to subtract: a yearly rate in percent, or a return per period in the series' own unit. */
  excessOver?: { rate: SeriesSource; quoted: 'yearly-percent' | 'per-period' };
}

export interface PreparedSample extends Sample {
  periodsPerYear: number;
  /** Of the returns. */
  dates: Float64Array | null;
  unit: SampleUnit;
  regressorName?: string;
  /** The regressions behind `adjust`. */
  adjustment?: Adjustment;
  notes: Note[];
}
