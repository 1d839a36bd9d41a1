import { runEngineChild } from '../../engine/runtime/transport/child.ts';

// A send fails only once the server has gone, and then the disconnection stops the engine.
const receive = runEngineChild((message) => process.send?.(message, () => {}));
process.on('message', receive);
process.on('disconnect', () => receive({ type: 'stop' }));
// Ctrl+C reaches the whole process group. The server decides when the engine stops.
process.on('SIGINT', () => {});
