import { createDistribution } from '../distributions/index.ts';
import type { ProgramData, Results } from '../expression/program.ts';
import { COLLAPSED_VARIANCE, inputsOf, needsFloor, paramsOf, rowsFor, VARIANCE_FLOOR } from '../likelihood/inputs.ts';
import { kernelOf, OUTPUT, type ProgramName } from '../likelihood/programs.ts';
import { type Parameter, structureOf } from '../likelihood/structure.ts';
import { DATA_SCALES } from '../likelihood/user-units.ts';
import { mean } from '../numeric/statistics.ts';
import { filled, inner, type Matrix, type Vector } from '../optimiser/algebra.ts';
import type { FeasibleSet, LinearConstraint, NonlinearConstraint } from '../optimiser/feasible-set.ts';
import type { Objective, Point } from '../optimiser/sqp.ts';
import { longRunOf } from '../process/long-run.ts';
import { buildProcess } from '../process/process.ts';
import { constantsOf } from '../regressors/declaration.ts';
import { withMeasuresRelated } from '../regressors/measures.ts';
import type { Anchors, Params, Spec } from '../types.ts';
import { constraintsOf } from './constraints.ts';
import { impliedMappingOf } from './conversions.ts';
import { axisOf, Coordinates } from './coordinates.ts';
import { lyapunovKernelOf } from './invertibility.ts';
import { borrowPaths } from './paths.ts';
import { type Standardised, type StandardisedTerms, standardiseTerms } from './standardised.ts';
import { typedConstraints } from './typed-constraints.ts';

/** The feedback density has a pole where the discriminant is 0, so the region ends before it. */
const DISCRIMINANT_FLOOR = 0.01;
/** On a long run of zeros a logarithm falls without end, and below this the residuals' moments would overflow. */
const LOG_MODEL_FLOOR = 1e-60;
const MOST_PERSISTENCE = 1 - 1e-6;

/** Added to the metric, so that a coordinate which the data say nothing about takes steps of ordinary size. */
const RIDGE = 0.05;

/** The log-likelihood of one specification on standardised data, as a function of its free parameters. */
export class Problem implements Objective {
  readonly data: Standardised;
  readonly spec: Spec;
  /** The columns that this model reads. */
  readonly rows: ProgramData;
  readonly terms: StandardisedTerms;
  readonly coordinates: Coordinates;
  /** One for each coordinate. */
  readonly parameters: Parameter[];
  readonly constants: Params;
  readonly idle: string[];
  readonly region: FeasibleSet;
  /** The floors on the variance and the discriminant. They constrain only a search that has run into them. */
  readonly floors: NonlinearConstraint[] = [];
  evaluations = 0;
  private readonly inputs: Float64Array;
  private readonly varianceFloor: number;

  constructor(data: Standardised, spec: Spec) {
    this.data = data;
    this.spec = spec;
    const structure = structureOf(spec);
    this.terms = standardiseTerms(structure, data);
    this.rows = rowsFor(structure, data.rows, { ...data.exogenous, ...this.terms.columns });
    const centred = (): Float64Array => data.scored.map((value) => value - data.centre);
    const { values = {}, idle = [] } = structure.model.constants?.from(centred(), spec, data.periodsPerYear) ?? {};
    for (const term of structure.terms)
      values[constantsOf(term).mean] = mean(this.terms.columns[term.column].subarray(data.rows.first));
    if (!structure.units.consistent)
      [values[DATA_SCALES[0]], values[DATA_SCALES[1]]] = [data.scale, data.regressorScale];
    this.constants = values;
    this.idle = idle.filter((name) => spec.fixed?.[name] === undefined);
    this.coordinates = new Coordinates(data, spec, values, idle, this.terms.scales);
    this.parameters = this.coordinates.free.map((index) => this.coordinates.searched.parameters[index]);
    this.inputs = inputsOf(
      structure,
      spec,
      {},
      { variance: 1, constants: values, ...this.terms.anchors },
      data.scored.length,
    );
    const floored = needsFloor(structure, spec, this.terms.anchors.terms);
    this.varianceFloor = floored ? VARIANCE_FLOOR : structure.scale === 'log' ? LOG_MODEL_FLOOR : 0;
    const floor =
      (output: number, least: number): NonlinearConstraint =>
      (x) =>
        this.run('value', x).outputs[output] - least;
    if (floored) this.floors.push(floor(OUTPUT.leastVariance, VARIANCE_FLOOR));
    if (structure.model.mean?.surprise) this.floors.push(floor(OUTPUT.leastDiscriminant, DISCRIMINANT_FLOOR));
    this.region = this.regionOf();
  }

  /** The kernel's inputs at these values. The array is used again by the next call. */
  inputsAt(values: Vector): Float64Array {
    for (let index = 0; index < values.length; index++) this.inputs[index] = values[index];
    return this.inputs;
  }

  run(program: ProgramName, x: Vector): Results {
    this.evaluations++;
    const { coordinates } = this;
    return kernelOf(coordinates.searched, program)(this.inputsAt(coordinates.kernelValuesOf(x)), this.rows);
  }

