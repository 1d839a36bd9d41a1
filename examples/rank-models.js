// Volbench as a library: rank six models of the Deutschmark/sterling returns, then forecast with the best.
import { readFileSync } from 'node:fs';
import { conditionOf, createFitter, forecastFit, parseSpec, rankFits, specLabel } from 'volbench/core';

const [, ...lines] = readFileSync(new URL('dem-gbp-returns.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n');
const sample = { returns: Float64Array.from(lines, Number) };

const specs = ['garch', 'gjr', 'egarch'].flatMap((model) => [parseSpec({ model }), parseSpec({ model, dist: 't' })]);
// One fitter scores every model on the same returns, so that their criteria can be compared.
const fitter = createFitter(sample, conditionOf(specs));
const fits = specs.map((spec) => fitter.fit(spec));

for (const { fit, rank, best } of rankFits(fits, 'bic')) {
  if (fit.status === 'failed') {
    console.log(`${specLabel(fit)} failed: ${fit.notes[0].message}`);
    continue;
  }
  console.log(`${rank}. ${specLabel(fit)}: log-likelihood ${fit.logLik.toFixed(2)}, BIC ${fit.bic.toFixed(2)}`);
  if (best) {
    const { variance } = forecastFit(sample, fit, { horizon: 5, paths: 10_000, seed: 1, bands: 'fitted', levels: [] });
    console.log(`   next five variances: ${variance.map((value) => value.toFixed(4)).join(' ')}`);
  }
}
