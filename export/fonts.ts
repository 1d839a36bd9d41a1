import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';
import { printable } from '../present/format.ts';
import type { Measure } from '../present/layout.ts';

export interface Typeface {
  family: string;
  /** The file of each style. */
  files: Record<'normal' | 'bold' | 'italics' | 'bolditalics', string>;
  /** Which font of a collection. */
  postscriptName?: string;
  regular: Font;
}

const { resolve } = createRequire(import.meta.url);
const stix = (folder: string): string =>
  resolve(`@expo-google-fonts/stix-two-text/${folder}/STIXTwoText_${folder}.ttf`);
const dejaVu = (style: string): string => resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`);

const WINDOWS_FONTS = join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts');
/** Where systems keep fonts for Chinese, Japanese and Korean, which are too large to ship. */
const SYSTEM_FONTS = [
  ...['opentype/noto', 'noto-cjk', 'google-noto-cjk', 'google-noto-sans-cjk-fonts'].flatMap((folder) =>
    ['Serif', 'Sans'].map((style) => `/usr/share/fonts/${folder}/Noto${style}CJK-Regular.ttc`),
  ),
  '/usr/share/fonts/truetype/wqy/wqy-microhei.ttc',
  '/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf',
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  '/System/Library/Fonts/Hiragino Sans GB.ttc',
  '/System/Library/Fonts/AppleSDGothicNeo.ttc',
  ...['msyh.ttc', 'simsun.ttc', 'YuGothR.ttc', 'msgothic.ttc', 'malgun.ttf'].map((file) => join(WINDOWS_FONTS, file)),
];

const opened = new Map<string, Typeface>();

function typeface(normal: string, styles: Partial<Typeface['files']> = {}): Typeface {
  const known = opened.get(normal);
  if (known) return known;
  const file = create(readFileSync(normal));
  const regular =
    'fonts' in file ? (file.fonts.find((font) => /sc-/i.test(font.postscriptName ?? '')) ?? file.fonts[0]) : file;
  const face = {
    family: regular.familyName ?? normal,
    files: { normal, bold: normal, italics: normal, bolditalics: normal, ...styles },
    postscriptName: 'fonts' in file ? (regular.postscriptName ?? undefined) : undefined,
    regular,
  };
  opened.set(normal, face);
  return face;
}

/** For text. */
export const serif = (): Typeface =>
  typeface(stix('400Regular'), {
    bold: stix('700Bold'),
    italics: stix('400Regular_Italic'),
    bolditalics: stix('700Bold_Italic'),
  });

/** For figures, and for the symbols that the serif lacks. */
export const sans = (): Typeface => typeface(dejaVu(''));

const covers = ({ regular }: Typeface, text: string): boolean =>
  [...text].every((letter) => regular.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));

/** The first of the preferred face, the sans and the system's fonts that has every character of the text. */
export function faceFor(text: string, preferred: Typeface): Typeface {
  if (covers(preferred, text)) return preferred;
  if (covers(sans(), text)) return sans();
  const file = SYSTEM_FONTS.find((path) => existsSync(path) && covers(typeface(path), text));
  return file ? typeface(file) : preferred;
}

const letters = new Map<string, { face: Typeface; width: number; boldWidth: number }>();

/** The face that sets a character of text, and its widths in ems. */
export function letterOf(letter: string): { face: Typeface; width: number; boldWidth: number } {
  const known = letters.get(letter);
  if (known) return known;
  const face = faceFor(letter, serif());
  const [width, boldWidth] = [face, typeface(face.files.bold)].map(
    ({ regular }) => (regular.glyphForCodePoint(letter.codePointAt(0) ?? 0)?.advanceWidth ?? 0) / regular.unitsPerEm,
  );
  letters.set(letter, { face, width, boldWidth });
  return { face, width, boldWidth };
}

export const measureSerif: Measure = (text, bold) =>
  [...printable(text)].reduce((sum, letter) => sum + letterOf(letter)[bold ? 'boldWidth' : 'width'], 0);

/** Names a font on each label of a picture that the sans cannot set, since neither renderer falls back by itself. */
export function withFallbackFonts(svg: string): { svg: string; faces: Typeface[] } {
  const faces = new Set([sans()]);
  const mended = svg.replace(/(<text[^>]*>)([^<]*)/g, (_, tag: string, text: string) => {
    const face = faceFor(text, sans());
    faces.add(face);
    return tag.replace(sans().family, face.family) + text;
  });
  return { svg: mended, faces: [...faces] };
}
