// The public library, `volbench/core`. What is not named here may change without notice.
export { testInfo } from './diagnostics/catalogue.ts';
export { fitTests, seriesTests, type Tests } from './diagnostics/index.ts';
export { createDistribution, DISTRIBUTION_NAMES, type Distribution } from './distributions/index.ts';
export { type EquationLine, equations } from './equation.ts';
export { InputError } from './errors.ts';
export { filterFit } from './estimation/filter.ts';
export { createFitter, type FitOptions, type Fitter, fitModel } from './estimation/fit.ts';
export { type Forecast, type ForecastSettings, forecastFit, meanLeavesBand } from './forecast/index.ts';
export type { ModelDefinition } from './models/declaration.ts';
export { catalogue, type ModelInfo } from './models/index.ts';
export { createProcess, type Process, processOf } from './process.ts';
export { createRandom, type Random } from './random.ts';
export { type Ranked, rankFits } from './ranking.ts';
export { type Selection, type SelectionOptions, selectModel } from './selection/guided.ts';
export { type SimulationOptions, simulate } from './simulate.ts';
export { conditionOf, parseSpec, specLabel } from './spec.ts';
export type * from './types.ts';
