import type { TooltipComponentOption } from 'echarts';
import type { Palette } from './colours.ts';
import { printable } from './format.ts';

export const FONT_SIZE = 12;

/** Canvas tooltips read `{name|text}` as markup. A zero-width space keeps such a name as it was written. */
export function chartText(text: string): string {
  return printable(text).replace(/\{(?=\w+\|)/g, '{\u200b');
}

/** Drawn on the canvas, so that no text is ever parsed as HTML and no inline style is needed. */
export function tooltipStyle(palette: Palette): TooltipComponentOption {
  return {
    renderMode: 'richText',
    confine: true,
    transitionDuration: 0,
    backgroundColor: palette.background,
    borderColor: palette.axis,
    borderWidth: 1,
    shadowBlur: 0,
    shadowOffsetX: 0,
    shadowOffsetY: 0,
    padding: 8,
    textStyle: { color: palette.ink, fontSize: FONT_SIZE, lineHeight: 18 },
  };
}

/** A generous guess, where there is no canvas to measure on. */
export function labelWidth(text: string): number {
  const ems = (letter: string): number => (letter > '\u2e7f' ? 1 : /[\p{Lu}%&@<>=+mw]/u.test(letter) ? 0.72 : 0.52);
  return [...text].reduce((width, letter) => width + ems(letter) * FONT_SIZE, 0);
}
