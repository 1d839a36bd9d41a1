import { type CellText, splitAtPoint } from '../present/format.ts';
import { continues, type Measure } from '../present/layout.ts';
import type { Report, Table } from '../present/report.ts';
import { CONTENTS_COLUMNS, isStrong, type OutlineBlock, type OutlineSection, outlineOf } from './outline.ts';
import { isShort, measureTimes, PAGE, type PagedTable, pagedTables } from './paged-table.ts';
import { foreignCharacters, texNumber, texText } from './tex-text.ts';

/** Latin Modern runs wider than Times, and a mathematical minus wider still. */
const measure: Measure = (text, bold) => measureTimes(text, bold) * (bold ? 1.2 : 1.1) + (/[−<]/.test(text) ? 0.2 : 0);

const MOST_SHRINKING = 1.15;
/** Room for a long table's caption, header and first rows, and for a heading above them. */
const LINES_FOR = { table: 10, heading: 15 };

const PREAMBLE = String.raw`\documentclass[10pt,a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,booktabs,dcolumn,graphicx,iftex,longtable,multicol}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage[utf8]{inputenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\else
  \usepackage{fontspec}
\fi
% Numbers aligned on the decimal point, plain and bold.
\makeatletter
\newcolumntype{d}[1]{D{.}{.}{#1}}
\newcolumntype{B}[1]{>{\boldmath\DC@{.}{.}{#1}}c<{\DC@end}}
\makeatother
% Shrinks what is wider than the given share of the line.
\newcommand{\fitted}[2]{\resizebox{\ifdim\width>#1\linewidth #1\linewidth\else\width\fi}{!}{#2}}
% Starts a page unless this many lines are left: longtable would leave a heading or a caption behind.
\newcommand{\needlines}[1]{\par\penalty0\ifdim\dimexpr\pagegoal-\pagetotal\relax<#1\baselineskip\newpage\fi}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{0pt}
\setlength{\LTpost}{0pt}
\setlength{\emergencystretch}{3em}
\raggedbottom`;

const OTHER_FONTS = [
  'Noto Serif CJK SC',
  'Noto Sans CJK SC',
  'Songti SC',
  'SimSun',
  'Arial Unicode MS',
  'DejaVu Serif',
];

