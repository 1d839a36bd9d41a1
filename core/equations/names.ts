import { DISTRIBUTION_NAMES, findDistribution } from '../distributions/index.ts';
import { InputError } from '../errors.ts';
import type { Mistake } from '../expression/parser.ts';
import { findModel } from '../models/index.ts';

/** What the names in a typed equation may be. */

export const FUNCTIONS = ['abs', 'sqrt', 'exp', 'ln', 'min', 'max', 'sign', 'logistic'];
/** Those that can be read further back, and those known for the previous period only. */
export const LAGGED_SERIES = ['e', 'z', 'h'];
export const OBSERVED_SERIES = ['x', 'y'];
export const CONSTANTS = ['v', 'pi'];

/** The name of an equation that was given none. Further ones are numbered from 2. */
export const UNNAMED = 'custom';
export const isUnnamed = (name: string): boolean => new RegExp(`^${UNNAMED}\\d*$`, 'i').test(name);

const LONGEST_NAME = 40;
const OF_THE_MEAN = /^(mu|risk|(ar|ma|meanX|varianceX)\d*)$/;
/** Declarations give these a meaning of their own. */
const OF_DECLARATIONS = ['sum', 'discounted', 'score', 'density', 'posterior', 'memory'];

const isShape = (name: string): boolean =>
  DISTRIBUTION_NAMES.some((dist) => Object.hasOwn(findDistribution(dist).parameters, name));

/** Why a parameter or a state cannot have this name, if it cannot. */
export function nameFault(name: string): Pick<Mistake, 'cause' | 'suggestion'> | undefined {
  const taken = (cause: string): ReturnType<typeof nameFault> => ({
    cause,
    suggestion: `Choose another name, such as ${name.replace(/^_+|_+$/g, '') || 'a'}_1.`,
  });
  if (name.length > LONGEST_NAME)
    return { cause: `A name has at most ${LONGEST_NAME} characters.`, suggestion: 'Shorten it.' };
  if (FUNCTIONS.includes(name) || name === 'log')
    return { cause: `${name} is a function.`, suggestion: `Put its argument in brackets: ${name}(…).` };
  if (/^[ezhxy]_(t|\d|$)/.test(name)) {
    const suggestion = `Write ${name[0]} for the previous period, and e(-2) or h(-2) for the one before.`;
    return { cause: 'A series takes no time subscript.', suggestion };
  }
  if (name.startsWith('_')) return taken('A name begins with a letter.');
  if (OF_THE_MEAN.test(name)) return taken(`${name} belongs to the mean equation or the regressors.`);
  if (isShape(name)) return taken(`${name} belongs to the distributions.`);
  // Estimates are kept in objects, and every object already has these properties.
  if (name in Object.prototype || name === 'toJSON' || OF_DECLARATIONS.includes(name))
    return taken(`The name ${name} is reserved.`);
  return undefined;
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const [i, letter] of [...from].entries()) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++)
      row.push(Math.min(row[j] + 1, previous[j + 1] + 1, previous[j] + Number(letter !== to[j])));
    previous = row;
  }
  return previous[to.length];
}

/** The known name that a mistyped one most probably means. */
export function nearestName(typed: string, known: string[]): string | undefined {
  const distances = known.map((name) => editDistance(typed.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.min(2, typed.length / 2) ? known[distances.indexOf(least)] : undefined;
}

/** A model's name stands in lists, labels and flags, so it is one plain word. */
export function checkModelName(name: string): void {
  if (findModel(name.toLowerCase())) throw new InputError(`${name} is a built-in model, so yours needs another name.`);
  if (/^[A-Za-z][\w-]*$/.test(name) && name.length <= LONGEST_NAME && !(name in Object.prototype)) return;
  throw new InputError(
    `${JSON.stringify(name.slice(0, 60))} cannot name a model. Use a letter, then up to ${LONGEST_NAME - 1} letters, digits, hyphens or underscores.`,
  );
}
