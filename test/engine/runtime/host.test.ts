import { expect, test, vi } from 'vitest';
import { hostEngine } from '../../../engine/runtime/host.ts';
import { testEngine } from '../../support/engine.ts';
import { priceSeries, studyOf } from '../../support/series.ts';

const analysis = {
  route: 'study.analyse',
  input: { sources: [{ data: priceSeries('A') }], study: studyOf(['garch']) },
};

function hosted(engine = testEngine()) {
  const replies = [];
  const host = hostEngine(engine, (reply) => replies.push(reply));
  const ending = (id) => replies.find((reply) => reply.id === id && reply.type !== 'progress');
  return { host, replies, answer: (id) => vi.waitUntil(() => ending(id), { timeout: 60_000, interval: 5 }) };
}

test('a call gets its progress and then its result', async () => {
  const { host, replies, answer } = hosted();
  host.receive({ type: 'call', id: 7, ...analysis });
  expect((await answer(7)).output.analyses[0].fits).toHaveLength(1);
  expect(replies[0]).toEqual({ type: 'progress', id: 7, progress: { done: 0, total: 1 } });
});

test('every failure has the one shape', async () => {
  const { host, answer } = hosted();
  host.receive({ type: 'call', id: 1, route: 'constructor', input: null });
  host.receive({ type: 'call', id: 2, route: 'series.get', input: { id: 'one' } });
  host.receive({ type: 'call', id: 3, ...analysis });
  host.receive({ type: 'cancel', id: 3 });
  expect((await Promise.all([1, 2, 3].map(answer))).map(({ failure }) => failure)).toEqual([
    { kind: 'input', message: 'The engine has no route "constructor".' },
    { kind: 'input', message: 'Cannot use "id": expected number, received string.' },
    { kind: 'cancelled', message: 'Cancelled.' },
  ]);
});

test('a client that has gone gets nothing more', async () => {
  const engine = testEngine();
  const { host, replies } = hosted(engine);
  host.receive({ type: 'call', id: 1, ...analysis });
  host.dispose();
  await engine.call(analysis.route, analysis.input);
  expect(replies).toEqual([]);
});
