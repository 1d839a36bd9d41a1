import { escapeHtml, formatCell, isFiniteNumber, isNumberCell, printable } from './format.ts';
import { layOut } from './layout.ts';
import type { Cell, Table } from './report.ts';

export type Field = string | number | null;

const EXTRAS = [
  { key: 'error', suffix: 's.e.' },
  { key: 'p', suffix: 'p' },
  { key: 'stars', suffix: 'stars' },
] as const;

function fieldOf(cell: Cell | undefined): Field {
  const value = isNumberCell(cell) ? cell.value : cell;
  if (typeof value === 'number') return isFiniteNumber(value) ? value : null;
  return value === null || value === undefined ? null : formatCell(value).text;
}

/** A table as one header and its records, at full precision. Errors, p-values and stars get columns of their own. */
export function tableRecords({ columns, rows }: Table): Field[][] {
  const fields = columns.flatMap(({ title, group }, index) => {
    const name = group ? `${group} ${title}`.trim() : title;
    const cells = rows.map((row) => row.cells[index]);
    const extras = EXTRAS.flatMap(({ key, suffix }): Field[][] => {
      if (!cells.some((cell) => isNumberCell(cell) && cell[key] !== undefined)) return [];
      const values = cells.map((cell) => {
        if (!isNumberCell(cell)) return null;
        return key === 'stars' ? formatCell(cell).stars : fieldOf(cell[key]);
      });
      return [[`${name} ${suffix}`, ...values]];
    });
    return [[name, ...cells.map(fieldOf)], ...extras];
  });
  if (rows.some((row) => row.heading)) {
    let panel = '';
    const panels = rows.map((row) => {
      panel = row.heading ?? panel;
      return panel;
    });
    fields.unshift(['Panel', ...panels]);
  }
  return Array.from({ length: rows.length + 1 }, (_, line) => fields.map((field) => field[line]));
}

/** A line of delimited text. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function delimitedLine(fields: Field[], separator: ',' | '\t'): string {
  const write = (field: Field): string => {
    if (typeof field !== 'string') return String(field ?? '');
    const text = printable(field).replace(/^(?=\s*[=+\-@])/, "'");
    // Where the list separator is a semicolon, an unquoted one would start a new cell.
    return /[";]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return fields.map(write).join(separator);
}

/** For the clipboard's `text/plain`. */
export function tableToTsv(table: Table): string {
  return tableRecords(table)
    .map((record) => delimitedLine(record, '\t'))
    .join('\n');
}

/**
 * For the clipboard's `text/html`, which Word and Excel prefer. All but the numbers is marked as text, since Excel
 * would otherwise run `=1+1` and read an error of `(0.02)` as −0.02. Stars have their own cells, so numbers stay numbers.
 */
export function tableToHtml(table: Table): string {
  const { groups, columns, lines } = layOut(table, 'plain');
  const starred = columns.map((_, index) => lines.some((line) => line.cells[index].stars));
  const span = (start: number, count: number): number =>
    count + starred.slice(start, start + count).filter(Boolean).length;
  const text = (tag: string, content: string, align: string, colspan = 1): string =>
    `<${tag} align="${align}" colspan="${colspan}" sdnum="1033;0;@" style="mso-number-format:'\\@'">${content}</${tag}>`;
  const side = (index: number): string => (columns[index].numeric ? 'right' : 'left');

  const rows = [
    groups.map((group) => text('th', escapeHtml(group.title), 'center', span(group.start, group.span))),
    columns.map(({ title }, index) => text('th', escapeHtml(title), side(index), span(index, 1))),
    ...lines.flatMap(({ heading, part, cells }) => [
      heading ? [text('th', escapeHtml(heading), 'left', span(0, columns.length))] : [],
      cells.map((cell, index) => {
        const content = cell.best ? `<b>${escapeHtml(cell.text)}</b>` : escapeHtml(cell.text);
        const main =
          cell.numeric && part === 'value' ? `<td align="right">${content}</td>` : text('td', content, side(index));
        return starred[index] ? main + text('td', cell.stars, 'left') : main;
      }),
    ]),
  ];
  const body = rows.map((cells) => (cells.length ? `<tr>${cells.join('')}</tr>` : '')).join('');
  return `<meta charset="utf-8"><table>${body}</table>`;
}
