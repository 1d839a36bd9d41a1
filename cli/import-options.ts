import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/errors.ts';
import type { GuessName, ImportOptions, InputFile } from '../engine/import/api.ts';
import { checkFileSize } from '../importer/limits.ts';
import { fixedChoices, flagOf, OPTIONS } from '../importer/options.ts';
import { isDataFile } from '../present/data-files.ts';
import { repeatable, wholeNumber } from './options/values.ts';

const SEPARATOR_NAMES: Record<string, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '\\t': 'tab',
  '|': 'pipe',
  ' ': 'space',
};

function named(option: GuessName, placeholder: string, description: string): Option {
  return new Option(`${flagOf(option)} <${placeholder}>`, description);
}

function oneOf(option: GuessName, placeholder: string, description: string): Option {
  return named(option, placeholder, description).choices(fixedChoices(option).map(({ value }) => String(value)));
}

function listed(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser(repeatable);
}

function separatorName(text: string): string {
  const name = SEPARATOR_NAMES[text] ?? text;
  const names = fixedChoices('separator').map(({ value }) => value);
  if (!names.includes(name)) throw new InvalidArgumentError(`Allowed choices are ${names.join(', ')}.`);
  return name;
}

/** Adds the flags that choose a file's series and override the reader's guesses. */
export function addImportOptions<Target extends Command>(command: Target): Target {
  const options = [
    listed('--series <name>', 'only this series'),
    named('column', 'name', 'the value column, by heading or number'),
    oneOf('kind', 'kind', 'what the values are'),
    oneOf('unit', 'unit', 'the unit of returns'),
    oneOf('layout', 'layout', 'one security, a column for each, or a row for each security and date'),
    named('nameColumn', 'name', 'the column that names the security in long form'),
    named('dateColumn', 'name', 'the column of dates, or "none"'),
    oneOf('dateFormat', 'format', 'how dates are written'),
    oneOf('order', 'order', 'the order of undated rows'),
    oneOf('repeats', 'row', 'which row to keep where a date repeats'),
    oneOf('decimal', 'mark', 'the decimal mark'),
    listed('--missing <mark>', 'another mark for a missing value'),
    oneOf('dividends', 'action', 'what to do with a column of dividends'),
    oneOf('splits', 'action', 'what to do with splits, stated or probable'),
    named('sheet', 'name', "a workbook's sheet, by name or number"),
    named('table', 'number', 'which table, where several stand one below another').argParser(wholeNumber(1)),
    named('headerRow', 'row', 'the row of headings, or 0 for none').argParser(wholeNumber(0)),
    oneOf('separator', 'name', 'what separates the columns').argParser(separatorName),
    named('encoding', 'name', 'such as utf-8, utf-16le, windows-1252, gbk or shift_jis'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading a file:'));
  return command;
}

/** Picks the reader's options from a command's parsed flags, `--regressor` included where the command has it. */
export function toImportOptions(flags: ImportOptions): ImportOptions {
  const names = [...Object.keys(OPTIONS), 'series', 'missing', 'regressors'];
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      ENOENT: 'There is no such file.',
      EACCES: 'Permission is denied.',
      EISDIR: 'This is a folder. Name a file in it.',
    };
    throw new InputError(`${path}: ${causes[code ?? ''] ?? message}`);
  }
}

function statOf(path: string): Stats {
  return attempt(path, () => statSync(path));
}

function dataFilesIn(folder: string): string[] {
  return attempt(folder, () => readdirSync(folder, { withFileTypes: true }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : dataFilesIn(path);
      return isDataFile(entry.name) ? [path] : [];
    });
}

/** Files stay as they are, and a folder becomes the data files in and below it. */
export function expandPaths(paths: string[]): string[] {
  const files = paths.flatMap((path) => {
    if (!statOf(path).isDirectory()) return [path];
    const found = dataFilesIn(path);
    if (found.length === 0) throw new InputError(`${path}: The folder holds no data files.`);
    return found;
  });
  return [...new Set(files)];
}

/** A file beyond the size limit is refused before it is read. */
export function loadFile(path: string): InputFile {
  const { size } = statOf(path);
  const bytes = attempt(path, () => {
    checkFileSize(size);
    return readFileSync(path);
  });
  return { name: basename(path), bytes };
}
