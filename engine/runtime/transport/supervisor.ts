import type { PortfolioInfo } from '../../portfolio/api.ts';
import type { Reply, Request, RouteName, ShellEvent } from '../protocol.ts';
import type { FromChild, ToChild } from './child.ts';

export interface EngineProcess {
  post(message: ToChild): void;
  kill(): void;
}

/** Starts a process that runs `runEngineChild`. */
export type SpawnEngine = (events: { onMessage(message: FromChild): void; onExit(): void }) => EngineProcess;

/** One page's line to the engine. Each page numbers its calls as it likes. */
export interface Session {
  send(request: Request): void;
  /** Cancels what the page still waits for. */
  close(): void;
}

type Deliver = (message: Reply | ShellEvent) => void;

interface PendingCall {
  deliver: Deliver;
  sessionId: number;
  route: RouteName;
}

const FIRST_RESTART_MS = 100;
const SLOWEST_RESTART_MS = 5000;
const HEALTHY_LIFE_MS = 10_000;
const START_PATIENCE_MS = 30_000;
const STOP_GRACE_MS = 3000;

/** Keeps the engine alive in a process of its own, and shares it between pages. */
export class Supervisor {
  readonly #spawn: SpawnEngine;
  readonly #sessions = new Set<Deliver>();
  readonly #pending = new Map<number, PendingCall>();
  #portfolioPath: string | undefined;
  #child: EngineProcess | null = null;
  /** Requests made between a death and the restart. */
  #waiting: Request[] = [];
  #nextId = 1;
  #down = false;
  #restartMs = FIRST_RESTART_MS;
  #timer: NodeJS.Timeout | undefined;
  #startWatch: NodeJS.Timeout | undefined;
  #onStopped: (() => void) | null = null;

  constructor(spawn: SpawnEngine, portfolioPath?: string) {
    this.#spawn = spawn;
    this.#portfolioPath = portfolioPath;
    this.#start();
  }

  connect(listener: Deliver): Session {
    const deliver: Deliver = (message) => listener(message);
    this.#sessions.add(deliver);
    if (this.#down) deliver({ type: 'engine', state: 'down' });
    const ownCalls = (): [number, PendingCall][] => [...this.#pending].filter(([, call]) => call.deliver === deliver);
    return {
      send: (request) => {
        if (request.type === 'call') {
          const id = this.#nextId++;
          this.#pending.set(id, { deliver, sessionId: request.id, route: request.route });
          this.#post({ ...request, id });
          return;
        }
        for (const [id, call] of ownCalls()) if (call.sessionId === request.id) this.#post({ type: 'cancel', id });
      },
      close: () => {
        this.#sessions.delete(deliver);
        for (const [id] of ownCalls()) this.#post({ type: 'cancel', id });
      },
    };
  }

  /** Lets the engine close its portfolio, and kills it if it does not. */
  stop(): Promise<void> {
    clearTimeout(this.#timer);
    clearTimeout(this.#startWatch);
    const child = this.#child;
    if (!child) return Promise.resolve();
    return new Promise((resolve) => {
      this.#onStopped = resolve;
      this.#timer = setTimeout(() => {
        child.kill();
        if (this.#child === child) this.#timer = setTimeout(() => this.#abandon(child), STOP_GRACE_MS);
      }, STOP_GRACE_MS);
      child.post({ type: 'stop' });
    });
  }

  #start(): void {
    const born = Date.now();
    const child = this.#spawn({
      onMessage: (message) => {
        if (this.#child === child) this.#receive(message);
      },
      onExit: () => {
        if (this.#child === child) this.#mourn(Date.now() - born);
      },
    });
    this.#child = child;
    this.#startWatch = setTimeout(() => this.#abandon(child), START_PATIENCE_MS);
    child.post({ type: 'start', portfolioPath: this.#portfolioPath });
    for (const request of this.#waiting.splice(0)) child.post(request);
  }

  /** A process that never launched reports no exit, even when it is killed. */
  #abandon(child: EngineProcess): void {
    child.kill();
    if (this.#child === child) this.#mourn(0);
  }

  #post(request: Request): void {
    if (this.#child) this.#child.post(request);
    else this.#waiting.push(request);
  }

  #receive(message: FromChild): void {
    if (message.type === 'ready') {
      clearTimeout(this.#startWatch);
      this.#announce(false);
      return;
    }
    const call = this.#pending.get(message.id);
    if (!call) return;
    if (message.type !== 'progress') this.#pending.delete(message.id);
    // A restarted engine must come back to the portfolio that the user sees.
    if (message.type === 'result' && (call.route === 'portfolio.open' || call.route === 'portfolio.info')) {
      this.#portfolioPath = (message.output as PortfolioInfo).path;
    }
    this.#answer(call, message);
  }

  #answer(call: PendingCall, reply: Reply): void {
    if (this.#sessions.has(call.deliver)) call.deliver({ ...reply, id: call.sessionId });
  }

  #mourn(lifeMs: number): void {
    this.#child = null;
    clearTimeout(this.#timer);
    clearTimeout(this.#startWatch);
    if (this.#onStopped) {
      this.#onStopped();
      return;
    }
    if (lifeMs > HEALTHY_LIFE_MS) this.#restartMs = FIRST_RESTART_MS;
    this.#timer = setTimeout(() => this.#start(), this.#restartMs);
    this.#restartMs = Math.min(2 * this.#restartMs, SLOWEST_RESTART_MS);

    const lost = [...this.#pending];
    this.#pending.clear();
    this.#announce(true);
    const failure = {
      kind: 'engine-down',
      message: 'The engine stopped unexpectedly, and is being restarted.',
    } as const;
    for (const [id, call] of lost) this.#answer(call, { type: 'failure', id, failure });
  }

  #announce(down: boolean): void {
    if (this.#down === down) return;
    this.#down = down;
    for (const deliver of this.#sessions) deliver({ type: 'engine', state: down ? 'down' : 'up' });
  }
}
