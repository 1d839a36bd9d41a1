import {
  add,
  digamma,
  type Expr,
  inOrder,
  less,
  MINUS_ONE,
  multiply,
  negate,
  ONE,
  reciprocal,
  sign,
  square,
  subtract,
  symbol,
  ZERO,
} from './node.ts';
import { changesWith, type Variable } from './program.ts';

/** The derivative of a node by each of its arguments. */
function partials(node: Expr): Expr[] {
  const [a, b] = node.args;
  switch (node.op) {
    case 'add':
      return [ONE, ONE];
    case 'subtract':
      return [ONE, MINUS_ONE];
    case 'multiply':
      return a === b ? [add(a, a), ZERO] : [b, a];
    case 'min':
      return [subtract(1, less(b, a)), less(b, a)];
    case 'negate':
      return [MINUS_ONE];
    case 'reciprocal':
      return [negate(square(node))];
    case 'abs':
      return [sign(a)];
    case 'sqrt':
      return [multiply(0.5, node, reciprocal(a))];
    case 'exp':
      return [node];
    case 'log':
      return [reciprocal(a)];
    case 'logGamma':
      return [digamma(a)];
    case 'digamma':
      throw new Error('Second derivatives are not generated.');
    default:
      return node.args.map(() => ZERO);
  }
}

/** One backward sweep: the derivative of `root` by each leaf that it depends on. */
function adjoints(root: Expr, isLeaf: (node: Expr) => boolean): Map<Expr, Expr> {
  const pending = new Map<Expr, Expr>([[root, ONE]]);
  const leaves = new Map<Expr, Expr>();
  for (const node of inOrder([root], isLeaf).reverse()) {
    const adjoint = pending.get(node) ?? ZERO;
    if (adjoint === ZERO) continue;
    if (isLeaf(node)) leaves.set(node, adjoint);
    else
      partials(node).forEach((partial, index) => {
        const arg = node.args[index];
        pending.set(arg, add(pending.get(arg) ?? ZERO, multiply(adjoint, partial)));
      });
  }
  return leaves;
}

const nameOf = ({ symbol: own }: Variable): string => (own.op === 'symbol' ? own.name : '');

/** Carries derivatives by a list of parameters through a program, loop by loop. */
export class Differentiator {
  private readonly tangents = new Map<Expr, Expr[]>();
  private readonly parameters: Expr[];
  private changes: (node: Expr) => boolean = () => false;

  constructor(parameters: Expr[]) {
    this.parameters = parameters;
    for (const parameter of parameters) {
      this.tangents.set(
        parameter,
        parameters.map((other) => (other === parameter ? ONE : ZERO)),
      );
    }
  }

  /** Gives a column of the data derivatives of its own, one for each parameter. */
  declare(column: Expr, derivatives: Expr[]): void {
    this.tangents.set(column, derivatives);
  }

  /** The derivative of an expression by each parameter, in the loop entered last or after it. */
  gradient(root: Expr): Expr[] {
    // Inside a loop the sweep stops at what no row changes, so that part of the chain rule is hoisted out.
    const inLoop = this.changes(root);
    const isLeaf = (node: Expr): boolean => node.args.length === 0 || (inLoop && !this.changes(node));
    const total = this.parameters.map(() => ZERO);
    for (const [leaf, adjoint] of adjoints(root, isLeaf)) {
      const tangent = leaf.args.length === 0 ? this.tangents.get(leaf) : this.gradient(leaf);
      tangent?.forEach((slope, index) => {
        if (slope !== ZERO) total[index] = add(total[index], multiply(adjoint, slope));
      });
    }
    return total;
  }

  /** Gives a loop's variables, followed by those of their derivatives that are not always zero. */
  enter(variables: Variable[]): Variable[] {
    this.changes = changesWith(variables);
    const initial = variables.map((variable) => this.gradient(variable.initial));
    let next = initial;
    const live = variables.map(() => this.parameters.map(() => false));
    // A derivative that is not zero can make others so in the next row: repeat until none is added.
    for (let grew = true, round = 0; grew; round++) {
      grew = round === 0;
      variables.forEach((variable, v) => {
        const tangent = this.parameters.map((_, p) => {
          if (!live[v][p] && next[v][p] !== ZERO) live[v][p] = grew = true;
          return live[v][p] ? symbol(`d${p}/${nameOf(variable)}`) : ZERO;
        });
        this.tangents.set(variable.symbol, tangent);
      });
      next = variables.map((variable) => this.gradient(variable.next));
    }
    const derivatives = variables.flatMap((variable, v) =>
      (this.tangents.get(variable.symbol) ?? []).map((name, p) => ({
        symbol: name,
        initial: initial[v][p],
        next: next[v][p],
      })),
    );
    return [...variables, ...derivatives.filter((variable) => variable.symbol !== ZERO)];
  }
}

/** The derivative of an expression by one symbol, outside any loop. */
export const derivative = (root: Expr, by: Expr): Expr => new Differentiator([by]).gradient(root)[0];
