import { type CellText, escapeHtml } from '../present/format.ts';
import type { Report } from '../present/report.ts';
import { inRows, picturesOf } from './figures.ts';
import { mathml } from './mathml.ts';
import { isStrong, type OutlineBlock, outlineOf } from './outline.ts';
import { measureTimes, type PagedTable, pagedTables } from './paged-table.ts';

/** A table's sizes are in ems of its type, which is a share of the page's width, so it scales with the page. */
const PAGE_POINTS = 520;
const FIGURE_FONT = 'Helvetica, Arial, sans-serif';

/** `font-size-adjust` gives any other font the digits' width that the columns were measured for. */
const STYLE = `
:root { color-scheme: light; --point: calc(min(860px, 100vw - 32px) / ${PAGE_POINTS}); }
body { width: calc(${PAGE_POINTS} * var(--point)); margin: 48px auto; color: #111; background: #fff;
  font: calc(10 * var(--point)) / 1.4 "Times New Roman", Times, "Liberation Serif", serif; overflow-wrap: break-word;
  font-size-adjust: ch-width 0.5; }
math { font-size-adjust: none; } svg text { font-size-adjust: ch-width 0.556 !important; }
h1 { font-size: 1.9em; line-height: 1.2; margin: 0 0 0.2em; }
h2 { font-size: 1.3em; margin: 1.8em 0 0.5em; break-after: avoid; }
header p, .note { color: #444; }
nav { margin: 1.2em 0; } nav a { margin-right: 0.9em; color: #1f5a9c; text-decoration: none; }
figure { margin: 1.5em 0; break-inside: avoid; }
figcaption { margin-bottom: 0.4em; }
.note { font-size: 0.82em; line-height: 1.3; margin: 0.35em 0 0; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 3%; } .pair figure { margin: 0.5em 0; }
svg { display: block; width: 100%; height: auto; }
table { border-collapse: collapse; table-layout: fixed; border-block: 1.5px solid; line-height: 1.25; }
th, td { padding: 0.12em 0.5em; font-weight: normal; text-align: left; vertical-align: top; }
thead { border-bottom: 1px solid; } thead th { vertical-align: bottom; padding-block: 0.3em; }
.centre { text-align: center; } .number { white-space: nowrap; padding-right: 0; }
.group { background: linear-gradient(#111, #111) bottom / calc(100% - 1em) 1px no-repeat; }
.panel { font-style: italic; padding-top: 0.5em; } .ruled { border-top: 1px solid; }
.equations { display: grid; grid-template-columns: max-content 1fr; gap: 0.4em 1.5em; align-items: baseline; margin: 1em 0; }
.equations dd { margin: 0; overflow-x: auto; overflow-y: hidden; padding-block: 0.2em; }
@page { size: A4; margin: 2cm; }
@media print { :root { --point: calc(17cm / ${PAGE_POINTS}); } body { margin: 0; } nav { display: none; } .page { break-before: page; } }
`;

function cellHtml(table: PagedTable, cell: CellText, index: number): string {
  const text = cell.latex ? mathml(cell.latex) : escapeHtml(cell.text);
  const content = (cell.best ? `<b>${text}</b>` : text) + cell.stars;
  if (cell.numeric) {
    return `<td class="number" style="padding-left:${(table.indentOf(cell, index) / table.fontSize).toFixed(2)}em">${content}</td>`;
  }
  if (index === 0 && content) return `<th scope="row">${content}</th>`;
  return table.columns[index].numeric && content ? `<td class="centre">${content}</td>` : `<td>${content}</td>`;
}

