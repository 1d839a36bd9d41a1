import type { Note } from '../../core/types.ts';
import type { SeriesData, SeriesKind, Unit } from '../types.ts';
import type { Route } from './protocol.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type Separator = 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space' | 'none';
export type DateFormat = 'ymd' | 'dmy' | 'mdy' | 'year-month' | 'year' | 'excel' | 'unix';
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
  /** The column that names each row's security in long form. */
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
}

/** The options that take one value from a list. */
export type GuessName = Exclude<keyof ImportOptions, 'missing' | 'series'>;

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

export interface ImportApi {
  /** Reads a file and stores nothing. What the file cannot settle is refused, with the flag that settles it. */
  'import.read': Route<{ file: InputFile; options?: ImportOptions }, ImportResult>;
  /** The same, but a question or a problem comes back as data, beside the guesses that led to it. */
  'import.preview': Route<{ file: InputFile; options?: ImportOptions }, ImportPreview>;
}
