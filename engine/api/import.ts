import type { SeriesData } from '../types.ts';
import type { Route } from './protocol.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface ImportApi {
  /** Reads a file and stores nothing. */
  'import.read': Route<{ file: InputFile }, { series: SeriesData[] }>;
}