  /** Whether the model's innovations are normal and enter the return alone, so that their expected information is known. */
  get isGaussian(): boolean {
    const { dist, model } = this.coordinates.declared;
    return dist === 'normal' && !model.mixture && !model.mean?.surprise;
  }

  /** With several states, a pass spends its time on their derivatives, and little on the scores' products. */
  get hasCheapMetric(): boolean {
    return this.coordinates.declared.updates.length > 1;
  }

  value = (x: Vector): number => this.logLikIn(this.run('value', x).outputs);

  gradientAt = (x: Vector): Point => this.pointIn(this.run('gradient', x).outputs, x, this.chainAt(x));

  metric = (x: Vector): Point & { metric: Matrix } => {
    const { point, matrix } = this.information(this.isGaussian ? 'expected' : 'outer', x);
    for (let i = 0; i < x.length; i++) matrix[i][i] = matrix[i][i] * (1 + 1e-10) + RIDGE;
    return { x, value: point.value, gradient: point.gradient, metric: matrix };
  };

  information(program: 'outer' | 'expected', x: Vector): { point: Point; matrix: Matrix } {
    const { outputs } = this.run(program, x);
    const chain = this.chainAt(x);
    const start = OUTPUT.gradient + this.coordinates.searched.parameters.length;
    const entry = (i: number, j: number): number =>
      outputs[start + (i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i)];
    const between = (left: Chain[number], right: Chain[number]): number => {
      let sum = 0;
      for (const a of left) for (const b of right) sum += a.slope * b.slope * entry(a.index, b.index);
      return sum;
    };
    return {
      point: this.pointIn(outputs, x, chain),
      matrix: chain.map((left) => chain.map((right) => between(left, right))),
    };
  }

  /** Whether the filter forgets its starting state. */
  isInvertible(x: Vector): boolean {
    this.evaluations++;
    const { coordinates } = this;
    const inputs = this.inputsAt(coordinates.kernelValuesOf(x));
    return lyapunovKernelOf(coordinates.searched)(inputs, this.rows).outputs[0] < 0;
  }

  /**
   * A filter that is not invertible has a likelihood too jagged to optimise. Without sign constraints it has no optimum
   * either: a negative alpha and an explosive beta can steer the variance through the sample, as an explosive MA root
   * can the mean.
   */
  isJagged(x: Vector): boolean {
    const { scale, ma, model } = this.coordinates.declared;
    const unconstrained =
      scale === 'log' || this.spec.region === 'free' || ma > 0 || (model.typed !== undefined && !model.signs);
    return unconstrained && !this.isInvertible(x);
  }

  /** Whether volatility feedback is held back only by a pole: that of its density, or that of its implied weight. */
  isBesidePole(x: Vector): boolean {
    const { declared } = this.coordinates;
    if (!declared.model.mean?.surprise) return false;
    if (this.run('value', x).outputs[OUTPUT.leastDiscriminant] < 1.01 * DISCRIMINANT_FLOOR) return true;
    const constraints = constraintsOf(declared).others(this.inputsAt(this.coordinates.standardOf(x)));
    return constraints.some(({ room }) => room < 1e-9);
  }

  hasCollapsed(x: Vector): boolean {
    return this.run('value', x).outputs[OUTPUT.leastVariance] < COLLAPSED_VARIANCE;
  }

  hasResidualBeyond(x: Vector, deviations: number): boolean {
    const [, , standardised] = this.run('paths', x).stored;
    for (let t = 0, n = standardised.length; t < n; t++) if (Math.abs(standardised[t]) > deviations) return true;
    return false;
  }

  /** The implied parameters that have an equation of their own, in the user's units. */
  impliedAt(x: Vector): Params | undefined {
    const { coordinates, spec, data } = this;
    const { names, evaluate } = impliedMappingOf(coordinates.declared);
    if (names.length === 0) return undefined;
    const anchors = { variance: data.scale ** 2, constants: this.userConstants };
    const values = evaluate(inputsOf(coordinates.declared, spec, coordinates.userOf(x), anchors));
    return Object.fromEntries(names.map((name, index) => [name, values[index]]));
  }

  get userConstants(): Params {
    const units = Object.entries(this.coordinates.declared.model.constants?.units ?? {});
    const { terms } = this.coordinates.declared;
    const factor = (name: string, unit: number): number =>
      this.terms.scales[terms.findIndex((term) => constantsOf(term).mean === name)] ?? this.data.scale ** unit;
    return Object.fromEntries(units.map(([name, unit]) => [name, this.constants[name] * factor(name, unit)]));
  }

