import { asWritten, type Formula, namesIn, type Relation } from './formula.ts';
import { GREEK_LETTERS } from './tokens.ts';

/** How the pieces of a formula look in one kind of output. */
export interface Notation {
  name(name: string): string;
  /** A series, this many rows ago. */
  series(name: string, back: number): string;
  /** The same for one that the user named. `fallback` stands in for a name that is not safe to write. */
  named(text: string, fallback: string, back: number): string;
  number(value: number): string;
  product(left: string, right: string): string;
  quotient(top: string, bottom: string): string;
  power(base: string, exponent: string): string;
  call(name: string, argument: string): string;
  indicator(left: string, relation: Relation, right: string): string;
  drawn(equation: string, innovation: string, distribution: string, shape: string): string;
}

/** What names stand for: a piece of output, or a number to write. */
export interface Vocabulary {
  word(name: string): string | number;
  series(name: string, back: number): string;
  lags(name: string): Vocabulary[];
}

const SYMBOLS: Record<string, string> = { ar: '\\phi', ma: '\\psi', e: '\\varepsilon' };
const RELATIONS: Record<Relation, string> = { '<': '<', '>': '>', '>=': '\\ge', '<=': '\\le' };

function shortNumber(value: number): { digits: string; exponent?: number } {
  const rounded = Number(value.toPrecision(4));
  if (rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5)) return { digits: String(rounded) };
  const [digits, exponent] = rounded.toExponential().split('e');
  return { digits, exponent: Number(exponent) };
}

/** A name's letter, and the rest of it: `omega` and `Up`, or `alpha` and `1`. */
function latexParts(name: string): [letter: string, suffix: string] {
  const [, stem, word = '', digits = ''] =
    /^([a-z]+|[A-Z])([A-Z][a-z]*|_[A-Za-z]+)?(_?\d+(?:_\d+)?)?$/.exec(name) ?? [];
  if (stem === undefined) return [`\\mathrm{${name.replaceAll('_', '\\_')}}`, ''];
  if (word === 'X' && digits) return [`\\mathrm{${stem}X}`, digits.replace(/^_/, '').replace('_', ',')];
  const plain = stem.length === 1 ? stem : GREEK_LETTERS.includes(stem) ? `\\${stem}` : `\\mathrm{${stem}}`;
  const letter = Object.hasOwn(SYMBOLS, stem) ? SYMBOLS[stem] : plain;
  if (word === 'Prime' && !digits) return [`${letter}'`, ''];
  const parts = [
    word && `\\mathrm{${word.replace('_', '').toLowerCase()}}`,
    digits.replace(/^_/, '').replace('_', ','),
  ];
  return [letter, parts.filter(Boolean).join(',')];
}

const rowsBack = (back: number): string => (back === 0 ? 't' : `t-${back}`);
const isWhole = (text: string): boolean => /^\([^()]*\)$/.test(text);

export const TEXT: Notation = {
  name: (name) => name.replace('Prime', "'"),
  series: (name, back) => `${name}[${rowsBack(back)}]`,
  named: (text, _, back) => TEXT.series(text, back),
  number(value) {
    const { digits, exponent } = shortNumber(value);
    return exponent === undefined ? digits : `${digits}e${exponent}`;
  },
  product: (left, right) => (/^\d/.test(right) ? `${left} * ${right}` : `${left} ${right}`),
  quotient: (top, bottom) => `${top}/${bottom}`,
  power: (base, exponent) => `${base}^${exponent}`,
  call: (name, argument) => (name === 'abs' ? `|${argument}|` : `${name}(${argument})`),
  indicator: (left, relation, right) => `I(${left} ${relation} ${right})`,
  drawn: (equation, innovation, distribution, shape) => `${equation}, ${innovation} ~ ${distribution}(${shape})`,
};

