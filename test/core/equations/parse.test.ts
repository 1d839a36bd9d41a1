import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test, vi } from 'vitest';
import { parseEquation } from '../../../core/equations/parse.ts';
import { sourceOf } from '../../../core/expression/formula.ts';
import { equations, FormulaError, fitModel, InputError, parseSpec } from '../../../core/index.ts';
import { structureOf } from '../../../core/likelihood/structure.ts';
import { gjrReturns } from '../../support/data.ts';

const read = (equation) =>
  parseEquation(equation)
    .updates.map(({ update }) => sourceOf(update))
    .join('; ');
const specOf = (equation, rest = {}) => parseSpec({ model: 'mine', equation, ...rest });
const GARCH = 'h = omega + alpha * e^2 + beta * h';

function mistakeIn(equation, constraints?) {
  try {
    specOf(equation, { constraints });
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const { from, to } = error.mistake;
    return { at: (constraints ?? equation).slice(from, to), from, message: error.message };
  }
  throw new Error(`${equation} was accepted.`);
}

test.each([
  ['h = ω + α₁·ε² − β × h', 'omega + alpha1 * e^2 - beta * h'],
  ['ln(h) = 𝛼 * |z| ** 2 + ϕ * log(h(-1));', 'alpha * abs(z)^2 + phi * log(h)'],
  ['√h = a * ||e| − g*e| + b * √(h(−2))', 'a * abs(abs(e) - g * e) + b * sqrt(h(-2))'],
  [
    'q = .5 * q + 1E+2;\nh = q(0) * [e ≥ 0] + (z > c) * max(x(-1), π)',
    '0.5 * q + 100; q(0) * [e >= 0] + ([z > c]) * max(x, pi)',
  ],
])('%s is read as it was pasted', (typed, plain) => {
  expect(read(typed)).toBe(plain);
});

test.each([
  ['h = omega + alpha e^2', 'e', 'write alpha * e'],
  ['h = ω + αε²', 'ε', 'write α * ε'],
  ['h = omega + sqr(h)', 'sqr', 'Did you mean sqrt?'],
  ['h = omega + alpha(e^2)', 'alpha', 'write alpha * (…)'],
  ['h = omega + I(e < 0)', 'I', 'Write [e < 0]'],
  ['h = omega + (alpha * e^2', '(', 'Add )'],
  ['h = omega + alpha * e^2)', ')', 'closes nothing'],
  ['h = omega + * h', '*', 'missing after +'],
  ['omega + beta * h', 'omega + beta * h', 'Begin with h ='],
  ['sigma^2 = omega', 'sigma^2', 'Write h, sqrt(h) or log(h)'],
  ['h = omega; q = h', 'h', 'must come last'],
  ['q = omega + q\nh = q(0)', 'h', 'semicolon'],
  ['h = omega + h(0)', 'h(0)', 'not known yet'],
  ['h = omega + e(2)^2', 'e(2)', 'e(-2)'],
  ['h = omega + x(-2)', 'x(-2)', 'older = x'],
  ['h = omega + h_{t-1}', '{', 'no time subscript'],
  ['h = omega + a * e^delta', 'e^delta', 'abs(e)'],
  ['log(h) = omega + log(z)', 'log(z)', 'abs(z)'],
  ['h = omega + a * e < 0', '<', '[e < 0]'],
  ['h = omega + max(e)', ')', 'second argument'],
  ['h = 0,5 * h', ',', 'point'],
  ['h = omega + mu * h', 'mu', 'mean equation'],
  ['h = omega + nu * h', 'nu', 'distributions'],
  ['h = 1e999', '1e999', 'too large'],
])('in %j, %j is pointed at', (equation, at, advice) => {
  const mistake = mistakeIn(equation);
  expect(mistake).toMatchObject({ at, message: expect.stringContaining(advice) });
  expect(mistake.message).toContain(`In the equation, at position ${mistake.from + 1}:`);
});

test.each([
  ['alpah >= 0', 'alpah', 'Did you mean alpha?'],
  ['alpha >= 0, beta = 0.9', '=', 'inequality'],
  ['alpha, beta < 1', 'alpha', 'alpha >= 0'],
  ['h > 0', 'h', 'It has omega, alpha, beta.'],
])('in the constraints %j, %j is pointed at', (constraints, at, advice) => {
  expect(mistakeIn(GARCH, constraints)).toMatchObject({ at, message: expect.stringContaining(advice) });
});

