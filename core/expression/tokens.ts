/** Splits a formula into tokens, and reads the symbols that people paste from papers as their plain spellings. */

/** Counted in the text as typed, from 0. */
export interface Span {
  from: number;
  to: number;
}

export interface Token extends Span {
  text: string;
}

/** From α to ω, as Unicode orders them. An epsilon is the innovation. */
export const GREEK_LETTERS =
  'alpha beta gamma delta e zeta eta theta iota kappa lambda mu nu xi o pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

const SPELLINGS = new Map(
  Object.entries({
    '-': '−–—‐‑',
    '*': '·×∗⋅',
    '/': '÷∕',
    '>=': '≥⩾',
    '<=': '≤⩽',
    '|': '∣',
    '^2': '²',
    '^3': '³',
  }).flatMap(([plain, symbols]) => [...symbols].map((symbol) => [symbol, plain])),
);

/** Compatibility forms, such as a mathematical italic or a subscript digit, count as the character that they depict. */
function plainOf(character: string): string {
  const plain = SPELLINGS.get(character) ?? character.normalize('NFKC');
  return /^[α-ω]$/.test(plain) ? GREEK_LETTERS[plain.charCodeAt(0) - 'α'.charCodeAt(0)] : plain;
}

const TOKEN = /[A-Za-z_]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\*\*|[<>=]=|\S/gu;

export function tokensOf(source: string): Token[] {
  let plain = '';
  /** For each character of `plain`, where it was typed. */
  const origins: Span[] = [];
  for (const { 0: character, index } of source.matchAll(/./gsu)) {
    // The space keeps αε from being read as one name.
    const isGreek = /^[α-ω]$/.test(character.normalize('NFKC'));
    const follows = /^\p{L}/u.test(source.slice(index + character.length, index + character.length + 2));
    plain += plainOf(character) + (isGreek && follows ? ' ' : '');
    while (origins.length < plain.length) origins.push({ from: index, to: index + character.length });
  }
  return Array.from(plain.matchAll(TOKEN), ({ 0: text, index }) => ({
    text: text === '**' ? '^' : text,
    from: origins[index].from,
    to: origins[index + text.length - 1].to,
  }));
}
