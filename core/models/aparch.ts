import { alpha, beta, delta, type Formulas, type ModelDeclaration, omega } from './declaration.ts';

/** alpha and gamma, from the weights of |e|^delta after a rise and after a fall. */
function fromWeights(rise: string, fall: string, power: string): Formulas {
  const [up, down] = [rise, fall].map((weight) => `sign(${weight}) * abs(${weight})^(1 / ${power})`);
  return {
    alpha: `sign(${up} + ${down}) * (abs(${up} + ${down}) / 2)^${power}`,
    gamma: `(${down} - ${up}) / (${down} + ${up} + 1e-300)`,
  };
}

const parameters = { omega, alpha, gamma: { ...alpha, start: '0.8 * g' }, beta, delta };

export const aparch: ModelDeclaration = {
  name: 'aparch',
  title: 'Asymmetric power ARCH',
  source: 'Ding, Granger and Engle (1993)',
  states: { 'h^(delta / 2)': 'omega + sum(alpha * (abs(e) - gamma * e)^delta) + sum(beta * h^(delta / 2))' },
  parameters: { ...parameters, gamma: { ...parameters.gamma, min: -1, max: 1 } },
  signs: ['alpha >= 0', 'beta >= 0'],
  contains: [
    { model: 'gjr', at: { ...fromWeights('alpha', 'alpha + gamma', '2'), delta: '2' } },
    { model: 'tgarch', at: { ...fromWeights('alpha', 'alpha + gamma', '1'), delta: '1' } },
  ],
  // At gamma = ±1 the slope in gamma is zero or infinite, which stops a search. In the two weights it is neither.
  searchAs: {
    states: {
      'h^(delta / 2)': 'omega + sum((alpha + (gamma - alpha) * [e < 0]) * abs(e)^delta) + sum(beta * h^(delta / 2))',
    },
    parameters,
    signs: ['gamma >= 0', 'alpha >= 0', 'beta >= 0'],
    to: { alpha: 'alpha * (1 - gamma)^delta', gamma: 'alpha * (1 + gamma)^delta' },
    back: fromWeights('alpha', 'gamma', 'delta'),
  },
};
