import type { ZodType } from 'zod';
import type { Context } from './context.ts';
import type { InputOf, OutputOf, PartialOf, RouteName } from './protocol.ts';

export interface Handler<Name extends RouteName> {
  /** Checked before `run`, because input crosses a process boundary. */
  input: ZodType<InputOf<Name>>;
  run(input: InputOf<Name>, context: Context<PartialOf<Name>>): OutputOf<Name> | Promise<OutputOf<Name>>;
}

/** The handlers of one area, such as `Handlers<PortfolioApi>`. */
export type Handlers<Area> = { [Name in keyof Area & RouteName]: Handler<Name> };
