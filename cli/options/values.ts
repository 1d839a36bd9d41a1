import { InvalidArgumentError } from 'commander';
import type { Params } from '../../core/types.ts';

/** Parsers for the values of flags. */

export function realNumber(text: string): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = realNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function commaSeparated(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

/** For a flag whose earlier value a later one would drop in silence. */
export function onlyOnce(text: string, earlier?: string): string {
  if (earlier === undefined || earlier === text) return text;
  throw new InvalidArgumentError(`It can be given only once, and is already "${earlier}".`);
}

export function listOf<Choice extends string>(
  choices: readonly Choice[],
): (text: string, earlier?: Choice[]) => Choice[] {
  return (text, earlier = []) => {
    const items = text.split(',').map((item) => item.trim().toLowerCase() as Choice);
    if (items.every((item) => choices.includes(item))) return [...earlier, ...items];
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  };
}

/** Reads `mu=0.05,beta1=0.9`. */
export function assignments(text: string, earlier: Params = {}): Params {
  const params = new Map(Object.entries(earlier));
  for (const pair of text.split(',')) {
    const [, name, value] = /^\s*(\w+)\s*=\s*(\S+)\s*$/.exec(pair) ?? [];
    if (!Number.isFinite(Number(value))) throw new InvalidArgumentError('Write it as mu=0.05,beta1=0.9.');
    if (params.has(name)) throw new InvalidArgumentError(`It gives ${name} twice.`);
    params.set(name, Number(value));
  }
  return Object.fromEntries(params);
}
