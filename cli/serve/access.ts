import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * The path that a request asks for below `/<token>/`, or null where it must be refused.
 * The token is in the path because a cookie would also go to every other server on this machine.
 */
export function admittedPath(request: IncomingMessage, token: string): string | null {
  const { host, origin } = request.headers;
  const port = request.socket.localPort === 80 ? '' : `:${request.socket.localPort}`;
  // Another Host is a site whose name was pointed at this machine. Another Origin is another site's script.
  if (host !== `127.0.0.1${port}` && host !== `localhost${port}`) return null;
  if (origin !== undefined && origin !== `http://${host}`) return null;

  const [path = ''] = (request.url ?? '').split('?');
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(path).subarray(0, expected.length);
  return given.length === expected.length && timingSafeEqual(given, expected) ? path.slice(expected.length) : null;
}
