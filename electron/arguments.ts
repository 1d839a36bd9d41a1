import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** Reads --smoke, and the portfolio that --db or a double click names. */
export function readArguments(): { smoke: boolean; portfolio?: string } {
  // Not strict, since Chromium's own switches are among the arguments.
  const { values, positionals } = parseArgs({
    // Unless the app is installed, its folder comes first.
    args: process.argv.slice(process.defaultApp ? 2 : 1),
    options: { db: { type: 'string' }, smoke: { type: 'boolean' } },
    strict: false,
  });
  const named = typeof values.db === 'string' ? values.db : positionals.find((word) => /\.volbench$/i.test(word));
  // A Linux file manager may pass a URL.
  const portfolio = named?.startsWith('file://') ? fileURLToPath(named) : named && resolve(named);
  return { smoke: values.smoke === true, portfolio: portfolio || undefined };
}
