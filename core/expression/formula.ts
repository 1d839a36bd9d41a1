import { RecentlyUsed, remember } from '../numeric/memo.ts';
import { Parser } from './parser.ts';

/**
 * The notation of model declarations: numbers, names, `+ - * / ^`, calls such as `abs(e)` and `max(e, 0)`, and `[a < b]`,
 * which is 1 where it holds and 0 elsewhere. The tree keeps the written form, so that it can be typeset.
 */

export type Formula =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string }
  /** A series, this many periods back. The parser gives names and calls, and a model's layout resolves them. */
  | { type: 'series'; name: string; back: number }
  | { type: 'call'; name: string; argument: Formula }
  | { type: 'negative' | 'group'; argument: Formula }
  | Binary;

interface Binary {
  type: '+' | '-' | '*' | '/' | '^' | '<' | '>=' | 'min' | 'max';
  left: Formula;
  right: Formula;
  /** A comparison that was typed the other way round, as `a > b` or `a <= b`. */
  reversed?: boolean;
}

const parsed = new RecentlyUsed<string, Formula>(2000);

export function parseFormula(source: string): Formula {
  return remember(parsed, source, () => {
    const parser = new Parser(source, 'formula');
    const formula = parser.comparison();
    parser.end();
    return formula;
  });
}

/** The text that `parseFormula` reads back. It adds no brackets: the tree holds those that it needs. */
export function sourceOf(formula: Formula): string {
  switch (formula.type) {
    case 'number':
      return String(formula.value);
    case 'name':
      return formula.name;
    case 'series':
      return formula.back === 1 ? formula.name : `${formula.name}(${-formula.back})`;
    case 'call':
      return `${formula.name === 'ln' ? 'log' : formula.name}(${sourceOf(formula.argument)})`;
    case 'negative':
      return `-${sourceOf(formula.argument)}`;
    case 'group':
      return `(${sourceOf(formula.argument)})`;
    case '^':
      return `${sourceOf(formula.left)}^${sourceOf(formula.right)}`;
    case 'min':
    case 'max':
      return `${formula.type}(${sourceOf(formula.left)}, ${sourceOf(formula.right)})`;
    case '<':
    case '>=': {
      const [left, relation, right] = asWritten(formula);
      return `[${sourceOf(left)} ${relation} ${sourceOf(right)}]`;
    }
    default:
      return `${sourceOf(formula.left)} ${formula.type} ${sourceOf(formula.right)}`;
  }
}

export type Relation = '<' | '>=' | '>' | '<=';

/** A comparison's sides in the order typed. */
export function asWritten({ type, left, right, reversed }: Binary): [Formula, Relation, Formula] {
  if (reversed) return [right, type === '<' ? '>' : '<=', left];
  return [left, type === '<' ? '<' : '>=', right];
}

/** A formula and every part of it, from left to right. */
export function nodesIn(formula: Formula): Formula[] {
  const nodes: Formula[] = [];
  const visit = (node: Formula): void => {
    nodes.push(node);
    if ('argument' in node) visit(node.argument);
    else if ('left' in node) [node.left, node.right].forEach(visit);
  };
  visit(formula);
  return nodes;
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