/** pdfLaTeX has no font for other scripts, so it prints their code points and still compiles. */
function otherScripts(characters: string[]): string[] {
  if (characters.length === 0) return [];
  const codes = characters.map((character) =>
    (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0'),
  );
  const choice = OTHER_FONTS.reduceRight(
    (otherwise, font) => `\\IfFontExistsTF{${font}}{\\newfontfamily\\otherfont{${font}}}{%\n  ${otherwise}}`,
    '\\let\\otherfont\\relax',
  );
  return [
    '% Compile with XeLaTeX to print the names in other scripts.',
    '\\ifPDFTeX',
    '  \\let\\otherfont\\relax',
    ...codes.map((code) => `  \\DeclareUnicodeCharacter{${code}}{{\\tiny[U+${code}]}}`),
    '\\else',
    `  ${choice}`,
    '\\fi',
    '\\DeclareRobustCommand{\\otherscript}[1]{{\\otherfont #1}}',
  ];
}

/** dcolumn's count of the places before and after the point. */
function placesOf({ lines }: PagedTable, index: number): string {
  const parts = lines.flatMap(({ cells }) =>
    cells[index].numeric ? [splitAtPoint(cells[index].text + cells[index].stars)] : [],
  );
  const places = (side: 0 | 1): number =>
    parts.reduce(
      (most, part) =>
        Math.max(most, Math.ceil(2 * measureTimes(part[side].replace('.', '').replace(/[−<×]/g, '00'), false))),
      0,
    );
  return `${places(0)}.${places(1)}`;
}

function cellSource(cell: CellText, places: string | null): string {
  if (cell.numeric && places) {
    const number = texNumber(cell.text) + (cell.stars && `{}^{${cell.stars}}`);
    return cell.best ? `\\multicolumn{1}{B{${places}}}{${number}}` : number;
  }
  const text = cell.latex ? `$${cell.latex}$` : texText(cell.text);
  const styled = cell.best ? `\\textbf{${text}}` : text;
  return places && text ? `\\multicolumn{1}{c}{${styled}}` : styled;
}

function headerSource({ groups, columns }: PagedTable): string[] {
  const titles = columns.map(({ titleLines, latex, numeric }) => {
    const side = numeric ? 'c' : 'l';
    const lines = latex ? [`$${latex}$`] : titleLines.map(texText);
    const stacked =
      lines.length > 1 ? `\\begin{tabular}[b]{@{}${side}@{}}${lines.join('\\\\')}\\end{tabular}` : lines[0];
    return `\\multicolumn{1}{${side}}{${stacked}}`;
  });
  const spans = groups.map(({ title, span }) => `\\multicolumn{${span}}{c}{${texText(title)}}`);
  const rules = groups
    .filter(({ title }) => title)
    .map(({ start, span }) => `\\cmidrule(lr){${start + 1}-${start + span}}`);
  return [
    '\\toprule',
    ...(groups.length ? [`${spans.join(' & ')} \\\\`, rules.join(' ')] : []),
    `${titles.join(' & ')} \\\\`,
    '\\midrule',
  ];
}

/**
 * An unprinted row of each column's widest cell. On a first run longtable sets its heading before it has seen the
 * body, and without this row the headings would stand over the wrong columns.
 */
function gaugeRow({ columns, lines }: PagedTable, places: (string | null)[]): string {
  const widthOf = ({ text, stars, best }: CellText): number => measure(text + stars, best);
  const widest = columns.map((_, index) =>
    lines.map(({ cells }) => cells[index]).reduce((most, cell) => (widthOf(cell) > widthOf(most) ? cell : most)),
  );
  return `${widest.map((cell, index) => cellSource(cell, places[index])).join(' & ')} \\kill`;
}

/** `opens` says that it follows a heading, which has made room for both. */
function tableSource(table: PagedTable, label: string, opens: boolean): string {
  const { columns, lines, fontSize, padding } = table;
  const places = columns.map(({ numeric }, index) => (numeric ? placesOf(table, index) : null));
  const kinds = columns.map(({ wraps, width }, index) => {
    if (places[index]) return `d{${places[index]}}`;
    return wraps ? `>{\\raggedright\\arraybackslash}p{${(width - 2 * padding).toFixed(0)}pt}` : 'l';
  });
  const body = lines.flatMap(({ heading, ruled, cells }, at) => [
    ...(ruled ? ['\\midrule'] : []),
    ...(heading
      ? [`${at ? '\\addlinespace ' : ''}\\multicolumn{${columns.length}}{l}{\\emph{${texText(heading)}}} \\\\*`]
      : []),
    `${cells.map((cell, index) => cellSource(cell, places[index])).join(' & ')} \\\\${continues(lines, at) ? '*' : ''}`,
  ]);
  const caption = `${label && `\\textbf{${label}.} `}${texText(table.title)}\\par\\nopagebreak\\smallskip`;
  const setting = `\\fontsize{${fontSize}}{${fontSize + 2.5}}\\selectfont\\setlength{\\tabcolsep}{${(0.9 * padding).toFixed(1)}pt}`;
  const notes = table.notes.map((note) => `{\\footnotesize ${texText(note)}\\par}`);
  const spec = `{@{\\extracolsep{\\fill}\\hspace{\\tabcolsep}}${kinds.join('')}}`;
  const header = headerSource(table);
  const tabular = isShort(table)
    ? [
        `\\fitted{1}{\\begin{tabular*}{${table.width.toFixed(0)}pt}${spec}`,
        ...header,
        ...body,
        '\\bottomrule',
        '\\end{tabular*}}\\par\\smallskip',
      ]
    : [
        '\\setlength{\\LTright}{0pt}',
        `\\begin{longtable}${spec}`,
        gaugeRow(table, places),
        ...header,
        '\\endhead',
        '\\bottomrule',
        '\\endfoot',
        ...body,
        '\\end{longtable}',
      ];
  const [open, close] = isShort(table)
    ? ['\\begin{minipage}{\\linewidth}', '\\end{minipage}']
    : ['\\begingroup\\setlength{\\parskip}{0pt}', '\\endgroup'];
  const room = isShort(table) || opens ? '' : `\\needlines{${LINES_FOR.table}}`;
  return [`${room}\\medskip${open}`, caption, setting, ...tabular, ...notes, close].join('\n');
}

/** A short table that is only a little too wide is better shrunk than split. */
function partsOf(table: Table): PagedTable[] {
  const parts = pagedTables(table, measure);
  const stretched = parts.length > 1 ? pagedTables(table, measure, MOST_SHRINKING * PAGE.textWidth) : parts;
  return stretched.length < parts.length && stretched.every(isShort) ? stretched : parts;
}

function blockSource(block: OutlineBlock, place: number): string[] {
  switch (block.kind) {
    case 'table':
      return partsOf(block).map((part, index) => tableSource(part, block.label, place + index === 0));
    case 'prose':
      return [isStrong(block) ? `\\textbf{${texText(block.text)}}` : texText(block.text)];
    case 'equations': {
      const labels = Math.max(...block.lines.map(({ label }) => measure(label, false)));
      const share = (1 - (10 * labels + 14) / PAGE.textWidth).toFixed(2);
      const rows = block.lines.map(
        ({ label, latex }) => `${texText(label)} & \\fitted{${share}}{$\\displaystyle ${latex}$} \\\\[4pt]`,
      );
      return [['\\begin{tabular}{@{}ll@{}}', ...rows, '\\end{tabular}'].join('\n')];
    }
    case 'figure':
      return [];
  }
}

/** It appears on the second run, as a table of contents does. */
const CONTENTS = String.raw`\makeatletter
\IfFileExists{\jobname.toc}{\section*{Contents}}{}
\renewcommand{\l@section}{\@dottedtocline{1}{0em}{0em}}
\begin{multicols}{${CONTENTS_COLUMNS}}\small\setlength{\parskip}{0pt}\@starttoc{toc}\end{multicols}
\makeatother`;

function headingSource({ title, newPage, blocks: [first] }: OutlineSection, isListed: boolean): string {
  if (!title) return '';
  const room = first?.kind === 'table' ? `\\needlines{${LINES_FOR.heading}}` : '';
  const entry = isListed ? `\\addcontentsline{toc}{section}{${texText(title)}}` : '';
  return `${newPage ? '\\clearpage' : room}\\section*{${texText(title)}}${entry}`;
}

/** A whole document that compiles as it is, with pdfLaTeX or XeLaTeX. */
export function write(report: Report): string {
  const { title, subtitle, sections, contents } = outlineOf(report);
  const body = [
    title && `{\\LARGE\\bfseries ${texText(title)}\\par}`,
    texText(subtitle),
    contents.length > 0 && CONTENTS,
    ...sections.flatMap((section) => [
      headingSource(section, contents.length > 0),
      ...section.blocks.flatMap(blockSource),
    ]),
  ]
    .filter(Boolean)
    .join('\n\n');
  return [
    PREAMBLE,
    ...otherScripts(foreignCharacters(body)),
    '',
    '\\begin{document}',
    '',
    body,
    '',
    '\\end{document}',
    '',
  ].join('\n');
}
