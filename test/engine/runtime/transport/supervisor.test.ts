import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Supervisor } from '../../../../engine/runtime/transport/supervisor.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function setUp() {
  const children = [];
  const supervisor = new Supervisor(({ onMessage, onExit }) => {
    const child = {
      got: [],
      say: onMessage,
      die: onExit,
      post: (message) => child.got.push(message),
      kill: vi.fn(onExit),
    };
    children.push(child);
    return child;
  }, '/first.volbench');
  const page = () => {
    const heard = [];
    const session = supervisor.connect((message) => heard.push(message));
    const call = (id, route = 'series.list') => session.send({ type: 'call', id, route, input: null });
    return { ...session, heard, call };
  };
  return { supervisor, children, page };
}

test('two pages that use the same number each get their own replies, and cancel only their own calls', () => {
  const { children, page } = setUp();
  const [left, right] = [page(), page()];
  left.call(1);
  right.call(1);
  const [, forLeft, forRight] = children[0].got;
  right.send({ type: 'cancel', id: 1 });
  children[0].say({ type: 'progress', id: forLeft.id, progress: { done: 1, total: 2 } });
  children[0].say({ type: 'result', id: forLeft.id, output: 'left' });

  expect(children[0].got.slice(3)).toEqual([{ type: 'cancel', id: forRight.id }]);
  expect(left.heard).toEqual([
    { type: 'progress', id: 1, progress: { done: 1, total: 2 } },
    { type: 'result', id: 1, output: 'left' },
  ]);
  expect(right.heard).toEqual([]);
});

test('a page that goes has its calls cancelled, and hears no more', () => {
  const { children, page } = setUp();
  const gone = page();
  gone.call(7);
  gone.close();
  const [, { id }, cancel] = children[0].got;
  children[0].say({ type: 'result', id, output: null });
  children[0].die();
  expect(cancel).toEqual({ type: 'cancel', id });
  expect(gone.heard).toEqual([]);
});

test('a death fails the pending calls, and the next engine takes the open portfolio and the calls made meanwhile', () => {
  const { children, page } = setUp();
  const user = page();
  user.call(1, 'portfolio.open');
  children[0].say({ type: 'result', id: children[0].got[1].id, output: { path: '/second.volbench' } });
  user.call(2);
  children[0].die();
  user.call(3);
  const latecomer = page();
  vi.advanceTimersByTime(100);
  children[1].say({ type: 'ready' });

  const [down, up] = [
    { type: 'engine', state: 'down' },
    { type: 'engine', state: 'up' },
  ];
  expect(user.heard.slice(1)).toMatchObject([down, { id: 2, failure: { kind: 'engine-down' } }, up]);
  expect(latecomer.heard).toEqual([down, up]);
  expect(children[1].got).toMatchObject([{ type: 'start', portfolioPath: '/second.volbench' }, { type: 'call' }]);
});

test('an engine that keeps dying is restarted ever more slowly, until one has lived a while', () => {
  const { children } = setUp();
  const wait = () => {
    const died = Date.now();
    children.at(-1).die();
    vi.advanceTimersToNextTimer();
    return Date.now() - died;
  };
  expect(Array.from({ length: 8 }, wait)).toEqual([100, 200, 400, 800, 1600, 3200, 5000, 5000]);
  vi.advanceTimersByTime(60_000);
  expect(wait()).toBe(100);
});

test('stopping asks first, then kills, and restarts nothing', async () => {
  const { supervisor, children } = setUp();
  const stopped = supervisor.stop();
  expect(children[0].got.at(-1)).toEqual({ type: 'stop' });
  expect(children[0].kill).not.toHaveBeenCalled();
  vi.runAllTimers();
  await stopped;
  expect(children).toHaveLength(1);
});

test('an engine that never starts, and reports no exit, fails its calls and is started again', () => {
  const { children, page } = setUp();
  children[0].kill = vi.fn();
  const user = page();
  user.call(1);
  vi.advanceTimersByTime(31_000);
  expect(user.heard).toMatchObject([{ state: 'down' }, { id: 1, failure: { kind: 'engine-down' } }]);
  children[1].say({ type: 'ready' });
  vi.advanceTimersByTime(600_000);
  expect(children.map(({ kill }) => kill.mock.calls.length)).toEqual([1, 0]);
});

test('stopping does not wait for ever on an engine that cannot be killed', async () => {
  const { supervisor, children } = setUp();
  children[0].kill = () => {};
  const onStopped = vi.fn();
  supervisor.stop().then(onStopped);
  await vi.advanceTimersByTimeAsync(6000);
  expect(onStopped).toHaveBeenCalled();
});
