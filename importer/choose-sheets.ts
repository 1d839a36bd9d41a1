import { InputError } from '../core/errors.ts';
import type { Decisions } from './decisions.ts';
import type { Sheet } from './source/sheets.ts';
import { best } from './statistics.ts';
import { type Survey, surveySheet } from './table/table.ts';
import { firstFew, quoted } from './wording.ts';

export interface ChosenSheet {
  sheet: Sheet;
  survey: Survey;
  /** The name for a security that the cells do not name. */
  title: string;
}

/** A table of fewer rows, beside a longer one, is a summary or a list of contents. */
const FEWEST_ROWS = 20;

const UNTITLED = /^(?:sheet|tabelle|feuil|hoja|planilha|foglio|blad|data) ?\d*$/i;

function length({ survey }: { survey: Survey }): number {
  return survey.blocks.reduce((most, { rows }) => Math.max(most, rows.length), 0);
}

function sheetNamed(sheets: Sheet[], name: string): Sheet {
  const sheet = sheets.find((each) => each.name?.toLowerCase() === name.toLowerCase()) ?? sheets[Number(name) - 1];
  if (sheet) return sheet;
  throw new InputError(
    `There is no sheet ${quoted(name)}. The sheets are ${firstFew(sheets, (each) => quoted(each.name ?? ''), 12)}.`,
  );
}

/** Every visible sheet that holds a series, since many workbooks give each security a sheet. */
export function chooseSheets(sheets: Sheet[], stem: string, decisions: Decisions): ChosenSheet[] {
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.');
  const surveyed = sheets.map((sheet) => ({ sheet, survey: surveySheet(sheet) }));
  const visible = surveyed.filter(({ sheet }) => !sheet.hidden);
  const candidates = visible.length > 0 ? visible : surveyed;
  const longest = best(candidates, length);
  const withData = candidates.filter(
    (each) => length(each) >= Math.min(FEWEST_ROWS, length(longest)) && (each.survey.dated || !longest.survey.dated),
  );
  const named = sheets[0].name === null ? undefined : decisions.options.sheet;
  const chosen = named ? [surveyed[sheets.indexOf(sheetNamed(sheets, named))]] : withData;
  if (sheets.length > 1) {
    const choices = [
      { value: '', label: 'All with data' },
      ...sheets.map(({ name }) => ({ value: name ?? '', label: name ?? '' })),
    ];
    if (chosen.length > 1) decisions.record('sheet', '', 'Several hold series.', choices);
    else decisions.record('sheet', chosen[0].sheet.name, 'It holds the data.', choices);
  }
  const read = new Set(chosen.map(({ sheet }) => sheet.stem));
  const unread = named ? [] : sheets.filter((sheet) => !read.has(sheet.stem));
  if (unread.length > 0) {
    decisions.note(
      'unread-sheet',
      `Left out ${firstFew(unread, ({ name }) => quoted(name ?? ''))}, with few or no dated rows.`,
    );
  }
  const byFile = Map.groupBy(withData, ({ sheet }) => sheet.stem);
  return chosen.map((each) => {
    const file = each.sheet.stem ?? stem;
    const siblings = byFile.get(each.sheet.stem) ?? [];
    if (siblings.length === 1 && siblings[0] === each) return { ...each, title: file };
    const name = (each.sheet.stem === undefined ? each.sheet.name : each.sheet.name?.replace(/^.*: /, '')) ?? '';
    return { ...each, title: UNTITLED.test(name) ? `${file} ${name}` : name };
  });
}
