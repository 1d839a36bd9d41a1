import { DISTRIBUTION_NAMES } from '../core/distributions/index.ts';
import { createFitter } from '../core/estimation/fit.ts';
import { structureOf } from '../core/likelihood/structure.ts';
import { MODELS } from '../core/models/index.ts';
import { containedIn } from '../core/spec/nesting.ts';
import { parseSpec, specKey, specLabel } from '../core/spec/spec.ts';
import type { Fit, Spec } from '../core/types.ts';
import { INTEGER } from '../present/format.ts';
import { realSeries } from './real-series.ts';
import { printTable } from './timing.ts';

/** What is wrong with a fit, judged beside the others to the same series. */
function faultOf(spec: Spec, fits: Map<string, Fit>): string | undefined {
  const fit = fits.get(specKey(spec)) as Fit;
  if (fit.status === 'failed') return `failed: ${fit.notes[0].message}`;
  let finite = true;
  JSON.stringify(fit, (_, value: unknown) => {
    finite &&= typeof value !== 'number' || Number.isFinite(value);
    return value;
  });
  if (!finite) return 'holds a number that is not finite';
  // A model's own limits, such as feedback's A + B < 1, can shut out the smaller model's optimum.
  const { model, distribution } = structureOf(spec);
  if (model.constraints && !model.needsFloor && fit.notes.some(({ code }) => code === 'on-bound')) return undefined;
  // So can the floor on the variance, where that optimum has collapsed. A collapsed fit is not ranked.
  if (fit.degenerate) return undefined;
  // Some distributions only near the normal, so they may fall a little short of it.
  const limits = distribution.contains.flatMap(({ dist, nullDistribution }) => (nullDistribution ? dist : []));
  for (const nested of containedIn(spec).filter((inner) => !limits.includes(inner.spec.dist))) {
    const inner = fits.get(specKey(nested.spec));
    if (
      inner &&
      inner.status !== 'failed' &&
      !(inner.degenerate && model.needsFloor) &&
      inner.logLik > fit.logLik + 0.01
    )
      return `${fit.status}, ${(inner.logLik - fit.logLik).toFixed(2)} below ${specLabel(inner)}`;
  }
  return undefined;
}

/** Every model with every distribution on every real series. Prints each fault, and how often each note arises. */
export async function run(): Promise<void> {
  const counts = new Map<string, number>();
  const count = (what: string): unknown => counts.set(what, (counts.get(what) ?? 0) + 1);
  const all = await realSeries();
  for (const { name, sample } of all) {
    const start = performance.now();
    const fitter = createFitter(sample, sample.regressor ? 1 : 0);
    const specs = MODELS.filter((model) => sample.regressor || !model.needsRegressor).flatMap((model) =>
      DISTRIBUTION_NAMES.map((dist) => parseSpec({ model: model.name, dist })),
    );
    const fits = new Map(specs.map((spec) => [specKey(spec), fitter.fit(spec)]));
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    const unfinished = [...fits.values()].filter(({ notes }) => notes.some(({ code }) => code === 'not-converged'));
    console.log(`${name}: ${fits.size} fits to ${sample.returns.length} returns in ${seconds} s`);
    if (unfinished.length > 0) console.log(`  marked as not converged: ${unfinished.map(specLabel).join('; ')}`);
    for (const spec of specs) {
      const fault = faultOf(spec, fits);
      if (fault) console.log(`  ${specLabel(spec)}: ${fault}`);
      count(fault ? 'faults' : 'sound');
    }
    for (const fit of fits.values()) {
      count(`status ${fit.status}`);
      for (const code of new Set(fit.notes.map((note) => note.code))) count(`note ${code}`);
    }
  }
  printTable(
    `Fits to ${all.length} real series`,
    [{ title: 'Outcome' }, { title: 'Fits', format: INTEGER }],
    [...counts].sort(),
  );
}
