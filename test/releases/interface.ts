import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs one command line, and gives its standard output. */
type Run = (args: string[]) => Promise<string>;

/** What these hold depends on the data, and not on the interface. */
const OPAQUE = new Set(['missing', 'sections', 'paper']);

/** Every path to a value, such as `series[].fits[].bic`. */
export function fieldPaths(value, path = ''): string[] {
  if (Array.isArray(value)) return [...new Set([path, ...value.flatMap((each) => fieldPaths(each, `${path}[]`))])];
  if (value === null || typeof value !== 'object') return [path];
  const inner = Object.entries(value).flatMap(([key, each]) => {
    const next = path ? `${path}.${key}` : key;
    return OPAQUE.has(key) ? [next] : fieldPaths(each, next);
  });
  return [path, ...inner];
}

/** Each command and subcommand with its flags, as the help lists them. A flag that takes a value ends in "=". */
export async function commandsOf(run: Run, words: string[] = []): Promise<Record<string, string[]>> {
  const help = await run([...words, '--help']);
  const flags = [...help.matchAll(/^ {2}(?:(-\w|--\w+), )?(--[\w-]+)( [<[])?/gm)].flatMap(([, short, long, value]) => [
    ...(short ? [short] : []),
    value ? `${long}=` : long,
  ]);
  const found = { [['volbench', ...words].join(' ')]: flags };
  for (const [, name] of (help.split(/^Commands:$/m)[1] ?? '').matchAll(/^ {2}([a-z][\w-]*)/gm)) {
    if (name !== 'help') Object.assign(found, await commandsOf(run, [...words, name]));
  }
  return found;
}

/** 400 dated prices with clustered volatility. They owe nothing to the product, so every release sees the same. */
export function writePrices(folder: string) {
  let [seed, variance, price] = [7, 1, 100];
  const uniform = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const rows = Array.from({ length: 400 }, (_, t) => {
    const innovation = Math.sqrt(-2 * variance * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    variance = 0.1 + 0.2 * innovation ** 2 + 0.7 * variance;
    price *= Math.exp(innovation / 100);
    const day = new Date(Date.UTC(2020, 0, 6 + t + 2 * Math.floor(t / 5)));
    return `${day.toISOString().slice(0, 10)},${price.toFixed(4)}\n`;
  });
  writeFileSync(join(folder, 'Acme.csv'), `Date,Close\n${rows.join('')}`);
}

/** The arguments of a recorded line, in which "@" stands for the folder of its files. */
export function argumentsOf(line: string, folder: string) {
  const words = line.split(' ').map((word) => (word.startsWith('@') ? join(folder, word.slice(1)) : word));
  return [...words, '--json'];
}

/** The names that a module's source exports as types. */
export function typeNames(source: string) {
  return [...source.matchAll(/(?:^export (?:type \{|type|interface)|[{,]\s+type) (\w+)/gm)].map(([, name]) => name);
}
