import type { ZodType } from 'zod';
import { InputError } from '../core/errors.ts';
import { explainStorageFault } from '../db/faults.ts';
import { HANDLERS } from './routes.ts';
import { createContext } from './runtime/context.ts';
import { createJobs } from './runtime/jobs.ts';
import { createPool, type PoolOptions } from './runtime/pool/index.ts';
import type { Caller, CallOptions, InputOf, OutputOf, RouteName } from './runtime/protocol.ts';
import { createWorkspace } from './runtime/workspace.ts';

export interface EngineOptions extends PoolOptions {
  /** By default the portfolio that the app last had open. Nothing is opened or created until a call needs it. */
  portfolioPath?: string;
  /** Hears `PortfolioInfo`'s warnings when a portfolio is opened, and that no worker will start. */
  onWarning?(warning: string): void;
}

export interface Engine extends Caller {
  /** Cancels the calls under way, ends the workers and closes the portfolio. */
  close(): Promise<void>;
}

function checked<Input>(schema: ZodType<Input>, input: unknown): Input {
  // Most schemas are used once, so compiling them would only slow the start.
  const result = schema.safeParse(input, { jitless: true });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = path.findLast((step) => typeof step === 'string') ?? 'input';
  throw new InputError(
    `Cannot use "${field}": ${message.replace(/^(Invalid input|Invalid option|Too big|Too small): /, '')}.`,
  );
}

export function createEngine({ portfolioPath, onWarning, ...poolOptions }: EngineOptions = {}): Engine {
  const pool = createPool(poolOptions, onWarning);
  const workspace = createWorkspace(portfolioPath, onWarning);
  const jobs = createJobs(call);
  const closing = new AbortController();
  const underWay = new Set<Promise<unknown>>();

  async function answer<Name extends RouteName>(
    route: Name,
    input: InputOf<Name>,
    { signal: cancel, onProgress }: CallOptions<Name>,
  ): Promise<OutputOf<Name>> {
    const load = Object.hasOwn(HANDLERS, route) ? HANDLERS[route] : undefined;
    if (!load) throw new InputError(`The engine has no route "${route}".`);
    const signal = AbortSignal.any(cancel ? [cancel, closing.signal] : [closing.signal]);
    const handler = await load();
    signal.throwIfAborted();
    const context = createContext({ pool, workspace, jobs, call }, signal, onProgress ?? (() => {}));
    try {
      return await handler.run(checked(handler.input, input), context);
    } catch (error) {
      throw explainStorageFault(error);
    }
  }

  function call<Name extends RouteName>(
    route: Name,
    input: InputOf<Name>,
    options: CallOptions<Name> = {},
  ): Promise<OutputOf<Name>> {
    const output = answer(route, input, options).finally(() => {
      underWay.delete(output);
      if (underWay.size === 0) workspace.closeFormer();
    });
    underWay.add(output);
    return output;
  }

  return {
    call,
    async close() {
      closing.abort();
      await Promise.allSettled(underWay);
      await pool.close();
      workspace.close();
    },
  };
}
