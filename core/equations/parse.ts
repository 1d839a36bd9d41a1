import { type Formula, mapOperands, namesIn, nodesIn, sourceOf } from '../expression/formula.ts';
import { bare, FormulaError, Parser, RELATIONS } from '../expression/parser.ts';
import { INNOVATIONS, LEFT_SIDES, type Scale, type StateUpdate } from '../likelihood/updates.ts';
import { CONSTANTS, FUNCTIONS, LAGGED_SERIES, nameFault, nearestName, OBSERVED_SERIES } from './names.ts';

/** Reads what a user has typed, and refuses all that the rest of core could not take at its word. */

export const LIMITS = { characters: 2000, parameters: 30, lags: 22, furtherStates: 10 };

export interface ParsedEquation {
  scale: Scale;
  /** With every series resolved. The last is that of `h`. */
  updates: StateUpdate[];
  /** In the order typed. */
  parameters: string[];
}

const EXAMPLE = 'h = omega + alpha * e^2 + beta * h';
const LEFT_SIDE_HINT = 'Write h, sqrt(h) or log(h).';
const listOfFunctions = FUNCTIONS.join(', ').replace('ln', 'log');

function parserOf(text: string, subject: string): Parser {
  if (text.length <= LIMITS.characters) return new Parser(text, subject);
  throw new FormulaError(subject, {
    from: LIMITS.characters,
    to: text.length,
    cause: 'It is longer than 2,000 characters.',
    suggestion: 'Shorten it.',
  });
}

function readStatements(parser: Parser): { left: Formula; right: Formula }[] {
  const statements = [];
  if (parser.peek().text === '') parser.fail(parser.peek(), 'It is empty.', `Write one such as ${EXAMPLE}.`);
  do {
    const left = parser.sum();
    if (/^;?$/.test(parser.peek().text))
      parser.fail(left, 'The left side is missing.', 'Begin with h =, sqrt(h) = or log(h) =.');
    if (!parser.take('=')) parser.unexpected();
    statements.push({ left, right: parser.sum() });
    if (RELATIONS.some((relation) => relation === parser.peek().text))
      parser.fail(parser.peek(), 'A comparison needs brackets.', 'Write it as [e < 0].');
    if (parser.peek(1).text === '=' && /^\w/.test(parser.peek().text))
      parser.fail(parser.peek(), 'A new state begins here.', 'End the one before it with a semicolon.');
  } while (parser.take(';') && parser.peek().text !== '');
  parser.end();
  return statements;
}

function scaleNamed(left: Formula): Scale | undefined {
  const written = sourceOf(bare(left)).replace('log', 'ln');
  return (Object.keys(LEFT_SIDES) as Scale[]).find((scale) => LEFT_SIDES[scale] === written);
}

function checkName(parser: Parser, node: Formula, name: string): void {
  const fault = nameFault(name);
  if (fault) parser.fail(node, fault.cause, fault.suggestion);
}

function furtherStateNames(parser: Parser, lefts: Formula[]): string[] {
  const names: string[] = [];
  for (const left of lefts) {
    if (scaleNamed(left)) parser.fail(left, 'The variance must come last.', 'Put the further states before it.');
    if (left.type !== 'name') parser.fail(left, 'A state’s left side is its name.', 'Write it as q = ….');
    if ([...LAGGED_SERIES, ...OBSERVED_SERIES, ...CONSTANTS, ...names].includes(left.name))
      parser.fail(left, `${left.name} has a meaning already.`, 'Give the state another name.');
    checkName(parser, left, left.name);
    if (names.push(left.name) > LIMITS.furtherStates)
      parser.fail(left, `There are over ${LIMITS.furtherStates} further states.`, 'Write some into the others.');
  }
  return names;
}

/** Whether a formula is a straight line in the innovation, and so negative on one side. */
function takesEitherSign(formula: Formula): boolean {
  const news = (part: Formula): number => namesIn(part).filter((name) => INNOVATIONS.includes(name)).length;
  const isStraight = ({ type }: Formula): boolean => ['+', '-', '*', '/', 'group', 'negative', 'series'].includes(type);
  return news(formula) === 1 && nodesIn(formula).every((node) => news(node) === 0 || isStraight(node));
}

function isWholeNumber(formula: Formula): boolean {
  const inner = bare(formula);
  return inner.type === 'negative' ? isWholeNumber(inner.argument) : inner.type === 'number' && inner.value % 1 === 0;
}

/** Gives each name on a right side its meaning. */
class Resolver {
  readonly parameters: string[] = [];
  private readonly parser: Parser;
  private readonly states: string[];
  private computed = 0;

  constructor(parser: Parser, states: string[]) {
    this.parser = parser;
    this.states = states;
  }

  /** The next state's update. */
  update(right: Formula): Formula {
    const update = this.resolved(right);
    this.computed++;
    return update;
  }

  private isSeries(name: string): boolean {
    return [LAGGED_SERIES, OBSERVED_SERIES, this.states].some((names) => names.includes(name));
  }

  private resolved(node: Formula): Formula {
    if (node.type === 'name')
      return this.isSeries(node.name) ? { ...node, type: 'series', back: 1 } : this.parameter(node);
    if (node.type === 'call' && this.isSeries(node.name))
      return { type: 'series', name: node.name, back: this.periodsBack(node) };
    if (node.type === 'call') checkFunction(this.parser, node);
    const formula = mapOperands(node, (operand) => this.resolved(operand));
    const needsPositive =
      (formula.type === 'call' && ['ln', 'sqrt'].includes(formula.name) && formula.argument) ||
      (formula.type === '^' && !isWholeNumber(formula.right) && formula.left);
    if (needsPositive && takesEitherSign(needsPositive)) {
      const cause = `${this.parser.textOf(node)} does not exist for innovations of one sign.`;
      this.parser.fail(node, cause, `Write abs(${sourceOf(bare(needsPositive)).slice(0, 40)}) in it.`);
    }
    return formula;
  }

