import { Problem } from '../core/estimation/problem.ts';
import { usualStarts } from '../core/estimation/search/starts.ts';
import { standardise } from '../core/estimation/standardised.ts';
import { operationSource } from '../core/expression/javascript.ts';
import { type Expr, inOrder, OPERATIONS } from '../core/expression/node.ts';
import { changesWith, type Program, type ProgramData, rootsOf } from '../core/expression/program.ts';
import { kernelOf, PROGRAMS } from '../core/likelihood/programs.ts';
import { parseSpec } from '../core/spec/spec.ts';
import type { DistributionName } from '../core/types.ts';
import { fixed } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { examplePanel } from './panel.ts';
import { milliseconds, printTable } from './timing.ts';

/** The same program as straight-line JavaScript, with the same hoisting and batched logarithms. */
function asJavaScript({ inputs, loops, outputs }: Program): (values: Float64Array, rows: ProgramData) => number[] {
  const name = (node: Expr): string => `v${node.id}`;
  const source = (node: Expr): string => {
    if (node.op === 'constant') return String(node.value);
    if (node.op === 'row') return `c${node.column}[t - ${node.lag}]`;
    return node.op === 'symbol' ? name(node) : operationSource(node.op, node.args.map(name));
  };
  const settled = new Set<Expr>();
  const define = (nodes: Expr[]): string[] =>
    nodes.filter((node) => node.op !== 'symbol').map((node) => `const ${name(node)} = ${source(node)};`);
  const settle = (roots: Expr[]): string[] => {
    const fresh = inOrder(roots).filter((node) => !settled.has(node));
    for (const node of fresh) settled.add(node);
    return define(fresh);
  };
  const lines = inputs.map((input, index) => `const ${name(input)} = values[${index}];`);
  for (const loop of loops) {
    const { variables, logSums = [] } = loop;
    const changes = changesWith(variables);
    const nodes = inOrder(rootsOf(loop));
    lines.push(
      ...settle([...nodes.filter((node) => !changes(node)), ...variables.map(({ initial }) => initial)]),
      ...variables.map(({ symbol, initial }) => `let ${name(symbol)} = ${name(initial)};`),
      ...logSums.map(({ symbol }) => `let ${name(symbol)} = 0, p${symbol.id} = 1;`),
      'for (let t = first; t < c0.length; t++) {',
      ...define(nodes.filter(changes)),
      ...logSums.map(
        ({ symbol: s, argument }) =>
          `p${s.id} *= ${name(argument)}; if (!(p${s.id} < 1e150 && p${s.id} > 1e-150)) { ${name(s)} += log(p${s.id}); p${s.id} = 1; }`,
      ),
      ...variables.map(({ symbol, next }) => `${name(symbol)} = ${name(next)};`),
      '}',
      ...logSums.map(({ symbol }) => `${name(symbol)} += log(p${symbol.id});`),
    );
  }
  lines.push(...settle(outputs), `return [${outputs.map(name)}];`);
  const text = `return (values, { columns: [c0], first }) => {\n${lines.join('\n')}\n};`;
  return new Function(...Object.keys(OPERATIONS), text)(...Object.values(OPERATIONS));
}

function timeKernel(model: string, dist: DistributionName): Cell[] {
  const data = standardise(examplePanel().series[0], 0);
  const problem = new Problem(data, parseSpec({ model, dist }));
  const { declared } = problem.coordinates;
  const inputs = problem.inputsAt(usualStarts(declared, data)[0]);
  const [wasm, plain] = [kernelOf(declared, 'gradient'), asJavaScript(PROGRAMS.gradient(declared))];
  const ways = [(): number => plain(inputs, data.rows)[0], (): number => wasm(inputs, data.rows).outputs[0]];
  if (!(Math.abs(ways[0]() - ways[1]()) < 1e-6)) throw new Error(`The two kernels of ${model} disagree.`);
  const [slow, fast] = ways.map((way) => (1e6 * milliseconds(way, 2000)) / data.scored.length);
  return [model, dist, slow, fast, slow / fast];
}

/** Whether generating WebAssembly earns its keep. */
export function run(): void {
  const rows = (['normal', 't'] as const).flatMap((dist) =>
    ['garch', 'gjr', 'egarch', 'aparch'].map((model) => timeKernel(model, dist)),
  );
  const figures = ['JavaScript', 'WebAssembly', 'Ratio'].map((title) => ({ title, format: fixed(1) }));
  printTable('Likelihood and score, in ns an observation', [{ title: 'Model' }, { title: 'Errors' }, ...figures], rows);
}