test('each limit is met exactly, and refused just beyond', () => {
  const long = (length) => `${GARCH.padEnd(length - 4)}+ 0 `;
  const withParameters = (count) => `h = ${Array.from({ length: count }, (_, i) => `p${i} * [e < ${i}]`).join(' + ')}`;
  const nested = (opening, closing, depth) => `h = omega + ${opening.repeat(depth)}e^2${closing.repeat(depth)}`;
  for (const equation of [long(2000), withParameters(30), nested('(a * b + c * ', ')', 49), `h = a${'+h'.repeat(990)}`])
    expect(structureOf(specOf(equation)).updates).toHaveLength(1);
  expect(mistakeIn(long(2001)).message).toContain('2,000 characters');
  expect(mistakeIn(withParameters(31))).toMatchObject({ at: 'p30', message: expect.stringContaining('30 parameters') });
  expect(read(`h = ${'('.repeat(50)}a${')'.repeat(50)}`)).toHaveLength(101);
  for (const [opening, closing] of [
    ['(', ')'],
    ['abs(', ')'],
    ['|', '|'],
    ['-', ''],
    ['2^', ''],
    ['√', ''],
  ])
    expect(mistakeIn(nested(opening, closing, 51)).message).toContain('50 levels');
  expect(mistakeIn('h = e(-23)^2').message).toContain('22 periods');
});

describe('an equation is data', () => {
  const returns = gjrReturns(300, 3);

  test('names that mean something to JavaScript are parameters, and reach no generated source', () => {
    const generate = vi.spyOn(globalThis, 'Function');
    const equation =
      'globalThis = process + require * e^2 + a0 * globalThis; h = globalThis(0) + this * [e < 0] * abs(e)';
    const fit = fitModel({ returns }, { model: 'eval', equation, constraints: 'require + a0 < 1.5' });
    const sources = generate.mock.calls.map((parts) => parts.at(-1));
    generate.mockRestore();
    expect(sources.length).toBeGreaterThan(5);
    expect(sources.join()).not.toMatch(/globalThis|process|require|this|eval/);
    const plain = fitModel(
      { returns },
      { model: 'plain', equation: 'q = w + a * e^2 + b * q; h = q(0) + g * [e < 0] * abs(e)' },
    );
    expect(fit.logLik).toBeCloseTo(plain.logLik, 5);
  });

  test.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'toJSON', 'sum', 'posterior', 'varianceX1'])(
    '%s is refused as a parameter and as a state',
    (name) => {
      expect(mistakeIn(`h = omega + ${name} * e^2`).at).toBe(name);
      expect(mistakeIn(`${name} = e^2; h = omega`).at).toBe(name);
    },
  );

  test.each([
    'h = process.exit(1)',
    'h = a; throw 1',
    'h = a + `x`',
    'h = a /* b */',
    'h = "a"',
    'h = a => a',
    'h = <b>a</b>',
    'h = a\u0000',
  ])('%j is a mistake like any other', (equation) =>
    expect(mistakeIn(equation).message).toMatch(/^In the equation, at position \d+: [^\n]+$/),
  );

  test.each(['gjr', 'GARCH', 'gqarch', 'a b', 'a,b', 'a(1)', '=1+1', '__proto__', 'constructor', ''])(
    '%j cannot name one',
    (model) => {
      expect(() => parseSpec({ model, equation: GARCH })).toThrow(InputError);
    },
  );

  test('any string of its tokens is refused with a position, or is typeset', () => {
    const operand = fc.constantFrom(
      'e',
      'z',
      'h',
      'x',
      'v',
      'a',
      'B',
      'β_1',
      'my_own_1',
      'aPrime',
      'hLow',
      '2',
      '1e-7',
      'h(-2)',
      'abs(e)',
      '[e > 0]',
      'min(a, h)',
      '(a + z)',
    );
    const piece = fc.tuple(
      fc.oneof(
        { arbitrary: fc.constantFrom('+', '-', '*', '/', '^'), weight: 8 },
        fc.constantFrom('(', ')', '|', ';', ',', '=', ' '),
      ),
      operand,
    );
    const typed = fc.tuple(fc.constantFrom('h', 'log(h)', 'sqrt(h)'), operand, fc.array(piece, { maxLength: 6 }));
    fc.assert(
      fc.property(typed, ([left, first, rest]) => {
        try {
          for (const { latex } of equations(specOf(`${left} = ${first} ${rest.flat().join(' ')}`)))
            katex.renderToString(latex);
        } catch (error) {
          expect(error).toBeInstanceOf(FormulaError);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test('estimates are typeset without changing what the equation says', () => {
  const [, { text }] = equations(specOf('h = a / b * g^2 + a * b * max(e, 0)'), { mu: 0, a: 0.5, b: 2, g: -3 });
  expect(text).toBe('h[t] = (0.5/2) (-3)^2 + 0.5 * 2 max(e[t-1], 0)');
});

test('the layouts of equations that have gone unused are forgotten', () => {
  const layout = (index) => structureOf(specOf(`h = ${index} * omega`));
  const [kept, unused] = [layout(-1), layout(-2)];
  for (let index = 0; index < 110; index++) {
    layout(index);
    expect(layout(-1)).toBe(kept);
  }
  expect(layout(-2)).not.toBe(unused);
});
