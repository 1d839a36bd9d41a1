import type { ModelDeclaration } from './declaration.ts';

export const ewma: ModelDeclaration = {
  name: 'ewma',
  title: 'Exponentially weighted moving average',
  source: 'RiskMetrics (1996)',
  states: { h: '(1 - decay) * e^2 + decay * h' },
  parameters: { decay: { start: '1 - a', min: 0.5, max: 1 } },
  contains: [],
  seeds: [{ model: 'constant', at: { decay: '1' } }],
};
