import { FIRST_SCHEMA } from './001-first-schema.ts';

/**
 * The script at index i takes a file from format i to format i + 1. A released script is never edited: add another,
 * and a fixture of the new format under test/db/fixtures.
 */
export const MIGRATIONS: readonly string[] = [FIRST_SCHEMA];
