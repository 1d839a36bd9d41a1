import type { Command } from 'commander';

interface Entry {
  name: string;
  summary: string;
  /** Only the command that was asked for is loaded. `define` gives it its arguments, options and action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** In the order of the help. */
export const COMMANDS: Entry[] = [
  { name: 'inspect', summary: 'show how a file is read, and what it holds', load: () => import('./inspect.ts') },
  {
    name: 'describe',
    summary: 'moments and tests of the returns, before any model',
    load: () => import('./describe.ts'),
  },
  { name: 'fit', summary: 'estimate one model on one series', load: () => import('./fit.ts') },
  { name: 'compare', summary: 'rank models on each series of a file', load: () => import('./compare.ts') },
  { name: 'select', summary: "choose a model step by step, by Hagerud's procedure", load: () => import('./select.ts') },
  {
    name: 'bootstrap',
    summary: 'test a model against one that contains it, by simulation',
    load: () => import('./bootstrap.ts'),
  },
  {
    name: 'subsamples',
    summary: 'fit models to parts of the sample, and compare the parts',
    load: () => import('./subsamples.ts'),
  },
  { name: 'forecast', summary: 'forecast variance, value at risk and shortfall', load: () => import('./forecast.ts') },
  { name: 'backtest', summary: 'rank models by their forecasts out of sample', load: () => import('./backtest.ts') },
  { name: 'risk', summary: 'correlations, and the risk of several holdings together', load: () => import('./risk.ts') },
  { name: 'hedge', summary: 'simulate the profit of a delta-hedged call', load: () => import('./hedge.ts') },
  { name: 'montecarlo', summary: 'measure the size and power of the tests', load: () => import('./montecarlo.ts') },
  { name: 'simulate', summary: 'draw returns from a model with known parameters', load: () => import('./simulate.ts') },
  {
    name: 'models',
    summary: 'list the variance models, or save an equation of your own',
    load: () => import('./models.ts'),
  },
  { name: 'import', summary: 'add files to the portfolio, or extend its series', load: () => import('./import.ts') },
  { name: 'list', summary: 'list the series in the portfolio', load: () => import('./list.ts') },
  { name: 'run', summary: 'run a study on the portfolio and store the fits', load: () => import('./run.ts') },
  { name: 'refit', summary: 'bring stale or unfinished fits up to date', load: () => import('./refit.ts') },
  { name: 'adopt', summary: 'choose the model in use for a series', load: () => import('./adopt.ts') },
  { name: 'update', summary: 'import new prices, and show what needs attention', load: () => import('./update.ts') },
  { name: 'status', summary: "show each series' next risk, and its alerts", load: () => import('./status.ts') },
  { name: 'record', summary: "show a series' forecasts as they were made", load: () => import('./record.ts') },
  { name: 'series', summary: 'rename, tag, delete or restore series', load: () => import('./series.ts') },
  { name: 'study', summary: 'list, show, save or delete studies', load: () => import('./study.ts') },
  { name: 'backup', summary: 'copy the portfolio to another file', load: () => import('./backup.ts') },
  { name: 'restore', summary: "put a backup in the portfolio's place", load: () => import('./restore.ts') },
  { name: 'report', summary: "write the portfolio's results as a document", load: () => import('./report.ts') },
  { name: 'serve', summary: 'serve the workbench to a browser on this machine', load: () => import('./serve.ts') },
];
