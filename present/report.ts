/** A report is plain data. The window, the terminal and every export draw these same values. */

export type NumberFormat =
  | { style: 'fixed'; decimals: number }
  | { style: 'significant'; digits: number }
  /** The value is a share: 0.05 shows as 5%. */
  | { style: 'percent'; decimals: number }
  | { style: 'integer' }
  | { style: 'p-value' };

export type Tone = 'good' | 'warn' | 'bad' | 'muted';

export interface NumberCell {
  value: number | null;
  /** Overrides the column's format. */
  format?: NumberFormat;
  /** A standard error, shown in parentheses. */
  error?: number | null;
  /** A p-value, shown in brackets. */
  p?: number | null;
  /** Significance at 10%, 5% and 1%. */
  stars?: 0 | 1 | 2 | 3;
  best?: boolean;
  tone?: Tone;
  /** Why the value or its error is null. */
  why?: string;
}

export interface TextCell {
  text: string;
  /** The same text as mathematics. Written by the product, never by a user. */
  latex?: string;
  best?: boolean;
  tone?: Tone;
}

/** Null is an empty cell. */
export type Cell = string | number | null | NumberCell | TextCell;

export interface Column {
  title: string;
  /** The title as mathematics. */
  latex?: string;
  /** Present on columns of numbers. */
  format?: NumberFormat;
  /** Neighbours with the same group share a spanning heading. */
  group?: string;
}

export interface Row {
  cells: Cell[];
  /** Starts a panel with this heading. */
  heading?: string;
  /** Has a rule above it, as where the statistics of a fit follow its estimates. */
  ruled?: boolean;
}

/** Where a mark in the window leads. */
export interface Link {
  seriesId: number;
  fitKey?: string;
}

interface Exhibit {
  /** Stable and unique within its section, such as `ranking`. */
  id: string;
  title: string;
  notes?: string[];
}

export interface Table extends Exhibit {
  kind: 'table';
  columns: Column[];
  /** The first cell names the row, and is repeated when a wide table is split. */
  rows: Row[];
}

export type Numbers = readonly number[] | Float64Array;

export interface Axis {
  /** With its unit. */
  label: string;
  /** Times are milliseconds since 1970, read as UTC. On a category axis a value is an index into `categories`. */
  scale?: 'linear' | 'log' | 'time' | 'category';
  categories?: string[];
  min?: number;
  max?: number;
}

export interface Trace {
  name: string;
  mark: 'line' | 'dashed' | 'points' | 'bars' | 'band';
  x: Numbers;
  /** NaN leaves a gap. For a band, the lower edge. */
  y: Numbers;
  upper?: Numbers;
  /** A model's label gives that model's colour everywhere. */
  colour?: { model: string } | 'data' | 'guide' | 'alert';
}

export interface PlotChart {
  type: 'plot';
  x: Axis;
  y: Axis;
  traces: Trace[];
}

export interface HeatChart {
  type: 'heat';
  rows: string[];
  columns: string[];
  values: (number | null)[][];
  label: string;
  format: NumberFormat;
  /** `low` and `high` say which end stands out; `diverging` turns at `centre`. */
  ramp: 'low' | 'high' | 'diverging';
  centre?: number;
  /** The ends of the colour scale. Those of the bulk of the values when absent. */
  range?: [number, number];
  links?: (Link | null)[][];
}

export interface Figure extends Exhibit {
  kind: 'figure';
  chart: PlotChart | HeatChart;
  /** Half-width figures may sit side by side. */
  width?: 'full' | 'half';
}

export interface Prose {
  kind: 'prose';
  id: string;
  text: string;
  tone?: Tone;
  /** It comes with every report, whatever its parts. A CSV file of one table stays that table alone. */
  aside?: boolean;
}

export interface Equations {
  kind: 'equations';
  id: string;
  lines: { label: string; text: string; latex: string }[];
}

export type Block = Table | Figure | Prose | Equations;

export interface Section {
  id: string;
  title: string;
  blocks: Block[];
  /** On paper, starts a page. */
  newPage?: boolean;
}

export interface Report {
  title: string;
  subtitle?: string;
  sections: Section[];
}