function tableHtml(table: PagedTable): string {
  const { groups, columns, lines, fontSize } = table;
  const ems = (points: number): string => `${(points / fontSize).toFixed(2)}em`;
  const spans = groups.map(({ title, span }) =>
    title ? `<th colspan="${span}" class="centre group">${escapeHtml(title)}</th>` : '<td></td>',
  );
  const titles = columns.map(
    ({ titleLines, latex, numeric }) =>
      `<th scope="col"${numeric ? ' class="centre"' : ''}>${latex ? mathml(latex) : escapeHtml(titleLines.join(' '))}</th>`,
  );
  const body = lines.flatMap(({ heading, ruled, cells }) => [
    ...(heading ? [`<tr><th colspan="${columns.length}" class="panel">${escapeHtml(heading)}</th></tr>`] : []),
    `<tr${ruled ? ' class="ruled"' : ''}>${cells.map((cell, index) => cellHtml(table, cell, index)).join('')}</tr>`,
  ]);
  return [
    `<table style="font-size:calc(${fontSize} * var(--point));width:${ems(table.width)}">`,
    `<colgroup>${columns.map(({ width }) => `<col style="width:${ems(width)}">`).join('')}</colgroup>`,
    `<thead>${spans.length ? `<tr>${spans.join('')}</tr>` : ''}<tr>${titles.join('')}</tr></thead>`,
    '<tbody>',
    ...body,
    '</tbody></table>',
  ].join('\n');
}

function exhibitHtml(
  label: string,
  { title, notes = [] }: { title: string; notes?: string[] },
  content: string,
): string {
  const caption = `<figcaption>${label && `<b>${label}.</b> `}${escapeHtml(title)}</figcaption>`;
  return [
    '<figure>',
    caption,
    content,
    ...notes.map((note) => `<p class="note">${escapeHtml(note)}</p>`),
    '</figure>',
  ].join('\n');
}

function blockHtml(block: OutlineBlock): string {
  switch (block.kind) {
    case 'table':
      return pagedTables(block, measureTimes, PAGE_POINTS)
        .map((part) => exhibitHtml(block.label, part, tableHtml(part)))
        .join('\n');
    case 'figure': {
      const described = `<svg role="img" aria-label="${escapeHtml(block.title)}"`;
      const pictures = picturesOf(block, FIGURE_FONT).map(({ svg }) => svg.replace('<svg', () => described));
      return exhibitHtml(block.label, block, pictures.join('\n'));
    }
    case 'prose':
      return `<p>${isStrong(block) ? `<b>${escapeHtml(block.text)}</b>` : escapeHtml(block.text)}</p>`;
    case 'equations':
      return `<dl class="equations">${block.lines.map(({ label, latex }) => `<dt>${escapeHtml(label)}</dt><dd>${mathml(latex)}</dd>`).join('')}</dl>`;
  }
}

function rowHtml(row: OutlineBlock[]): string {
  const html = row.map(blockHtml).join('\n');
  return row[0].kind === 'figure' && row[0].width === 'half' ? `<div class="pair">${html}</div>` : html;
}

/** One file that runs no script and loads nothing: browsers typeset MathML with their own fonts. */
export function write(report: Report): string {
  const { title, subtitle, sections } = outlineOf(report);
  const links = sections.flatMap((section) =>
    section.title ? [`<a href="#${section.anchor}">${escapeHtml(section.title)}</a>`] : [],
  );
  return [
    '<!doctype html>',
    '<html lang="en-GB">',
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escapeHtml(report.title)}</title>`,
    `<style>${STYLE}</style>`,
    '</head>',
    '<body>',
    `<header>${title && `<h1>${escapeHtml(title)}</h1>`}${subtitle && `<p>${escapeHtml(subtitle)}</p>`}</header>`,
    links.length > 3 ? `<nav>${links.join(' ')}</nav>` : '',
    '<main>',
    ...sections.flatMap((section) => [
      `<section id="${section.anchor}"${section.newPage ? ' class="page"' : ''}>`,
      section.title && `<h2>${escapeHtml(section.title)}</h2>`,
      ...inRows(section.blocks).map(rowHtml),
      '</section>',
    ]),
    '</main>',
    '</body>',
    '</html>\n',
  ]
    .filter(Boolean)
    .join('\n');
}
