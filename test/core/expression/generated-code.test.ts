import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DISTRIBUTION_NAMES } from '../../../core/distributions/index.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { parseFormula } from '../../../core/expression/formula.ts';
import { interpret } from '../../../core/expression/interpret.ts';
import { compileFunction } from '../../../core/expression/javascript.ts';
import { lower } from '../../../core/expression/lower.ts';
import { abs, add, constant, exp, log, min, multiply, row, subtract, symbol } from '../../../core/expression/node.ts';
import { compileKernel } from '../../../core/expression/wasm/kernel.ts';
import { inputsOf } from '../../../core/likelihood/inputs.ts';
import { kernelOf, PROGRAMS } from '../../../core/likelihood/programs.ts';
import { structureOf } from '../../../core/likelihood/structure.ts';
import { parseSpec } from '../../../core/spec/spec.ts';
import { drawnFrom, MODEL_NAMES } from '../../support/models.ts';

const x = symbol('x');
const elementary = compileKernel({ inputs: [x], loops: [], outputs: [exp(x), log(x)] });
const at = (value) => [...elementary(Float64Array.of(value), { columns: [new Float64Array(1)], first: 0 }).outputs];

test('the inline exp and log keep their stated accuracy', () => {
  const property = fc.property(
    fc.integer({ min: -699e6, max: 699e6 }),
    fc.constantFrom(1e-6, 1e-8, 1e-12),
    (digits, unit) => {
      const value = digits * unit;
      expect(Math.abs(at(value)[0] / Math.exp(value) - 1)).toBeLessThan(1e-15 * (1 + Math.abs(value)));
      expect(Math.abs(at(Math.exp(value))[1] - Math.log(Math.exp(value)))).toBeLessThan(1e-15 * (1 + Math.abs(value)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('outside their range they give what marks a point as impossible', () => {
  expect([at(-800)[0], at(800)[0], at(Number.NaN)[0]]).toEqual([0, Infinity, Number.NaN]);
  expect([0, -1, Infinity, Number.NaN].map((value) => at(value)[1])).toEqual(new Array(4).fill(Number.NaN));
});

test.each([1, 2, 3, 4, 5])('a loop over %i rows, two at a time, counts each once', (count) => {
  const [sum, least, decay, running, logs] = ['sum', 'least', 'decay', 'running', 'logs'].map(symbol);
  const y = row(0);
  const variables = [
    { symbol: sum, initial: constant(10), next: subtract(sum, y) },
    { symbol: least, initial: constant(99), next: min(least, y) },
    { symbol: decay, initial: constant(1), next: add(multiply(0.5, decay), y) },
    // A sum that is read on the way must keep its order.
    { symbol: running, initial: constant(0), next: add(running, y) },
  ];
  const loop = { variables, logSums: [{ symbol: logs, argument: multiply(1e100, y) }], stores: [running, decay] };
  const program = { inputs: [], loops: [loop], outputs: [sum, least, decay, running, logs] };
  const kernel = compileKernel(program);
  // Leaves a NaN just past the rows that follow.
  kernel(new Float64Array(0), { columns: [new Float64Array(9).fill(Number.NaN)], first: 0 });
  const rows = { columns: [Float64Array.of(0, 7, 5, 6, 3, 2).slice(0, count + 1)], first: 1 };
  const [fast, slow] = [kernel(new Float64Array(0), rows), interpret(program, [], rows)];
  expect([...fast.outputs]).toEqual([...slow.outputs].map((value) => expect.closeTo(value, 10)));
  expect(fast.stored).toEqual(slow.stored);
});

test('a product that is read twice is rounded, so that it cancels', () => {
  const product = multiply(0.1, row(0));
  const kernel = compileKernel({
    inputs: [],
    loops: [{ variables: [], stores: [add(product, abs(product))] }],
    outputs: [],
  });
  const { stored } = kernel(new Float64Array(0), { columns: [Float64Array.of(-0.7, -1 / 3, -Math.PI)], first: 0 });
  expect([...stored[0]]).toEqual([0, 0, 0]);
});

test('without fused instructions, as on Node 20, a fit is the same', () => {
  const returns = drawnFrom('aparch', 500, 3, 't').sample.returns;
  const spec = { model: 'aparch', dist: 't' };
  const script = `
    const { fitModel } = await import('${new URL('../../../core/estimation/fit.ts', import.meta.url)}');
    let asked = false;
    WebAssembly.validate = () => !(asked = true);
    const { logLik } = fitModel({ returns: Float64Array.of(${returns}) }, ${JSON.stringify(spec)});
    console.log(JSON.stringify({ asked, logLik }));`;
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input: script, encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual({ asked: true, logLik: expect.closeTo(fitModel({ returns }, spec).logLik, 7) });
});

test('formulas follow the usual precedence', () => {
  const value = (formula) => compileFunction([x], { result: lower(formula, { value: symbol }) })(3);
  expect(['1 - x - 1', '-x^2', '12 / x / 2', '2^-x', '1 + 2 * [x < 4]', '[x >= 3] + 1e-1'].map(value)).toEqual(
    [-3, -9, 2, 0.125, 3, 1.1].map((expected) => expect.closeTo(expected, 12)),
  );
  expect(() => parseFormula('alpha * (e')).toThrow('This ( is never closed.');
});

// The interpreter has no long memory, which is tested against a plain sum instead.
const RECURSIVE = MODEL_NAMES.filter((model) => model !== 'figarch');

test.each(RECURSIVE.map((model, i) => [model, DISTRIBUTION_NAMES[i % DISTRIBUTION_NAMES.length]]))(
  '%s %s: kernels agree with the interpreter',
  (model, dist) => {
    const { sample, params } = drawnFrom(model, 40, 3, dist);
    const spec = parseSpec({ model, dist, mean: model.length % 2 ? 'arma(1,1)' : 'constant' });
    const structure = structureOf(spec);
    const constants = structure.model.constants?.from(sample.returns, spec, 252).values;
    const inputs = inputsOf(structure, spec, { ar1: 0.1, ma1: -0.2, ...params }, { variance: 1, constants }, 39);
    const rows = { columns: [sample.returns, sample.regressor], first: 1 };
    for (const name of ['outer', 'paths']) {
      const flat = ({ outputs, stored }) => [...outputs, ...stored.flatMap((column) => [...column])];
      const fast = flat(kernelOf(structure, name)(inputs, rows));
      const slow = flat(interpret(PROGRAMS[name](structure), inputs, rows));
      expect(fast).toHaveLength(slow.length);
      expect(Math.max(...slow.map((value, i) => Math.abs(fast[i] - value) / (1 + Math.abs(value))))).toBeLessThan(1e-9);
    }
  },
);
