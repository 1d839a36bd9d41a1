import { argv, exit } from 'node:process';

/** `npm run bench` times single fits. Name areas, or `all`, for the rest. */
const AREAS: Record<string, () => Promise<{ run(): Promise<void> | void }>> = {
  fits: () => import('./fits.ts'),
  models: () => import('./models.ts'),
  extended: () => import('./extended.ts'),
  equations: () => import('./equations.ts'),
  regressors: () => import('./regressors.ts'),
  correlations: () => import('./correlations.ts'),
  risk: () => import('./risk.ts'),
  kernels: () => import('./kernels.ts'),
  'long-series': () => import('./long-series.ts'),
  pegged: () => import('./pegged.ts'),
  jobs: () => import('./jobs.ts'),
  scale: () => import('./scale.ts'),
  routine: () => import('./routine.ts'),
  import: () => import('./import.ts'),
  fuzz: () => import('./fuzz.ts'),
  backtest: () => import('./backtest.ts'),
  'size-power': () => import('./size-power.ts'),
  selection: () => import('./selection.ts'),
  calibration: () => import('./calibration.ts'),
  plausibility: () => import('./plausibility.ts'),
  window: () => import('./window.ts'),
  reports: () => import('./reports.ts'),
  optima: () => import('./optima.ts'),
  sweep: () => import('./sweep.ts'),
  pictures: () => import('./pictures.ts'),
};

const asked = argv.slice(2);
// The manual's pictures are files of the project, so they are taken only when named.
const all = Object.keys(AREAS).filter((name) => name !== 'pictures');
const names = asked.includes('all') ? all : asked.length > 0 ? asked : ['fits'];
const unknown = names.find((name) => !Object.hasOwn(AREAS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(AREAS).join(', ')}, all.`);
  exit(2);
}
for (const name of names) await (await AREAS[name]()).run();
if (asked.length === 0)
  console.log(`More, as "npm run bench -- NAME": ${Object.keys(AREAS).slice(1).join(', ')}, all.`);
