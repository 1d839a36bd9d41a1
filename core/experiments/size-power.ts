import { TESTS } from '../diagnostics/catalogue.ts';
import { fitTests } from '../diagnostics/fit-tests.ts';
import { createFitter } from '../estimation/fit.ts';
import { moments } from '../numeric/statistics.ts';
import { createProcess, type Process, processOf } from '../process/process.ts';
import { simulate } from '../process/simulate.ts';
import { conditionOf, parseSpec } from '../spec/spec.ts';
import type { EstimatedFit, Sample, Spec, SpecInput } from '../types.ts';
import { type Batch, estimated, type Replicated, replicate } from './replication.ts';

export const LEVELS = [0.01, 0.05, 0.1];

/**
 * The 5% point of χ²(2). With less than this for twice its lead over a constant variance, GARCH often has several local
 * optima.
 */
const WEAK_CLUSTERING = 6;

export interface SizePowerDesign {
  /** Typed parameters in `spec.fixed`, or a fit. */
  truth: { spec: SpecInput } | { fit: EstimatedFit };
  n: number;
  lags: number;
}

/** P-values by test id. */
export type PValues = Record<string, number>;

/** By test id, then by level: the share of replications that reject. */
export type Rejections = Record<string, Record<string, number>>;

export function trueProcess({ truth }: Pick<SizePowerDesign, 'truth'>): Process {
  return 'fit' in truth ? processOf(truth.fit) : createProcess(truth.spec);
}

/** Normal GARCH(1,1) with the process's own mean equation, so that only the variance can be wrong. */
export function testedSpec({ spec, params }: Process): SpecInput {
  const hasMean = Object.entries(params).some(([name, value]) => /^(mu|risk|ar\d+|ma\d+)$/.test(name) && value !== 0);
  if (!hasMean) return { model: 'garch', mean: 'zero' };
  // The feedback models have the variance in their mean without saying so.
  return { model: 'garch', mean: spec.mean, inMean: spec.inMean ?? ('risk' in params ? 'variance' : undefined) };
}

/**
 * One local search from usual values finds the global optimum in about 99% of the samples that cluster. The rest get
 * the full search.
 */
export function fitReplication(sample: Sample, spec: Spec, { params }: Process): EstimatedFit {
  const fitter = createFitter(sample, conditionOf([spec]));
  const start = { ...params, omega: 0.03 * moments(sample.returns).variance, alpha1: 0.07, beta1: 0.9 };
  const climbed = estimated(fitter.fit(spec, { errors: false, start }));
  const constant = estimated(fitter.fit({ model: 'constant', mean: spec.mean }, { errors: false }));
  const clusters = 2 * (climbed.logLik - constant.logLik) >= WEAK_CLUSTERING;
  return clusters ? climbed : estimated(fitter.fit(spec, { errors: false }));
}

export function sizePowerBatch(design: SizePowerDesign, batch: Batch): Replicated<PValues> {
  const process = trueProcess(design);
  const spec = parseSpec(testedSpec(process));
  return replicate(batch, (random) => {
    const sample = { returns: simulate(process, { n: design.n, random }).returns };
    const tests = fitTests(sample, fitReplication(sample, spec, process), design.lags);
    return Object.fromEntries(Object.entries(tests).map(([id, { p }]) => [id, p]));
  });
}

/** Each share is of the replications in which that test could be computed. */
export function rejectionRates(replications: PValues[]): Rejections {
  const rejections: Rejections = {};
  for (const id of Object.keys(TESTS)) {
    const values = replications.filter((tests) => id in tests).map((tests) => tests[id]);
    if (values.length === 0) continue;
    const shares = LEVELS.map((level) => [level, values.filter((p) => p < level).length / values.length]);
    rejections[id] = Object.fromEntries(shares);
  }
  return rejections;
}
