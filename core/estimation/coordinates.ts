import { paramsOf } from '../likelihood/inputs.ts';
import { type Parameter, type Structure, structureOf } from '../likelihood/structure.ts';
import type { Vector } from '../optimiser/algebra.ts';
import type { Params, Spec } from '../types.ts';
import { rescalerOf, searchMappingsOf } from './conversions.ts';
import type { Standardised } from './standardised.ts';

const AXES = {
  plain: { to: (value: number): number => value, back: (x: number): number => x, slope: (): number => 1 },
  log: { to: Math.log, back: Math.exp, slope: (value: number): number => value },
  reciprocal: {
    to: (value: number): number => -1 / value,
    back: (x: number): number => -1 / x,
    slope: (value: number): number => value * value,
  },
};

export const axisOf = ({ search }: Parameter): (typeof AXES)['log'] => AXES[search ?? 'plain'];

/**
 * A model's parameters stand in four ways: as the user sees them; `standard`, for the standardised data;
 * as the kernel takes them, which `searchAs` may change; and as the point `x` of the search, which has the free ones
 * only.
 */
export class Coordinates {
  readonly declared: Structure;
  readonly searched: Structure;
  /** The position among the parameters of each coordinate of x. */
  readonly free: number[];
  /** Positions of fixed parameters whose standard value moves with the free ones, as aparch's omega does with delta. */
  readonly coupled: number[];
  private readonly fixed: Params;
  private readonly logScales: Vector;
  private readonly inverseLogScales: Vector;
  private readonly constants: Vector;

  constructor(data: Standardised, spec: Spec, constants: Params, idle: string[], termScales: number[] = []) {
    this.declared = structureOf(spec);
    const { parameters, searchForm, model } = this.declared;
    const unused = parameters.filter(({ family }) => idle.includes(family)).map(({ name }) => [name, 0]);
    this.fixed = { ...Object.fromEntries(unused), ...spec.fixed };
    const where = (test: (parameter: Parameter) => boolean): number[] =>
      parameters.flatMap((parameter, index) => (test(parameter) ? [index] : []));
    this.free = where(({ name }) => !(name in this.fixed));
    this.coupled = where(({ name, unit, shift }) => name in this.fixed && (!!shift || /[a-z]/i.test(unit)));
    const remappedIsFixed = where(({ name, family }) => name in this.fixed && !!model.searchAs?.to[family]).length > 0;
    // Signs of its own mean that the two forms agree only where the signs hold.
    const agrees = spec.region !== 'free' || !model.searchAs?.signs;
    this.searched =
      searchForm && ((!remappedIsFixed && agrees) || !this.declared.units.consistent) ? searchForm : this.declared;
    this.constants = this.declared.constantNames.map((name) => constants[name]);
    this.logScales = [data.scale, data.regressorScale, ...termScales].map(Math.log);
    this.inverseLogScales = this.logScales.map((value) => -value);
  }

  standardOfUser(params: Params): Vector {
    const values = this.declared.parameters.map(({ name }) => params[name]);
    return rescalerOf(this.declared)(values, this.inverseLogScales);
  }

  userOf(x: Vector): Params {
    const values = rescalerOf(this.declared)(this.standardOf(x), this.logScales);
    return Object.assign(paramsOf(this.declared, values), this.fixed);
  }

  standardOf(x: Vector): Vector {
    const values = this.kernelValuesOf(x);
    return this.searched === this.declared ? values : searchMappingsOf(this.declared).back(values, this.constants);
  }

  kernelValuesOf(x: Vector): Vector {
    const { parameters } = this.searched;
    const values = parameters.map(({ name }) => this.fixed[name] ?? 0.5);
    for (let i = 0; i < x.length; i++) values[this.free[i]] = axisOf(parameters[this.free[i]]).back(x[i]);
    if (x.length === values.length) return values;
    // A unit depends only on parameters that have none, and those are right whether they are fixed or free.
    const rescaled = rescalerOf(this.declared)(values, this.inverseLogScales);
    return values.map((value, index) => (this.free.includes(index) ? value : rescaled[index]));
  }

  pointOf(standard: Vector): Vector {
    const { parameters } = this.declared;
    const bounded = standard.map((value, i) =>
      Math.min(parameters[i].max ?? Infinity, Math.max(parameters[i].min ?? -Infinity, value)),
    );
    const values =
      this.searched === this.declared ? bounded : searchMappingsOf(this.declared).to(bounded, this.constants);
    return this.free.map((index) => axisOf(parameters[index]).to(values[index]));
  }
}
