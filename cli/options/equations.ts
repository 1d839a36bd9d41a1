import { type Command, InvalidArgumentError } from 'commander';
import { UNNAMED } from '../../core/equations/names.ts';
import { InputError } from '../../core/errors.ts';
import { findModel } from '../../core/models/index.ts';
import type { NamedEquation, Params } from '../../core/types.ts';
import type { Caller } from '../../engine/runtime/protocol.ts';
import { assignments, repeatable } from './values.ts';

/** The constraints and starts stand at the positions of their equations. */
export interface EquationFlags {
  equation?: string[];
  constraints?: (string | undefined)[];
  start?: (Params | undefined)[];
}

export function addEquationOptions(command: Command, count: 'one' | 'many'): Command {
  /** A flag belongs to the --equation before it, or else to the first. */
  const ofLatest =
    <Value>(read: (text: string, earlier?: Value) => Value) =>
    (text: string, earlier: (Value | undefined)[] = []): (Value | undefined)[] => {
      const at = Math.max(0, (command.opts<EquationFlags>().equation?.length ?? 0) - 1);
      return Object.assign([...earlier], { [at]: read(text, earlier[at]) });
    };
  const joined = (text: string, earlier?: string): string => {
    if (!text.trim()) throw new InvalidArgumentError('It is empty.');
    return earlier === undefined ? text : `${earlier}, ${text}`;
  };
  const again = count === 'many' ? ' (repeatable)' : '';
  return command
    .option('--equation <text>', `your own, as 'h = omega + alpha * e^2 + beta * h'${again}`, repeatable)
    .option('--constraints <list>', "on the --equation before it, as 'alpha >= 0, alpha + beta < 1'", ofLatest(joined))
    .option('--start <values>', 'a further start for the --equation before it, as alpha=0.05', ofLatest(assignments));
}

/** Those that --equation gives, named custom, custom2 and so on. */
export function typedEquations({ equation = [], constraints, start }: EquationFlags): NamedEquation[] {
  if (equation.length === 0 && (constraints || start))
    throw new InputError(`${constraints ? '--constraints' : '--start'} needs an --equation to belong to.`);
  return equation.map((text, index) => ({
    name: index === 0 ? UNNAMED : `${UNNAMED}${index + 1}`,
    equation: text,
    constraints: constraints?.[index],
    start: start?.[index],
  }));
}

/** The saved equations among these models. The portfolio stays closed where all are built in. */
export async function savedEquations(engine: Caller, models: string[]): Promise<NamedEquation[]> {
  const others = models.filter((model) => !findModel(model.replace(/\s|\(.*/g, '').toLowerCase()));
  if (others.length === 0) return [];
  return (await engine.call('equations.list', null)).filter(({ name }) => others.includes(name));
}
