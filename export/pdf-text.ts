import type { ContentText, TFontDictionary } from 'pdfmake/interfaces';
import { printable } from '../present/format.ts';
import { letterOf, serif, type Typeface } from './fonts.ts';
import type { Run } from './math-runs.ts';

/** Sets text in a PDF, where each character must be given a font that has it. */
export interface Typesetter {
  text(runs: Run[] | string): ContentText[];
  /** Has the document embed a face that a picture names. */
  use(face: Typeface): void;
  fonts(): TFontDictionary;
}

export function createTypesetter(): Typesetter {
  const used = new Set([serif()]);

  function inlines({ text, bold, italic, script }: Run): ContentText[] {
    const stretches: { text: string; face: Typeface }[] = [];
    for (const letter of printable(text)) {
      const { face } = letterOf(letter);
      const last = stretches.at(-1);
      if (last?.face === face) last.text += letter;
      else stretches.push({ text: letter, face });
      used.add(face);
    }
    const style = { ...(bold && { bold }), ...(italic && { italics: true }), ...(script && { [script]: true }) };
    return stretches.map((stretch) => ({ text: stretch.text, font: stretch.face.family, ...style }));
  }

  return {
    text: (runs) => (typeof runs === 'string' ? [{ text: runs }] : runs).flatMap(inlines),
    use: (face) => void used.add(face),
    fonts: () =>
      Object.fromEntries(
        [...used].map(({ family, files, postscriptName }) => {
          const styles = Object.entries(files).map(([style, file]) => [
            style,
            postscriptName ? [file, postscriptName] : file,
          ]);
          return [family, Object.fromEntries(styles)];
        }),
      ),
  };
}
