import type { ModelDeclaration } from './declaration.ts';

export const ewma: ModelDeclaration = {
  name: 'ewma',
  title: 'Exponentially weighted moving average',
  source: 'RiskMetrics (1996)',
  state: 'variance',
  intercept: '0',
  news: '(1 - decay) * e^2',
  lastBeta: 'decay',
  parameters: { decay: { start: '1 - a', min: 0.5, max: 1 } },
  orders: { news: [1, 1], variance: [1, 1] },
  newsForm: 'proportional',
  contains: [],
  seeds: [{ model: 'constant', at: { decay: '1' } }],
};
