import type { ImportOptions, ImportPreview, ImportResult, InputFile } from '../../importer/types.ts';
import type { Route } from '../runtime/protocol.ts';

export type {
  Choice,
  DateFormat,
  DecimalMark,
  Excerpt,
  Guess,
  GuessName,
  ImportOptions,
  ImportPreview,
  ImportResult,
  InputFile,
  Layout,
  Question,
  Separator,
} from '../../importer/types.ts';

export interface ImportApi {
  /** Reads a file and stores nothing. What the file cannot settle is refused, with the flag that settles it. */
  'import.read': Route<{ file: InputFile; options?: ImportOptions }, ImportResult>;
  /** The same, but a question or a problem comes back as data, beside the guesses that led to it. */
  'import.preview': Route<{ file: InputFile; options?: ImportOptions }, ImportPreview>;
}
