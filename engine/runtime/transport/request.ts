import type { Request } from '../protocol.ts';

/** Checks the envelope of what a page sent. The engine checks the route and its input. */
export function isRequest(value: unknown): value is Request {
  const { type, id, route } = (value ?? {}) as Record<string, unknown>;
  return Number.isSafeInteger(id) && (type === 'cancel' || (type === 'call' && typeof route === 'string'));
}
