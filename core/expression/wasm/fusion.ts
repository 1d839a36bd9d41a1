import { type Expr, inOrder } from '../node.ts';
import { soleReaders } from '../program.ts';

type Test = (node: Expr) => boolean;

/**
 * The sums and differences that can take a product in the same instruction, each with its other term and the factors.
 * Such a product is not rounded, so nothing else may read it: it would no longer cancel in a + |a|. Of two, the one in
 * the recursion is taken, since the next row waits for it.
 */
export function fusionsIn(roots: Expr[], changes: Test, isRecursive: Test): Map<Expr, Expr[]> {
  const nodes = inOrder(roots, (node) => !changes(node)).filter(changes);
  const readOnce = soleReaders(roots);
  const fuses: Test = (node) => node.op === 'multiply' && changes(node) && readOnce.has(node);

  const fusions = new Map<Expr, Expr[]>();
  for (const node of nodes) {
    if (node.op !== 'add' && node.op !== 'subtract') continue;
    const [a, b] = node.args;
    const isFirst = node.op === 'add' && fuses(a) && (!fuses(b) || (isRecursive(a) && !isRecursive(b)));
    const [product, other] = isFirst ? [a, b] : [b, a];
    if (fuses(product)) fusions.set(node, [other, ...product.args]);
  }
  return fusions;
}
