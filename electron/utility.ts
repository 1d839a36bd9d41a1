import { runEngineChild } from '../engine/runtime/transport/child.ts';

const receive = runEngineChild((message) => process.parentPort.postMessage(message));
process.parentPort.on('message', ({ data }) => receive(data));
