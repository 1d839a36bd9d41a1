import type { ComponentType } from 'react';
import type { SeriesTabProps } from '../kit/index.ts';

interface Route<Props = object> {
  path: string;
  title: string;
  view: ComponentType<Props>;
}

/** The views of the top bar, in its order: portfolio, import, studies, compare, lab, report. */
export const VIEWS: Route[] = [];

/** The tabs of a series, in their order: overview, ranking, model, guided, forecast. */
export const SERIES_TABS: Route<SeriesTabProps>[] = [];
