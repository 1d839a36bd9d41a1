import { InputError } from '../core/errors.ts';
import { type ChosenSheet, chooseSheets } from './choose-sheets.ts';
import { Decisions, OpenQuestion } from './decisions.ts';
import { excerptOf } from './excerpt.ts';
import { checkCount } from './limits.ts';
import { withTitlesForFlags } from './options.ts';
import { assembleSeries } from './series/assemble.ts';
import { findSecurities } from './series/layout.ts';
import { openSheets, stemOf } from './source/sheets.ts';
import { NumberReader } from './table/numbers.ts';
import { readTable } from './table/table.ts';
import { readPanels } from './table/timeline.ts';
import type { ImportOptions, ImportPreview, ImportResult, InputFile, SeriesData } from './types.ts';
import { firstFew, quoted } from './wording.ts';

/** Gives each name once: a second "Close" becomes "Close (2)". */
function uniqueName(name: string, taken: Set<string>): string {
  const plain =
    name
      .replace(/[\p{Cc}\s]+/gu, ' ')
      .trim()
      .slice(0, 120) || 'Series';
  let unique = plain;
  for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${plain} (${copy})`;
  checkCount('series', taken.add(unique.toLowerCase()).size);
  return unique;
}

interface Naming {
  origin: string;
  taken: Set<string>;
}

function readSheet({ sheet, survey, title }: ChosenSheet, naming: Naming, decisions: Decisions): SeriesData[] {
  decisions.excerpt = excerptOf(survey.grid);
  const table = readTable(sheet, survey, decisions);
  decisions.excerpt = excerptOf(survey.grid, table);
  const panels = readPanels(table, decisions);
  const numbers = new NumberReader(table, decisions);
  const securities = findSecurities(table, panels, numbers, decisions);
  decisions.excerpt = excerptOf(survey.grid, table, panels, securities);
  const named = securities.map((security) => {
    const fallback = securities.length > 1 ? `${title} ${security.value.index + 1}` : title;
    return { ...security, name: uniqueName(security.name ?? fallback, naming.taken) };
  });
  return assembleSeries(named, { table, numbers, decisions, origin: naming.origin });
}

/** The guesses shown are those of the first sheet that reads. One that does not is left out with a note. */
function readSheets(sheets: ChosenSheet[], naming: Naming, decisions: Decisions): SeriesData[] {
  const failures: InputError[] = [];
  let excerpt = decisions.excerpt;
  const series = sheets.flatMap((chosen) => {
    const name = chosen.sheet.name ?? '';
    const known = decisions.notes.length;
    try {
      const read = readSheet(chosen, naming, decisions);
      excerpt ??= decisions.excerpt;
      const own = decisions.notes.splice(known);
      return read.map((each) => ({ ...each, notes: [...own, ...each.notes] }));
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof OpenQuestion) throw error;
      failures.push(error);
      decisions.notes.splice(known);
      decisions.note('unread-sheet', `The sheet ${quoted(name)} was not read. ${error.message}`);
      return [];
    }
  });
  if (series.length === 0) throw failures[0];
  decisions.excerpt = excerpt;
  return series;
}

function narrowed(series: SeriesData[], names: string[] | undefined): SeriesData[] {
  if (!names?.length) return series;
  const found = names.map((name) => {
    const matches = (text: string | null): boolean => text?.toLowerCase() === name.toLowerCase();
    const match = series.find((each) => matches(each.name)) ?? series.find((each) => matches(each.column));
    if (match) return match;
    const known = firstFew(series, (each) => quoted(each.name), 12);
    throw new InputError(`There is no series ${quoted(name)}. The file has ${known}.`);
  });
  return [...new Set(found)];
}

async function read(file: InputFile, decisions: Decisions): Promise<ImportResult> {
  const sheets = chooseSheets(await openSheets(file.bytes, decisions), stemOf(file.name), decisions);
  const naming = { origin: file.name, taken: new Set<string>() };
  const series = sheets.length > 1 ? readSheets(sheets, naming, decisions) : readSheet(sheets[0], naming, decisions);
  const { guesses, notes } = decisions;
  return {
    series: narrowed(series, decisions.options.series).map((each) => ({ ...each, notes: [...notes, ...each.notes] })),
    guesses,
    notes,
  };
}

/** Reads a file's series. A refusal starts with the file's name, and names the flag that would settle it. */
export async function readFile(file: InputFile, options: ImportOptions = {}): Promise<ImportResult> {
  try {
    return await read(file, new Decisions(options));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file.name}: ${error.message}`) : error;
  }
}

/** Reads as far as it can, so that a user sees the guesses that led to a question or a refusal, and can change them. */
export async function previewFile(file: InputFile, options: ImportOptions = {}): Promise<ImportPreview> {
  const decisions = new Decisions(options);
  try {
    return { ...(await read(file, decisions)), excerpt: decisions.excerpt, question: null, problem: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const question =
      error instanceof OpenQuestion ? { ...error.question, message: withTitlesForFlags(error.question.message) } : null;
    const { guesses, notes, excerpt } = decisions;
    return {
      series: [],
      guesses,
      notes,
      excerpt,
      question,
      problem: question ? null : withTitlesForFlags(error.message),
    };
  }
}
