import { remember } from '../numeric/memo.ts';

/**
 * The notation of model declarations: numbers, names, `+ - * / ^`, calls such as `abs(e)`, and `[a < b]`,
 * which is 1 where it holds and 0 elsewhere. The tree keeps the written form, so that it can be typeset.
 */

export type Formula =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string }
  /** A series, this many periods back. The parser gives names and calls, and a model's layout resolves them. */
  | { type: 'series'; name: string; back: number }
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

/** A formula and every part of it, from left to right. */
export function nodesIn(formula: Formula): Formula[] {
  if ('argument' in formula) return [formula, ...nodesIn(formula.argument)];
  return 'left' in formula ? [formula, ...nodesIn(formula.left), ...nodesIn(formula.right)] : [formula];
}

/** The names and series that a formula reads, from left to right. */
export const namesIn = (formula: Formula): string[] =>
  nodesIn(formula).flatMap((node) => (node.type === 'name' || node.type === 'series' ? [node.name] : []));

export function mapOperands(formula: Formula, change: (operand: Formula) => Formula): Formula {
  if ('argument' in formula) return { ...formula, argument: change(formula.argument) };
  return 'left' in formula ? { ...formula, left: change(formula.left), right: change(formula.right) } : formula;
}

const isZero = (formula: Formula): boolean => formula.type === 'number' && formula.value === 0;

export const sumOf = (terms: Formula[]): Formula =>
  terms.reduce((left, right) => (isZero(left) ? right : isZero(right) ? left : { type: '+', left, right }), {
    type: 'number',
    value: 0,
  });

/** The terms of a sum, each with its sign. */
export function termsOf(formula: Formula): Formula[] {
  const negated = (part: Formula): Formula[] => termsOf(part).map((argument) => ({ type: 'negative', argument }));
  if (formula.type === '+') return [...termsOf(formula.left), ...termsOf(formula.right)];
  if (formula.type === '-') return [...termsOf(formula.left), ...negated(formula.right)];
  if (formula.type === 'negative') return negated(formula.argument);
  return formula.type === 'group' ? termsOf(formula.argument) : [formula];
}