  private parameter(node: Formula & { name: string }): Formula {
    if (CONSTANTS.includes(node.name) || this.parameters.includes(node.name)) return node;
    checkName(this.parser, node, node.name);
    if (this.parameters.push(node.name) > LIMITS.parameters)
      this.parser.fail(node, `There are over ${LIMITS.parameters} parameters.`, 'Put numbers in place of some.');
    return node;
  }

  private periodsBack(node: Formula & { type: 'call' }): number {
    const { parser } = this;
    const { name } = node;
    const back = -Number(sourceOf(node.argument)) + 0;
    if (!Number.isInteger(back) || back < 0) {
      const suggestion = `Write ${name} for the previous period, ${name}(-2) for the one before, and ${name} * (…) to multiply.`;
      parser.fail(node, `${parser.textOf(node)} names no earlier period.`, suggestion);
    }
    if (back === 0 && !this.states.slice(0, this.computed).includes(name))
      parser.fail(node, `${name}(0) is not known yet.`, `Write ${name} for its previous value.`);
    if (back > 1 && OBSERVED_SERIES.includes(name))
      parser.fail(
        node,
        `Only the previous ${name} can be read.`,
        `For the one before, begin with older = ${name}; and read older.`,
      );
    if (back > LIMITS.lags)
      parser.fail(node, `It lies over ${LIMITS.lags} periods back.`, 'Keep a long past in a state.');
    return back;
  }
}

function checkFunction(parser: Parser, node: Formula & { type: 'call' }): void {
  const { name, argument } = node;
  if (FUNCTIONS.includes(name)) return;
  const { from } = parser.spanOf(node);
  const span = { from, to: parser.tokenAt(from).to };
  const nearest = name.length <= 10 && nearestName(name, [...FUNCTIONS, 'log']);
  const suggestion =
    ((argument.type === '<' || argument.type === '>=') && `Write ${sourceOf(argument).slice(0, 40)}.`) ||
    (nearest && `Did you mean ${nearest}?`) ||
    `To multiply, write ${parser.textOf(span)} * (…). The functions are ${listOfFunctions}.`;
  parser.fail(span, `There is no function ${parser.textOf(span)}.`, suggestion);
}

export function parseEquation(text: string): ParsedEquation {
  const parser: Parser = parserOf(text, 'equation');
  const statements = readStatements(parser);
  const lefts = statements.map(({ left }) => left);
  const states = furtherStateNames(parser, lefts.slice(0, -1));
  const last = lefts[lefts.length - 1];
  const scale = scaleNamed(last);
  if (!scale) parser.fail(last, `The last left side must be the variance, not ${parser.textOf(last)}.`, LEFT_SIDE_HINT);
  const resolver = new Resolver(parser, states);
  const updates = statements.map(({ right }, index) => ({
    name: states[index] ?? 'h',
    update: resolver.update(right),
  }));
  const { parameters } = resolver;
  if (scale === 'power' && !parameters.includes('delta'))
    parser.fail(last, 'The right side has no parameter delta.', `Use delta there too. Or: ${LEFT_SIDE_HINT}`);
  return { scale, updates, parameters };
}

/** Each of a list such as `alpha >= 0, 0 <= beta <= 1`, as `a >= b`. An estimate may lie on a strict bound too. */
export function parseConstraints(text: string, parameters: string[]): Formula[] {
  const parser: Parser = parserOf(text, 'constraints');
  const constraints: Formula[] = [];
  const checked = (side: Formula): Formula => {
    for (const node of nodesIn(side)) {
      if (node.type === 'call') checkFunction(parser, node);
      if (node.type !== 'name' || [...parameters, ...CONSTANTS].includes(node.name)) continue;
      parser.fail(node, `The equation has no parameter ${parser.textOf(node)}.`, parameterHint(node.name, parameters));
    }
    return side;
  };
  while (parser.peek().text !== '') {
    let left = checked(parser.sum());
    if (/^==?$/.test(parser.peek().text))
      parser.fail(
        parser.peek(),
        'A constraint is an inequality.',
        'Put an equality into the equation, or hold the parameter fixed.',
      );
    let relation = parser.take(...RELATIONS);
    if (!relation && !/^[,;]?$/.test(parser.peek().text)) parser.unexpected();
    if (!relation) parser.fail(left, 'A comparison is missing.', `Write it as ${parser.textOf(left)} >= 0.`);
    for (; relation; relation = parser.take(...RELATIONS)) {
      const right = checked(parser.sum());
      const constraint: Formula = relation.startsWith('>')
        ? { type: '>=', left, right }
        : { type: '>=', left: right, right: left };
      if (!namesIn(constraint).some((name) => parameters.includes(name)))
        parser.fail(right, 'This compares two numbers.', 'Name a parameter on one side.');
      constraints.push(constraint);
      left = right;
    }
    if (!parser.take(',', ';', 'and')) parser.end();
  }
  return constraints;
}

export function parameterHint(typed: string, parameters: string[]): string {
  const nearest = nearestName(typed.slice(0, 50), parameters);
  if (nearest) return `Did you mean ${nearest}?`;
  return parameters.length > 0 ? `It has ${parameters.join(', ')}.` : 'It has none.';
}
