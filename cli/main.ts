import { failureOfWrite } from '../engine/runtime/failure.ts';
import { warn } from './messages.ts';
import { EXIT_CODES, runCommandLine } from './program.ts';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that stops early, such as `head`, is not a fault.
  if (error.code === 'EPIPE') process.exit(0);
  const { kind, message } = failureOfWrite(error, 'write the output');
  warn(message);
  process.exit(EXIT_CODES[kind]);
});

// There is nowhere left to complain, and a lost warning must not stop the work.
process.stderr.on('error', () => {});

process.exitCode = await runCommandLine(process.argv.slice(2));
