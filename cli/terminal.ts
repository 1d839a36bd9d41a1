import { eastAsianWidth } from 'get-east-asian-width';
import { type CellText, printable, splitAtPoint } from '../present/format.ts';
import { type ColumnWidths, layOut, measureColumns, splitColumns, withReasons, wrapWords } from '../present/layout.ts';
import type { Block, Section, Table, Tone } from '../present/report.ts';

export interface TerminalOptions {
  /** Wider tables are split. By default a terminal's own width, and no limit in a pipe. */
  width?: number;
  /** By default, where standard output is a terminal that shows colour. */
  colour?: boolean;
}

type Screen = Required<TerminalOptions>;

const GAP = 2;
const PROSE_WIDTH = 100;
/** Longer text wraps within its cell. */
const CELL_WIDTH = 48;
const BEST_MARK = ' ◂';
const STYLES: Record<Tone | 'bold', number> = { bold: 1, muted: 2, bad: 31, good: 32, warn: 33 };

function widthOf(text: string): number {
  let width = 0;
  for (const letter of printable(text)) {
    if (letter < '\u0300') width++;
    else if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(letter)) width += eastAsianWidth(letter.codePointAt(0) ?? 0);
  }
  return width;
}

const spaces = (count: number): string => ' '.repeat(Math.max(0, count));

function paint(text: string, style: Tone | 'bold' | undefined, screen: Screen): string {
  return screen.colour && style && text.trim() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

function pad(text: string, width: number, side: 'left' | 'right' | 'centre'): string {
  const spare = width - widthOf(text);
  const before = { left: 0, right: spare, centre: Math.floor(spare / 2) }[side];
  return spaces(before) + printable(text) + spaces(spare - before);
}

const wrap = (text: string, width: number): string[] => wrapWords(printable(text), width, widthOf);

function paragraph(text: string, tone: Tone | 'bold' | undefined, screen: Screen): string[] {
  return wrap(text, Math.min(screen.width, PROSE_WIDTH)).map((line) => paint(line, tone, screen));
}

/** Marks the best with a sign too, since bold is lost in a pipe, and measures each column. */
function measure(table: Table): ReturnType<typeof layOut> & { sizes: ColumnWidths[]; widths: number[] } {
  const layout = layOut(table, 'plain');
  for (const { cells } of layout.lines) {
    const marked = cells.some((cell) => cell.best && cell.numeric) ? cells.filter((cell) => cell.numeric) : cells;
    for (const cell of marked.filter(({ best }) => best)) cell[cell.numeric ? 'stars' : 'text'] += BEST_MARK;
  }
  const sizes = measureColumns(layout, (text) => Math.max(...wrap(text, CELL_WIDTH).map(widthOf)));
  const widths = sizes.map(({ body }, index) => Math.max(body, widthOf(layout.columns[index].title)));
  for (const { title, start, span } of layout.groups) {
    const room = widths.slice(start, start + span).reduce((sum, width) => sum + width + GAP, -GAP);
    widths[start] += Math.max(0, widthOf(title) - room);
  }
  return { ...layout, sizes, widths };
}

function cellLines(cell: CellText, size: ColumnWidths): string[] {
  if (!cell.numeric) return wrap(cell.text, CELL_WIDTH);
  const [whole, fraction] = splitAtPoint(cell.text);
  return [pad(whole, size.whole, 'right') + pad(fraction + cell.stars, size.fraction, 'left')];
}

function tableLines(table: Table, screen: Screen): string[] {
  const { groups, columns, lines, sizes, widths } = measure(table);
  const spanWidth = (start: number, span: number): number =>
    widths.slice(start, start + span).reduce((sum, width) => sum + width + GAP, -GAP);
  const join = (texts: string[]): string => texts.join(spaces(GAP)).trimEnd();
  const place = (text: string, index: number): string =>
    pad(text, widths[index], columns[index].numeric ? 'right' : 'left');
  const rule = paint('─'.repeat(Math.max(0, spanWidth(0, columns.length))), 'muted', screen);

  const body = lines.flatMap(({ heading, ruled, cells }) => {
    const texts = cells.map((cell, index) => cellLines(cell, sizes[index]));
    const printed = Array.from({ length: Math.max(...texts.map((text) => text.length)) }, (_, line) =>
      join(
        cells.map((cell, index) =>
          paint(place(texts[index][line] ?? '', index), cell.best ? 'bold' : cell.tone, screen),
        ),
      ),
    );
    return [...(ruled ? [rule] : []), ...(heading ? [paint(printable(heading), 'bold', screen)] : []), ...printed];
  });
  return [
    ...paragraph(table.title, 'bold', screen),
    ...(groups.length
      ? [join(groups.map(({ title, start, span }) => pad(title, spanWidth(start, span), 'centre')))]
      : []),
    join(columns.map(({ title }, index) => place(title, index))),
    rule,
    ...body,
    rule,
    ...(table.notes ?? []).flatMap((note) => paragraph(note, 'muted', screen)),
  ];
}

function blockTexts(block: Block, screen: Screen): string[][] {
  switch (block.kind) {
    case 'table': {
      const widths = measure(block).widths.map((width) => width + GAP);
      return splitColumns(withReasons(block), widths, screen.width + GAP).map((part) => tableLines(part, screen));
    }
    case 'prose':
      return [paragraph(block.text, block.tone, screen)];
    case 'equations': {
      const width = Math.max(...block.lines.map(({ label }) => widthOf(label)));
      return [block.lines.map(({ label, text }) => pad(label, width + GAP, 'left') + printable(text))];
    }
    case 'figure':
      return [];
  }
}

function screenOf({ width, colour }: TerminalOptions): Screen {
  const { isTTY, columns } = process.stdout;
  return {
    width: width ?? (isTTY && columns ? columns : Number.POSITIVE_INFINITY),
    colour: colour ?? (isTTY === true && process.stdout.hasColors()),
  };
}

/** Blocks as text, with no line break at the end. Figures are left out. */
export function renderBlocks(blocks: Block[], options: TerminalOptions = {}): string {
  const screen = screenOf(options);
  return blocks
    .flatMap((block) => blockTexts(block, screen))
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** Each section under its title. One that holds only figures is left out. */
export function renderSections(sections: Section[], options: TerminalOptions = {}): string {
  const screen = screenOf(options);
  return sections
    .flatMap(({ title, blocks }) => {
      const body = renderBlocks(blocks, screen);
      if (!body || !title) return body ? [body] : [];
      return [
        `${paint(printable(title), 'bold', screen)}\n${'═'.repeat(Math.min(widthOf(title), screen.width))}\n\n${body}`,
      ];
    })
    .join('\n\n');
}
