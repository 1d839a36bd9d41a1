import { InputError } from '../../core/errors.ts';
import { MEGABYTE } from '../../present/data-files.ts';
import { cellType } from '../cells/cell-type.ts';
import type { Decisions } from '../decisions.ts';
import { LIMITS } from '../limits.ts';
import { best } from '../statistics.ts';
import { firstFew, quoted } from '../wording.ts';
import { type Grid, gridOf } from './grid.ts';
import { type JsonTable, tablesIn } from './json-tables.ts';

/** A shorter list beside the data is a description of them, and is passed over without a note. */
const NOTED_ROWS = 20;

function parse(written: string): unknown {
  const text = written
    .trim()
    .replace(/^(?:```|\/\/|#)[^\n]*\n/, '')
    .replace(/```$/, '');
  // Python writes NaN and Infinity, which JSON lacks.
  const strict = (): string => text.replace(/([:,[]\s?)(?:NaN|-?Infinity)(?=\s*[,\]}])|^(\s*)NaN(?=,?$)/gm, '$1$2null');
  const asLines = (): string =>
    `[${strict()
      .trim()
      .split(/[\r\n]+/)
      .join(',')}]`;
  for (const spelling of [() => text, strict, asLines]) {
    try {
      return JSON.parse(spelling());
    } catch {}
  }
  throw new InputError('The JSON is damaged or cut short. Download it again.');
}

function hasFigures({ rows }: JsonTable): boolean {
  return [...rows.slice(0, 50), ...rows.slice(-50)].some((row) => row.some((cell) => cellType(cell) === 'number'));
}

/** The longest table of a JSON document, and those with the same fields, which are other securities. */
export function readJson(text: string, decisions: Decisions): { name: string | null; grid: Grid }[] {
  if (text.length > LIMITS.jsonBytes) {
    throw new InputError(
      `The JSON is over ${LIMITS.jsonBytes / MEGABYTE} MB, which is the limit. Save the data as CSV.`,
    );
  }
  // These two keep their dates apart from their values, in a cube that would read as undated rows.
  const head = text.slice(0, 100_000);
  if (/"dataSets"\s*:/.test(head) || (/"dimension"\s*:/.test(text) && /"size"\s*:\s*\[/.test(text))) {
    throw new InputError('This is SDMX-JSON or JSON-stat, which cannot be imported. Download the data as CSV.');
  }
  const tables = tablesIn(parse(text)).filter(hasFigures);
  if (tables.length === 0) {
    const said = /"(?:error[^"]{0,20}|information|note|message|msg|description|detail)"\s*:\s*"([^"]{1,200})/i.exec(
      head,
    )?.[1];
    throw new InputError(
      `The JSON holds no table of numbers.${said ? ` It says: "${said.replace(/\p{Cc}/gu, ' ')}"` : ''}`,
    );
  }
  const longest = best(tables, ({ rows }) => rows.length);
  const fieldsOf = ({ headings, rows }: JsonTable): string => headings?.toSorted().join() ?? `${rows[0].length}`;
  const fields = fieldsOf(longest);
  const kept = tables.filter((table) => fieldsOf(table) === fields);
  const others = tables.filter((table) => fieldsOf(table) !== fields && table.rows.length >= NOTED_ROWS);
  if (others.length > 0) {
    const names = firstFew(others, ({ name, headings }) => quoted(name ?? headings?.join(', ') ?? 'a list'));
    decisions.note('other-tables', `Did not read ${names}, with other fields than the longest table.`);
  }
  return kept.map(({ name, headings, rows }, at) => ({
    name: kept.length > 1 ? (name ?? `Data ${at + 1}`) : null,
    grid: gridOf(headings ? [headings, ...rows] : rows),
  }));
}
