import { FIRST_SCHEMA } from './001-first-schema.ts';
import { SECOND_SCHEMA } from './002-second-schema.ts';

/**
 * The script at index i takes a file from format i to format i + 1. A released script is never edited: add another.
 * Each release of a new format leaves a file that it wrote under test/db/fixtures.
 */
export const MIGRATIONS: readonly string[] = [FIRST_SCHEMA, SECOND_SCHEMA];
