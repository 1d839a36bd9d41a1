import type { Command } from 'commander';

interface Entry {
  name: string;
  summary: string;
  /** Only the command that was asked for is loaded. `define` gives it its arguments, options and action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** In the order of the help. */
export const COMMANDS: Entry[] = [
  { name: 'simulate', summary: 'draw returns from a model with known parameters', load: () => import('./simulate.ts') },
  { name: 'serve', summary: 'serve the workbench to a browser on this machine', load: () => import('./serve.ts') },
];
