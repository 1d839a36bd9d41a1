import type { Command } from 'commander';
import { createEngine } from '../engine/engine.ts';
import type { Caller } from '../engine/runtime/protocol.ts';
import { warn } from './messages.ts';
import { wholeNumber } from './options/values.ts';
import { createProgressBar } from './progress.ts';

/** One command's engine and output. Its calls draw a progress bar. */
export interface Session extends Caller {
  json: boolean;
  /** Prints `document` under --json, and otherwise the text, which is only then worked out. */
  print(document: unknown, text: () => string | Promise<string>): Promise<void>;
}

interface SessionFlags {
  json?: boolean;
  workers?: number;
  db?: string;
}

/** Adds --db to a command that works on the portfolio, or reads saved studies and equations from it. */
export function addPortfolioOption(command: Command): Command {
  if (command.options.some(({ long }) => long === '--db')) return command;
  return command.option('--db <path>', "the portfolio file (default: the app's own)");
}

function toJson(document: unknown): string {
  return JSON.stringify(document, (_, value) => (value instanceof Float64Array ? Array.from(value) : value));
}

/**
 * Gives a command its action, with --json and --workers. Work that is over sooner than a worker starts should ask for
 * `workers: 0`.
 */
export function onRun<Flags>(
  command: Command,
  action: (session: Session, flags: Flags, args: string[]) => Promise<void>,
  defaults: { workers?: number } = {},
): void {
  command.optionsGroup('Options:').option('--json', 'print one JSON document');
  if (defaults.workers !== 0) {
    command.option('--workers <n>', 'worker threads (default: one a core)', wholeNumber(0, 256));
  }
  command.action(async () => {
    const flags = command.opts() as Flags & SessionFlags;
    const engine = createEngine({
      portfolioPath: flags.db,
      workers: flags.workers ?? defaults.workers,
      onWarning: warn,
    });
    const json = flags.json === true;
    const session: Session = {
      json,
      async call(route, input, options) {
        const bar = createProgressBar();
        try {
          return await engine.call(route, input, {
            ...options,
            onProgress(progress) {
              bar.update(progress);
              options?.onProgress?.(progress);
            },
          });
        } finally {
          bar.clear();
        }
      },
      async print(document, text) {
        process.stdout.write(`${json ? toJson(document) : (await text()).trimEnd()}\n`);
      },
    };
    try {
      await action(session, flags, command.args);
    } finally {
      await engine.close();
    }
  });
}
