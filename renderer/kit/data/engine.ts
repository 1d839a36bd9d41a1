import type {
  CallOptions,
  Failure,
  InputOf,
  OutputOf,
  Progress,
  Reply,
  RouteName,
} from '../../../engine/runtime/protocol.ts';
import { connect } from '../../bridge/index.ts';
import { createStore } from './store.ts';

export class EngineError extends Error {
  readonly kind: Failure['kind'];

  constructor(failure: Failure) {
    super(failure.message);
    this.kind = failure.kind;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof EngineError) return { kind: error.kind, message: error.message };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

interface PendingCall {
  resolve(output: unknown): void;
  reject(error: EngineError): void;
  onProgress?(progress: Progress): void;
}

const ENGINE_DOWN: Failure = { kind: 'engine-down', message: 'The engine stopped before it could answer.' };
export const CANCELLED: Failure = { kind: 'cancelled', message: 'Cancelled before it finished.' };

export const bridge = connect();
export const engineState = createStore<'up' | 'down'>('up');

const pending = new Map<number, PendingCall>();
// The engine outlives a reload of the page, and its late replies must not match the new page's calls.
let nextId = Date.now();

function receive(reply: Reply): void {
  const waiting = pending.get(reply.id);
  if (reply.type === 'progress') waiting?.onProgress?.(reply.progress);
  else if (reply.type === 'result') waiting?.resolve(reply.output);
  else waiting?.reject(new EngineError(reply.failure));
}

bridge.listen((message) => {
  if (message.type === 'menu') return;
  if (message.type !== 'engine') return receive(message);
  engineState.set(message.state);
  if (message.state === 'down') for (const waiting of pending.values()) waiting.reject(new EngineError(ENGINE_DOWN));
});

/** Asks the engine. Every rejection is an `EngineError`. */
export async function call<Name extends RouteName>(
  route: Name,
  input: InputOf<Name>,
  { signal, onProgress }: CallOptions<Name> = {},
): Promise<OutputOf<Name>> {
  if (signal?.aborted) throw new EngineError(CANCELLED);
  if (engineState.get() === 'down') throw new EngineError(ENGINE_DOWN);
  const id = nextId++;
  const cancel = (): void => {
    bridge.send({ type: 'cancel', id });
    pending.get(id)?.reject(new EngineError(CANCELLED));
  };
  signal?.addEventListener('abort', cancel);
  try {
    return await new Promise((resolve, reject) => {
      pending.set(id, { resolve, reject, onProgress } as PendingCall);
      bridge.send({ type: 'call', id, route, input });
    });
  } finally {
    pending.delete(id);
    signal?.removeEventListener('abort', cancel);
  }
}
