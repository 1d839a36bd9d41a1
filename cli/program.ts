import { Command, CommanderError } from 'commander';
import { failureOf } from '../engine/runtime/failure.ts';
import type { Failure } from '../engine/runtime/protocol.ts';
import { VERSION } from '../engine/version.ts';
import { COMMANDS } from './commands/index.ts';
import { oneLine, warn } from './messages.ts';

export const EXIT_CODES: Record<Failure['kind'], number> = { input: 2, cancelled: 130, 'engine-down': 1, internal: 1 };

async function buildProgram(args: string[]): Promise<Command> {
  const program = new Command('volbench')
    .description('Ranks volatility models for each of your securities. With no command, it opens the window.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text) => warn(text.trim().replace(/^error: /, '')) });
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  return program;
}

/** Runs one command and gives its exit code. */
export async function runCommandLine(args: string[]): Promise<number> {
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.input;
    const { kind, message } = failureOf(error);
    warn(kind === 'internal' ? `Internal error: ${message}` : message);
    if (process.env.VOLBENCH_DEBUG && error instanceof Error) {
      process.stderr.write(`${error.stack?.split('\n').map(oneLine).join('\n')}\n`);
    }
    return EXIT_CODES[kind];
  }
}
