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
  { name: 'select', summary: "choose a model step by step, by Hagerud's procedure", load: () => import('./select.ts') },
  { name: 'montecarlo', summary: 'measure the size and power of the tests', load: () => import('./montecarlo.ts') },
  { name: 'simulate', summary: 'draw returns from a model with known parameters', load: () => import('./simulate.ts') },
  { name: 'serve', summary: 'serve the workbench to a browser on this machine', load: () => import('./serve.ts') },
];
