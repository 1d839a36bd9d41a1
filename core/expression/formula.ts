import { remember } from '../memo.ts';

/**
 * The notation of model declarations: numbers, names, `+ - * / ^`, calls such as `abs(e)`, and `[a < b]`,
 * which is 1 where it holds and 0 elsewhere. The tree keeps the written form, so that it can be typeset.
 */

export type Formula =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string }
  | { type: 'call'; name: string; argument: Formula }
  | { type: 'negative' | 'group'; argument: Formula }
  | { type: '+' | '-' | '*' | '/' | '^' | '<' | '>='; left: Formula; right: Formula };

class Parser {
  private readonly source: string;
  private readonly tokens: string[];
  private position = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = source.match(/[A-Za-z]\w*|\d+\.?\d*(?:e-?\d+)?|>=|\S/g) ?? [];
  }

  whole(): Formula {
    const formula = this.comparison();
    if (this.position < this.tokens.length) this.fail();
    return formula;
  }

  private fail(): never {
    throw new Error(`The formula "${this.source}" cannot be read at "${this.tokens[this.position] ?? 'its end'}".`);
  }

  private take<Token extends string>(...options: Token[]): Token | undefined {
    const found = options.find((option) => option === this.tokens[this.position]);
    if (found) this.position++;
    return found;
  }

  private chain(operators: ('+' | '-' | '*' | '/' | '<' | '>=')[], operand: () => Formula): Formula {
    let left = operand();
    for (let type = this.take(...operators); type; type = this.take(...operators)) {
      left = { type, left, right: operand() };
    }
    return left;
  }

  private comparison(): Formula {
    const product = (): Formula => this.chain(['*', '/'], () => this.factor());
    return this.chain(['<', '>='], () => this.chain(['+', '-'], product));
  }

  private factor(): Formula {
    if (this.take('-')) return { type: 'negative', argument: this.factor() };
    const left = this.atom();
    return this.take('^') ? { type: '^', left, right: this.factor() } : left;
  }

  private until(closer: string): Formula {
    const inner = this.comparison();
    return this.take(closer) ? inner : this.fail();
  }

  private atom(): Formula {
    if (this.take('(')) return { type: 'group', argument: this.until(')') };
    if (this.take('[')) return this.until(']');
    const token = this.tokens[this.position] ?? '';
    if (!/^\w/.test(token)) this.fail();
    this.position++;
    if (/^\d/.test(token)) return { type: 'number', value: Number(token) };
    return this.take('(') ? { type: 'call', name: token, argument: this.until(')') } : { type: 'name', name: token };
  }
}

const parsed = new Map<string, Formula>();

export function parseFormula(source: string): Formula {
  return remember(parsed, source, () => new Parser(source).whole());
}

/** The names that a formula reads, from left to right. */
export function namesIn(formula: Formula): string[] {
  if (formula.type === 'number') return [];
  if (formula.type === 'name') return [formula.name];
  return 'argument' in formula ? namesIn(formula.argument) : [...namesIn(formula.left), ...namesIn(formula.right)];
}
