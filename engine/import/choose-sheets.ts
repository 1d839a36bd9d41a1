import { InputError } from '../../core/errors.ts';
import type { Decisions } from './decisions.ts';
import type { Sheet } from './source/sheets.ts';
import { best } from './statistics.ts';
import { type Survey, surveySheet } from './table/table.ts';
import { firstFew, quoted } from './wording.ts';

export interface ChosenSheet {
  sheet: Sheet;
  survey: Survey;
}

/** A table of fewer rows, beside a longer one, is a summary or a list of contents. */
const FEWEST_ROWS = 20;

function length({ survey }: ChosenSheet): number {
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
export function chooseSheets(sheets: Sheet[], decisions: Decisions): ChosenSheet[] {
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.');
  const named = sheets[0].name === null ? undefined : decisions.options.sheet;
  const visible = sheets.filter(({ hidden }) => !hidden);
  const candidates = named ? [sheetNamed(sheets, named)] : visible.length > 0 ? visible : sheets;
  const surveyed = candidates.map((sheet) => ({ sheet, survey: surveySheet(sheet) }));
  const longest = best(surveyed, length);
  const chosen = surveyed.filter(
    (each) => length(each) >= Math.min(FEWEST_ROWS, length(longest)) && (each.survey.dated || !longest.survey.dated),
  );
  if (sheets.length > 1) {
    const choices = sheets.map(({ name }) => ({ value: name ?? '', label: name ?? '' }));
    const value = chosen.length > 1 ? '' : chosen[0].sheet.name;
    decisions.record('sheet', value, chosen.length > 1 ? 'Several hold series.' : 'It holds the data.', [
      { value: '', label: 'All with data' },
      ...choices,
    ]);
  }
  return chosen;
}