  anchorsAt(params: Params): Anchors {
    const { data, spec } = this;
    const structure = this.coordinates.declared;
    const anchors: Anchors = { variance: data.scale ** 2, ...this.terms.anchors };
    if (structure.model.needsRegressor) anchors.regressorMean = data.regressor?.mean;
    const own = structure.columns.filter((name) => !Object.hasOwn(this.terms.columns, name));
    if (own.length > 0) anchors.columnMeans = Object.fromEntries(own.map((name) => [name, data.exogenousMeans[name]]));
    if (structure.model.constants) anchors.constants = this.userConstants;
    if (!anchors.terms || !structure.terms.some(({ kind }) => kind === 'measure')) return anchors;
    const { sample } = data;
    const paths = borrowPaths(sample, { ...spec, params, anchors, condition: data.rows.first });
    return { ...anchors, terms: withMeasuresRelated(structure, anchors.terms, { sample, params, paths }) };
  }

  persistenceAt(x: Vector): number {
    const structure = this.coordinates.declared;
    if (structure.terms.length > 0 || !structure.units.consistent) {
      const params = this.coordinates.userOf(x);
      return buildProcess(this.spec, params, this.anchorsAt(params)).persistence ?? Infinity;
    }
    const standard = this.coordinates.standardOf(x);
    const distribution = createDistribution(structure.dist, paramsOf(structure, standard));
    const columns = structure.columns.map((name) => this.data.exogenousMeans[name]);
    return longRunOf({ structure, inputs: this.inputsAt(standard), distribution, variance: 1, regressor: 1, columns })
      .persistence;
  }

  private logLikIn(outputs: Float64Array): number {
    const inside =
      outputs[OUTPUT.leastVariance] > this.varianceFloor && outputs[OUTPUT.leastDiscriminant] >= DISCRIMINANT_FLOOR;
    return inside && Number.isFinite(outputs[OUTPUT.logLik]) ? outputs[OUTPUT.logLik] : -Infinity;
  }

  private pointIn(outputs: Float64Array, x: Vector, chain: Chain): Point {
    const gradient = chain.map((links) => {
      let sum = 0;
      for (const { index, slope } of links) sum += slope * outputs[OUTPUT.gradient + index];
      return sum;
    });
    return { x, value: Number.isFinite(inner(gradient, gradient)) ? this.logLikIn(outputs) : -Infinity, gradient };
  }

  private chainAt(x: Vector): Chain {
    const { coordinates } = this;
    return this.parameters.map((parameter, i) => {
      const axis = axisOf(parameter);
      const links = [{ index: coordinates.free[i], slope: axis.slope(axis.back(x[i])) }];
      for (const index of coordinates.coupled) {
        const [below, above] = [-1e-6, 1e-6].map((step) => coordinates.kernelValuesOf(x.with(i, x[i] + step))[index]);
        links.push({ index, slope: (above - below) / 2e-6 });
      }
      return links;
    });
  }

  private regionOf(): FeasibleSet {
    const { coordinates, parameters, spec } = this;
    const bound = (limit: 'min' | 'max', none: number): Vector =>
      parameters.map((parameter) => (parameter[limit] === undefined ? none : axisOf(parameter).to(parameter[limit])));
    const [lower, upper] = [bound('min', -Infinity), bound('max', Infinity)];
    for (const [index, { coefficient }] of coordinates.declared.terms.entries()) {
      const at = parameters.findIndex(({ name }) => name === coefficient);
      if (at >= 0 && coordinates.declared.scale !== 'log' && !this.terms.anchors.terms?.[index].eitherSign)
        lower[at] = 0;
    }
    const origin = parameters.map((parameter) => axisOf(parameter).to(1));
    const inputs = this.inputsAt(coordinates.kernelValuesOf(origin));
    const { signs, others } = constraintsOf(coordinates.searched);
    const linear: LinearConstraint[] = [];
    const declared = [...(spec.region === 'free' ? [] : signs(inputs)), ...others(inputs)].map(({ room, slopes }) => {
      const normal = coordinates.free.map((index) => slopes[index]);
      return { normal, offset: room - inner(normal, origin) };
    });
    const typed = typedConstraints(coordinates, this.data.scale ** 2);
    for (const { normal, offset } of [...declared, ...typed.linear]) {
      const [only, ...more] = normal.flatMap((slope, i) => (slope === 0 ? [] : [i]));
      if (more.length > 0) linear.push({ normal, offset });
      else if (normal[only] > 0) lower[only] = Math.max(lower[only], -offset / normal[only] + 0);
      else if (normal[only] < 0) upper[only] = Math.min(upper[only], -offset / normal[only] + 0);
    }
    for (const i of parameters.keys()) {
      if (lower[i] > -Infinity) linear.push({ normal: filled(origin.length, 0).with(i, 1), offset: -lower[i] });
      if (upper[i] < Infinity) linear.push({ normal: filled(origin.length, 0).with(i, -1), offset: upper[i] });
    }
    const stationary: NonlinearConstraint = (x) => MOST_PERSISTENCE - Math.abs(this.persistenceAt(x));
    return {
      linear,
      lower,
      upper,
      nonlinear: [...typed.nonlinear, ...(spec.region === 'stationary' ? [stationary] : [])],
    };
  }
}

/** For each coordinate, the kernel's parameters that move with it, and how fast. */
type Chain = { index: number; slope: number }[][];
