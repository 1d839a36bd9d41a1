import type { Command } from 'commander';
import { wholeNumber } from '../options/values.ts';
import { type ServeOptions, serve } from '../serve/index.ts';
import { addPortfolioOption } from '../session.ts';

export function define(command: Command): void {
  addPortfolioOption(command)
    .option('--port <n>', 'the port on 127.0.0.1, or 0 for any free one', wholeNumber(0, 65_535))
    .option('--open', 'open the workbench in your browser')
    .option('--json', 'print the address as {"url": ...}')
    .action(({ json, ...options }: ServeOptions & { json?: boolean }) =>
      serve(options, (url) => console.log(json ? JSON.stringify({ url }) : url)),
    );
}