export const LATEX: Notation = {
  name(name) {
    const [letter, suffix] = latexParts(name);
    return suffix ? `${letter}_{${suffix}}` : letter;
  },
  series(name, back) {
    const [letter, suffix] = latexParts(name);
    return `${letter}_{${rowsBack(back)}}${suffix && `^{${suffix}}`}`;
  },
  named: (text, fallback, back) =>
    `\\text{${/^[\w .:-]+$/.test(text) ? text.replaceAll('_', '\\_') : fallback}}_{${rowsBack(back)}}`,
  number(value) {
    const { digits, exponent } = shortNumber(value);
    return exponent === undefined ? digits : `${digits}{\\times}10^{${exponent}}`;
  },
  product: (left, right) => (/^\d/.test(right) ? `${left} \\cdot ${right}` : `${left}\\,${right}`),
  quotient: (top, bottom) =>
    /[+-]/.test(bottom) ? `\\dfrac{${top}}{${isWhole(bottom) ? bottom.slice(1, -1) : bottom}}` : `${top}/${bottom}`,
  power: (base, exponent) => `${base}^{${isWhole(exponent) ? exponent.slice(1, -1) : exponent}}`,
  call(name, argument) {
    if (name === 'abs') return `\\lvert ${argument} \\rvert`;
    return name === 'sqrt' ? `\\sqrt{${argument}}` : `\\operatorname{${name}}(${argument})`;
  },
  indicator: (left, relation, right) => `I[${left} ${RELATIONS[relation]} ${right}]`,
  drawn: (equation, innovation, distribution, shape) =>
    `${equation}, \\quad ${innovation} \\sim \\text{${distribution}}(${shape})`,
};

const negated = (text: string): string => (text.startsWith('-') ? text.slice(1) : `-${text}`);

/** Writes a formula as it was declared. A negative number's sign moves to the front of its term. */
export function typeset(formula: Formula, vocabulary: Vocabulary, notation: Notation): string {
  const write = (part: Formula): string => typeset(part, vocabulary, notation);
  const product = (left: string, right: string): string =>
    right.startsWith('-') ? negated(notation.product(left, right.slice(1))) : notation.product(left, right);
  switch (formula.type) {
    case 'number':
      return notation.number(formula.value);
    case 'name': {
      const word = vocabulary.word(formula.name);
      return typeof word === 'number' ? notation.number(word) : word;
    }
    case 'series':
      return vocabulary.series(formula.name, formula.back);
    case 'group':
      return `(${write(formula.argument)})`;
    case 'negative':
      return negated(write(formula.argument));
    case 'call': {
      const { name, argument } = formula;
      if (name !== 'sum' && name !== 'discounted') return notation.call(name, write(argument));
      const rho = notation.name('rho');
      const terms = vocabulary.lags(namesIn(argument)[0]).map((atLag, lag) => {
        const term = typeset(argument, atLag, notation);
        return name === 'sum' ? term : notation.product(lag === 0 ? rho : notation.power(rho, String(lag + 1)), term);
      });
      return terms.length > 1 ? `(${terms.join(' + ')})` : (terms[0] ?? '0');
    }
    case '+':
    case '-': {
      const right = formula.type === '-' ? negated(write(formula.right)) : write(formula.right);
      if (formula.right.type === 'call' && /^-?0$/.test(right)) return write(formula.left);
      return `${write(formula.left)} ${right.startsWith('-') ? `- ${right.slice(1)}` : `+ ${right}`}`;
    }
    case '*':
      // Written side by side, a / b * c would read as a / (b * c).
      return product(
        formula.left.type === '/' ? `(${write(formula.left)})` : write(formula.left),
        write(formula.right),
      );
    case '/':
      return notation.quotient(write(formula.left), write(formula.right));
    case '^': {
      const base = write(formula.left);
      // A negative estimate needs brackets, and so does a symbol or number that has something raised already.
      const isAmbiguous =
        formula.left.type !== 'group' && formula.left.type !== 'call' && /^-|[\^']|\de-?\d/.test(base);
      return notation.power(isAmbiguous ? `(${base})` : base, write(formula.right));
    }
    case 'min':
    case 'max':
      return notation.call(formula.type, `${write(formula.left)}, ${write(formula.right)}`);
    default: {
      const [left, relation, right] = asWritten(formula);
      return notation.indicator(write(left), relation, write(right));
    }
  }
}
