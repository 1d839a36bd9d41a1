import { describe, expect, it } from 'vitest';
import { confidenceSetPValues } from '../../../core/backtest/confidence-set.ts';
import { dieboldMariano } from '../../../core/backtest/diebold-mariano.ts';
import { lossSeries } from '../../../core/backtest/losses.ts';
import { scoreForecasts } from '../../../core/backtest/scores.ts';
import { createRandom } from '../../../core/numeric/random.ts';

const bootstrap = { replications: 1000, blockLength: 8, seed: 1 };

function noisyLoss(stream, level, n = 500, persistence = 0) {
  const random = createRandom(7, stream);
  let noise = 0;
  return Float64Array.from({ length: n }, () => {
    noise = persistence * noise + random.normal();
    return level + noise;
  });
}

describe('losses', () => {
  it('stay finite at a zero return, and leave out a missing proxy', () => {
    const [proxy, variances] = [Float64Array.of(0, Number.NaN, 6), Float64Array.of(1, 5, 2)];
    expect([...lossSeries('qlike', proxy, variances)]).toEqual([0, Math.log(2) + 3]);
    expect([...lossSeries('mse', proxy, variances)]).toEqual([1, 16]);
  });
});

describe('the Diebold–Mariano test', () => {
  it('divides the mean difference by its Bartlett error, as a double sum gives it', () => {
    const [first, second] = [noisyLoss(1, 0.3, 100, 0.5), noisyLoss(2, 0, 100, 0.5)];
    const d = Array.from(first, (value, t) => value - second[t]);
    const mean = d.reduce((a, b) => a + b) / 100;
    let sum = 0;
    for (const [s, a] of d.entries()) {
      for (const [t, b] of d.entries()) sum += Math.max(0, 1 - Math.abs(s - t) / 5) * (a - mean) * (b - mean);
    }
    expect(dieboldMariano(first, second).statistic).toBeCloseTo(mean / Math.sqrt(sum / 100 ** 2), 10);
  });

  it('does not exist for identical losses', () => {
    expect(dieboldMariano(noisyLoss(1, 0), noisyLoss(1, 0))).toBeNull();
  });
});

describe('the model confidence set', () => {
  it('holds a lone model', () => {
    expect(confidenceSetPValues([noisyLoss(1, 0)], bootstrap)).toEqual([1]);
  });

  it('holds both of two models whose losses are identical', () => {
    expect(confidenceSetPValues([noisyLoss(1, 0), noisyLoss(1, 0)], bootstrap)).toEqual([1, 1]);
  });

  it('treats twins alike, whether they win or lose', () => {
    const [first, second] = [noisyLoss(1, 0), noisyLoss(2, 0.1)];
    const [alone, rival] = confidenceSetPValues([first, second], bootstrap);
    expect(Math.min(alone, rival)).toBeLessThan(1);
    expect(confidenceSetPValues([first, second, first, second], bootstrap)).toEqual([alone, rival, alone, rival]);
  });

  it('drops a model that is worse by a constant', () => {
    const loss = noisyLoss(1, 0);
    expect(confidenceSetPValues([loss.map((value) => value + 1), loss], bootstrap)).toEqual([0, 1]);
  });

  it('is close to the Diebold–Mariano test for two models', () => {
    const losses = [noisyLoss(3, 0, 3000), noisyLoss(4, 0.03, 3000)];
    const p = Math.min(...confidenceSetPValues(losses, { ...bootstrap, replications: 4000 }));
    expect(Math.abs(p - dieboldMariano(losses[0], losses[1]).p)).toBeLessThan(0.03);
  });

  it('keeps four equal models about 90% of the time under dependence, and never the poor one', () => {
    let keptAll = 0;
    for (let trial = 0; trial < 200; trial++) {
      const losses = [0, 0, 0, 0, 1].map((level, model) => noisyLoss(10 * trial + model, level, 500, 0.3));
      const p = confidenceSetPValues(losses, { ...bootstrap, replications: 300 });
      if (p.slice(0, 4).every((value) => value >= 0.1)) keptAll++;
      expect(p[4]).toBeLessThan(0.01);
    }
    expect(keptAll / 200).toBeGreaterThan(0.8);
    expect(keptAll / 200).toBeLessThan(0.95);
  });

  it('depends on the seed and on nothing else', () => {
    const losses = [noisyLoss(1, 0), noisyLoss(2, 0.05), noisyLoss(3, 0.1)];
    expect(confidenceSetPValues(losses, bootstrap)).toEqual(confidenceSetPValues(losses, bootstrap));
    expect(confidenceSetPValues(losses, { ...bootstrap, seed: 2 })).not.toEqual(
      confidenceSetPValues(losses, bootstrap),
    );
  });
});

describe.each(['qlike', 'mse'])('scores by %s', (loss) => {
  const random = createRandom(2);
  const truth = Float64Array.from({ length: 3000 }, (_, t) => 1.2 + Math.sin(t / 30));
  const proxy = truth.map((h) => h * random.normal() ** 2);
  const forecasts = [truth.map(() => 1.2), truth, truth.map((h) => 1.3 * h), truth];

  it('put the true variance first, and give its twin the same rank', () => {
    const scores = scoreForecasts(loss, proxy, forecasts, bootstrap);
    expect(scores.map(({ rank }) => rank)).toEqual([4, 1, 3, 1]);
    expect(scores[0].dieboldMariano.statistic).toBeGreaterThan(3);
    expect(scores[3]).toMatchObject({ mcsP: 1, dieboldMariano: null });
  });

  it('do not depend on the scale of the returns', () => {
    const shrink = (values) => values.map((value) => value * 1e-8);
    const [usual, small] = [
      scoreForecasts(loss, proxy, forecasts, bootstrap),
      scoreForecasts(loss, shrink(proxy), forecasts.map(shrink), bootstrap),
    ];
    expect(small.map(({ rank, mcsP }) => [rank, mcsP])).toEqual(usual.map(({ rank, mcsP }) => [rank, mcsP]));
    expect(small[2].dieboldMariano.statistic).toBeCloseTo(usual[2].dieboldMariano.statistic, 8);
  });
});
