import { printable, SUPERSCRIPTS } from '../present/format.ts';

const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

function commands(characters: string, names: string, dress: (name: string) => string): [string, string][] {
  const list = names.split(' ');
  return [...characters].map((character, index) => [character, dress(list[index])]);
}

const inMath = (name: string): string => `$\\${name}$`;

const REPLACEMENTS = new Map<string, string>([
  ...[...'&%$#_{}'].map((mark): [string, string] => [mark, `\\${mark}`]),
  // After a line break, a bracket or a star would be read as its argument.
  ...[...'[]*'].map((mark): [string, string] => [mark, `{${mark}}`]),
  ...commands(
    '\\~^<>|"\'`–—‘’“”…£€¥°§·',
    'textbackslash textasciitilde textasciicircum textless textgreater textbar textquotedbl textquotesingle textasciigrave ' +
      'textendash textemdash textquoteleft textquoteright textquotedblleft textquotedblright dots pounds texteuro textyen ' +
      'textdegree S textperiodcentered',
    (name) => `\\${name}{}`,
  ),
  ...commands(
    'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega ' +
      'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega',
    inMath,
  ),
  ...commands(
    '×±≤≥≠≈∼∞√→←∂∑⊂∈†',
    'times pm le ge ne approx sim infty surd to leftarrow partial sum subset in dagger',
    inMath,
  ),
  ['−', '$-$'],
  ['′', "$'$"],
  ['½', '$\\frac12$'],
  ['\u00a0', '~'],
  ['\u2009', '\\,'],
  ['\u202f', '\\,'],
]);

/** Accented Latin letters that pdfLaTeX's T1 fonts have. */
const T1_LETTER = /[ -~À-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž]/;
const FOREIGN_RUN = /\\otherscript\{([^}]*)\}/g;

const digitsOf = (run: string, alphabet: string): string =>
  [...run].map((mark) => (alphabet.includes(mark) ? alphabet.indexOf(mark) : '-')).join('');

/** Text that LaTeX prints as it was written. */
export function texText(text: string): string {
  return printable(text)
    .normalize('NFC')
    .replace(/[⁰¹²³⁴-⁹⁻]+|[₀-₉₋]+|([-,])(?=\1)|./gsu, (run, doubled?: string) => {
      if (/^[⁰¹²³⁴-⁹⁻]/.test(run)) return `$^{${digitsOf(run, SUPERSCRIPTS)}}$`;
      if (/^[₀-₉₋]/.test(run)) return `$_{${digitsOf(run, SUBSCRIPTS)}}$`;
      // Two hyphens or two commas would join into a dash or a quotation mark.
      if (doubled) return `${run}{}`;
      return REPLACEMENTS.get(run) ?? (T1_LETTER.test(run) ? run : `\\otherscript{${run}}`);
    })
    .replace(/(\\otherscript\{[^}]*\}){2,}/g, (runs) => `\\otherscript{${runs.replace(FOREIGN_RUN, '$1')}}`);
}

/** A formatted number, for mathematics mode. */
export function texNumber(text: string): string {
  return text
    .replace(/[⁰¹²³⁴-⁹⁻]+/, (run) => `^{${digitsOf(run, SUPERSCRIPTS)}}`)
    .replace('×', '{\\times}')
    .replace('−', '-')
    .replace('–', '\\mbox{--}')
    .replace('<', '{<}')
    .replace('%', '\\%');
}

/** The characters in a LaTeX source that need a font for another script. */
export function foreignCharacters(source: string): string[] {
  return [...new Set([...source.matchAll(FOREIGN_RUN)].flatMap(([, run]) => [...run]))];
}
