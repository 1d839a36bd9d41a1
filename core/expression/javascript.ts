import { type Expr, inOrder, OPERATIONS, type Operation, reaches, substitute, symbol } from './node.ts';

const INLINE: Partial<Record<Operation, (a: string, b: string) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  subtract: (a, b) => `${a} - ${b}`,
  multiply: (a, b) => `${a} * ${b}`,
  less: (a, b) => `+(${a} < ${b})`,
  negate: (a) => `-${a}`,
  reciprocal: (a) => `1 / ${a}`,
};

export const operationSource = (op: Operation, args: string[]): string =>
  INLINE[op]?.(args[0], args[1]) ?? `${op}(${args})`;

/** An array, symbol by symbol, or one number. */
export type Argument = Expr[] | Expr;

/**
 * Generates a function with no loop, for work that is done one step at a time.
 * It writes `assign` over its first argument, after computing everything, and returns `result`.
 * Only numbers and operation names reach the generated text.
 */
export function compileFunction<Args extends unknown[]>(
  signature: Argument[],
  { result, assign = [] }: { result?: Expr; assign?: Expr[] },
): (...args: Args) => number {
  const sources = new Map<Expr, string>();
  signature.forEach((argument, position) => {
    if (Array.isArray(argument))
      for (const [index, name] of argument.entries()) sources.set(name, `a${position}[${index}]`);
    else sources.set(argument, `a${position}`);
  });
  const name = (node: Expr): string => `v${node.id}`;
  const define = (node: Expr): string => {
    if (node.op === 'constant') return String(node.value);
    if (node.op === 'symbol' || node.op === 'row') {
      const source = sources.get(node);
      if (!source) throw new Error(`No argument holds ${JSON.stringify(node)}.`);
      return source;
    }
    return operationSource(node.op, node.args.map(name));
  };
  const body = [
    ...inOrder(result ? [result, ...assign] : assign).map((node) => `const ${name(node)} = ${define(node)};`),
    ...assign.map((node, index) => `a0[${index}] = ${name(node)};`),
    `return ${result ? name(result) : 0};`,
  ];
  const parameters = signature.map((_, position) => `a${position}`);
  const factory = new Function(...Object.keys(OPERATIONS), `return (${parameters}) => {\n${body.join('\n')}\n};`);
  return factory(...Object.values(OPERATIONS));
}

/** For given parameters, a function of one variable. What the variable does not change is computed once. */
export function compileCurried(
  parameters: Expr[],
  variable: Expr,
  result: Expr,
): (values: ArrayLike<number>) => (at: number) => number {
  const varies = reaches((node) => node === variable);
  const hoisted = inOrder([result], (node) => !varies(node)).filter((node) => !varies(node));
  const slots = hoisted.map((_, index) => symbol(`hoisted ${index}`));
  const prepare = compileFunction([[], parameters], { assign: hoisted });
  const pairs = hoisted.map((node, index): [Expr, Expr] => [node, slots[index]]);
  const evaluate = compileFunction([slots, variable], { result: substitute(result, pairs) });
  return (values) => {
    const prepared = new Float64Array(hoisted.length);
    prepare(prepared, values);
    return (at) => evaluate(prepared, at);
  };
}
