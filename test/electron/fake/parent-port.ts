// Makes a forked Node process look as Electron's utility process does from inside.
import { EventEmitter } from 'node:events';
import { registerHooks } from 'node:module';
import { isMainThread } from 'node:worker_threads';

registerHooks({
  resolve(specifier, context, next) {
    if (specifier === 'electron') throw new Error(`${context.parentURL} imports electron outside main.`);
    return next(specifier, context);
  },
});

if (isMainThread) {
  const send = process.send.bind(process);
  const port = Object.assign(new EventEmitter(), { postMessage: (data) => send({ data }, () => {}) });
  // Node, like Electron, holds messages back until there is a listener.
  port.once('newListener', () => process.on('message', (data) => port.emit('message', { data, ports: [] })));
  process.on('worker', (worker) => worker.once('message', () => send({ workerAnswered: true }, () => {})));
  Object.assign(process, { parentPort: port, send: undefined });
}
