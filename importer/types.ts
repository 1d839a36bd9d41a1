import type { Note } from '../core/types.ts';

export type SeriesKind = 'price' | 'return';
export type Unit = 'percent' | 'decimal';

/** A row that a note is about. */
export interface NoteEvent {
  /** YYYY-MM-DD, or null in an undated series. */
  date: string | null;
  /** In the series' values, from 0. */
  row: number;
  /** Of a split: the new shares for each old one. */
  ratio?: number;
}

export interface SeriesNote extends Note {
  events?: NoteEvent[];
}

/** As the file has them, row for row with the values. NaN is missing. */
export interface Bars {
  open?: Float64Array;
  high: Float64Array;
  low: Float64Array;
  /** Only where the values are something else, such as an adjusted price or a return. */
  close?: Float64Array;
}

/** One security as it was read: oldest first, rows without a value left out. */
export interface SeriesData {
  name: string;
  /** The heading of the value column, where the file has one. */
  column: string | null;
  /** The name of the file it came from. A stored series names all of its files. */
  origin: string;
  /** What it takes to read that file again, where its folder is known. `name` is the file's own for the series. */
  readFrom?: { folder: string; options: ImportOptions; name: string };
  kind: SeriesKind;
  /** Of the returns. Returns from prices are in percent. */
  unit: Unit;
  /** The clock time in the file, as milliseconds since 1970 read as UTC, so no time zone moves it. Null if undated. */
  dates: Float64Array | null;
  values: Float64Array;
  /** Per row, and only where the prices are unadjusted: the cash paid (0 for none) and the split ratio (1 for none). */
  dividends?: Float64Array;
  splits?: Float64Array;
  /** The file accounts for every split, so a jump that is left is not one. */
  splitsKnown?: boolean;
  bars?: Bars;
  /** Other columns, row for row. NaN is missing. */
  regressors: { name: string; values: Float64Array }[];
  notes: SeriesNote[];
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** In full. A browser does not tell. */
  folder?: string;
}

export type Separator = 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space' | 'none';
export type DateFormat =
  'ymd' | 'dmy' | 'mdy' | 'year-month' | 'year-quarter' | 'year' | 'decimal-year' | 'excel' | 'matlab' | 'unix';
export type DecimalMark = 'point' | 'comma';
export type Layout = 'single' | 'wide' | 'long';

/** Each one overrides a guess. A column is named by its heading, or by its number from 1. */
export interface ImportOptions {
  encoding?: string;
  separator?: Separator;
  sheet?: string;
  /** Counted from 1, where a file holds several tables one below another. */
  table?: number;
  /** Counted from 1. 0 where there are no headings. */
  headerRow?: number;
  /** `none` reads the rows as undated. */
  dateColumn?: string;
  dateFormat?: DateFormat;
  /** Of undated rows. */
  order?: 'oldest-first' | 'newest-first';
  decimal?: DecimalMark;
  /** Marks for a missing value, beside the usual ones. */
  missing?: string[];
  layout?: Layout;
  /** The column that names each row's security in long form, or several joined by `+`. */
  nameColumn?: string;
  /** The value column. */
  column?: string;
  kind?: SeriesKind;
  unit?: Unit;
  dividends?: 'apply' | 'ignore';
  splits?: 'apply' | 'ignore';
  /** Which row to keep of those that share a date. */
  repeats?: 'last' | 'first';
  /** Only the series of these names. */
  series?: string[];
  /** A column that every series must carry as a regressor. In a wide file it is then no series of its own. */
  regressor?: string;
  /** The same for each of these that the file has. */
  regressors?: string[];
}

/** The options that take one value from a list. */
export type GuessName = Exclude<keyof ImportOptions, 'missing' | 'series' | 'regressors'>;

export interface Choice {
  value: string | number;
  label: string;
}

/** One thing that the reader decided. Setting `option` to another of the choices overrides it. */
export interface Guess {
  option: GuessName;
  title: string;
  /** Null where no one choice applies, as when the series of a file differ. */
  value: string | number | null;
  /** The value in words. */
  label: string;
  /** The evidence, or null where the user chose. */
  reason: string | null;
  choices: Choice[];
}

/** What the file cannot settle. Setting `option` to one of the choices answers it. */
export interface Question {
  option: GuessName;
  message: string;
  choices: Choice[];
}

export interface ImportResult {
  series: SeriesData[];
  guesses: Guess[];
  /** About the file as a whole. Every series carries these too. */
  notes: Note[];
}

/** The top of the table as the file has it, with what was made of each row and column. */
export interface Excerpt {
  rows: { number: number; use: 'skipped' | 'heading' | 'data'; cells: string[] }[];
  columns: ('date' | 'name' | 'value' | 'other')[];
}

/** As far as reading got. `series` is empty while there is a question or a problem. */
export interface ImportPreview extends ImportResult {
  excerpt: Excerpt | null;
  question: Question | null;
  problem: string | null;
}
