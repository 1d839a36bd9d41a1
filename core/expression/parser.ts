import { InputError } from '../errors.ts';
import type { Formula, Relation } from './formula.ts';
import { type Span, type Token, tokensOf } from './tokens.ts';

export const MAX_NESTING = 50;

/** What is wrong with a formula, where, and what to write instead. */
export interface Mistake extends Span {
  cause: string;
  suggestion: string;
}

export class FormulaError extends InputError {
  readonly mistake: Mistake;
  /** What the text is, such as `equation`. */
  readonly subject: string;

  constructor(subject: string, mistake: Mistake) {
    super(`In the ${subject}, at position ${mistake.from + 1}: ${mistake.cause} ${mistake.suggestion}`);
    this.subject = subject;
    this.mistake = mistake;
  }
}

export const RELATIONS: Relation[] = ['<', '>=', '>', '<='];
const isOperand = (text: string): boolean => /^(\w|\.\d|[([√])/.test(text);

/** Reads formulas by recursive descent, and remembers where each part was typed. */
export class Parser {
  private readonly source: string;
  private readonly subject: string;
  private readonly tokens: Token[];
  private readonly spans = new Map<Formula, Span>();
  private position = 0;
  private depth = 0;

  constructor(source: string, subject: string) {
    this.source = source;
    this.subject = subject;
    this.tokens = tokensOf(source);
  }

  /** At the end, a token with no text. */
  peek(ahead = 0): Token {
    const end = this.source.trimEnd().length;
    return this.tokens[this.position + ahead] ?? { text: '', from: end, to: end };
  }

  take<Text extends string>(...options: readonly Text[]): Text | undefined {
    const found = options.find((option) => option === this.peek().text);
    if (found) this.position++;
    return found;
  }

  tokenAt(from: number): Token {
    return this.tokens.find((token) => token.from === from) ?? this.peek();
  }

  spanOf(part: Formula | Span): Span {
    return 'from' in part ? { from: part.from, to: part.to } : (this.spans.get(part) ?? this.spanOf(this.peek()));
  }

  /** As it was typed, cut to a length that a message can hold. */
  textOf(part: Formula | Span): string {
    const { from, to } = this.spanOf(part);
    const text = this.source.slice(from, to).replace(/\s+/g, ' ');
    return text.length > 40 ? `${text.slice(0, 39)}…` : text;
  }

  fail(part: Formula | Span, cause: string, suggestion: string): never {
    throw new FormulaError(this.subject, { ...this.spanOf(part), cause, suggestion });
  }

  /** For a token that cannot follow a finished expression. */
  unexpected(): never {
    const [previous, token] = [this.peek(-1), this.peek()];
    const [before, typed] = [this.textOf(previous), this.textOf(token)];
    if (token.text === '{' || (token.text === '[' && this.peek(1).text === 't'))
      this.fail(
        token,
        'A series takes no time subscript.',
        'Write e for the previous period, and e(-2) for the one before.',
      );
    if (isOperand(token.text)) this.fail(token, 'An operator is missing.', `To multiply, write ${before} * ${typed}.`);
    if (/^[)\]]$/.test(token.text)) this.fail(token, `This ${typed} closes nothing.`, 'Remove it, or open it earlier.');
    if (token.text === ',')
      this.fail(token, 'A comma cannot stand here.', 'Write decimals with a point, and end a state with a semicolon.');
    if (/^==?$/.test(token.text))
      this.fail(token, `${typed} cannot stand here.`, 'End each state with a semicolon, and compare with < or >.');
    this.fail(token, `${JSON.stringify(typed)} has no meaning here.`, 'The operators are + - * / and ^.');
  }

  end(): void {
    if (this.peek().text !== '') this.unexpected();
  }

  /** A sum, or one comparison of two. */
  comparison(): Formula {
    const left = this.sum();
    const relation = this.take(...RELATIONS);
    if (!relation) return left;
    const right = this.sum();
    if (RELATIONS.some((each) => each === this.peek().text))
      this.fail(this.peek(), 'Brackets hold one comparison.', 'For a range, write [a < e] * [e < b].');
    if (relation === '<' || relation === '>=') return { type: relation, left, right };
    return { type: relation === '>' ? '<' : '>=', left: right, right: left, reversed: true };
  }

  sum(): Formula {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.factor()));
  }

  private spanned({ from }: Span, formula: Formula): Formula {
    this.spans.set(formula, { from, to: this.peek(-1).to });
    return formula;
  }

  private chain(operators: ('+' | '-' | '*' | '/')[], operand: () => Formula): Formula {
    const first = this.peek();
    let left = operand();
    for (let type = this.take(...operators); type; type = this.take(...operators)) {
      left = this.spanned(first, { type, left, right: operand() });
    }
    return left;
  }

  private nested(read: () => Formula): Formula {
    if (++this.depth > MAX_NESTING)
      this.fail(this.peek(-1), `It is nested over ${MAX_NESTING} levels deep.`, 'Give a part a state of its own.');
    const formula = read();
    this.depth--;
    return formula;
  }

  private factor(): Formula {
    const first = this.peek();
    const signed = this.take('-', '+');
    if (signed) {
      const argument = this.nested(() => this.factor());
      return signed === '+' ? argument : this.spanned(first, { type: 'negative', argument });
    }
    const left = this.spanned(first, this.atom());
    return this.take('^') ? this.spanned(first, { type: '^', left, right: this.nested(() => this.factor()) }) : left;
  }

  private until(closer: string, opener = this.peek(-1)): Formula {
    const inner = this.nested(() => this.comparison());
    if (this.take(closer)) return inner;
    if (closer === ',') this.fail(this.peek(), 'A second argument is missing.', 'Write it as max(e, 0).');
    if (/^[)\];]?$/.test(this.peek().text))
      this.fail(opener, `This ${opener.text} is never closed.`, `Add ${closer} where it should end.`);
    return this.unexpected();
  }

  private atom(): Formula {
    const token = this.peek();
    if (this.take('(')) return { type: 'group', argument: this.until(')') };
    if (this.take('|')) return { type: 'call', name: 'abs', argument: this.until('|') };
    if (this.take('√')) return { type: 'call', name: 'sqrt', argument: bare(this.nested(() => this.operand())) };
    if (this.take('[')) {
      const inner = this.until(']');
      return inner.type === '<' || inner.type === '>=' ? inner : { type: 'group', argument: inner };
    }
    if (!isOperand(token.text)) this.missingOperand();
    this.position++;
    if (/^[\d.]/.test(token.text)) {
      if (!Number.isFinite(Number(token.text))) this.fail(token, 'This number is too large.', 'Write a smaller one.');
      return { type: 'number', value: Number(token.text) };
    }
    const name = token.text;
    if (!this.take('(')) return { type: 'name', name };
    if (name !== 'min' && name !== 'max')
      return { type: 'call', name: name === 'log' ? 'ln' : name, argument: this.until(')') };
    const opener = this.peek(-1);
    return { type: name, left: this.until(','), right: this.until(')', opener) };
  }

  private operand(): Formula {
    return this.spanned(this.peek(), this.atom());
  }

  private missingOperand(): never {
    const token = this.peek();
    if (token.text === '\\')
      this.fail(token, 'LaTeX is not read.', 'Leave out the backslash, and write * to multiply.');
    if (!/^[-+*/^)\],;<>=]*$/.test(token.text)) this.unexpected();
    const after = this.position > 0 ? ` after ${this.textOf(this.peek(-1))}` : '';
    this.fail(token, `Something is missing${after}.`, 'Write a name, a number or a bracket there.');
  }
}

/** Without the brackets around it. */
export const bare = (formula: Formula): Formula => (formula.type === 'group' ? bare(formula.argument) : formula);
