import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { read, write } from '@e965/xlsx';
import { InputError } from '../core/errors.ts';
import { createRandom } from '../core/numeric/random.ts';
import { readFile } from '../importer/index.ts';
import type { SeriesData } from '../importer/types.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 5000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const [MOST_SECONDS, MOST_HEAP_MB] = [10, 512];
const SAMPLES = fileURLToPath(new URL('../test/fixtures/imports', import.meta.url));

const TOKENS = [
  ...[
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '"',
    '[',
    ']',
    '{',
    '}',
    ':',
    'null',
    '"__proto__"',
    '\0',
    '\xff\xff\xff\x7f',
    '\xff\xff\xff\xff',
  ],
  ...[
    '0',
    '-1',
    '1e308',
    '19601',
    '1990.083',
    '730486',
    '2020-01-31',
    '9:30 US/Eastern',
    'Year',
    'Jan',
    'Close',
    'pre_close',
  ],
].map((token) => Buffer.from(token, 'latin1'));

/** Beside the sample files: layouts that they lack. */
const WRITTEN = [
  'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2019,1,-2,3,1,-2,3,1,-2,3,1,-2,3\n2020,1,-2,3,1,-2,3,1,-2,3,1,-2,3\n',
  '{"result":[{"meta":{"symbol":"A"},"timestamp":[1580428800,1580515200,1580601600],"quote":[{"close":[1.5,1.6,1.7]}]}]}',
  '{"columns":["Close"],"index":["2020-01-02","2020-01-03"],"data":[[1.5],[1.6]],"rates":{"2020-01-02":{"USD":1.1}}}',
].map((text) => Buffer.from(text));

function workbook(): Buffer {
  return write(read(WRITTEN[0]), { type: 'buffer', bookType: 'xlsx', compression: true });
}

function mutated(sample: Buffer, below: (count: number) => number): Buffer {
  let bytes = Buffer.from(sample);
  for (let edits = 1 + below(6); edits > 0; edits--) {
    // Most of what describes a file lies at one of its ends.
    const reach = Math.min(bytes.length, 400);
    const at = [below(bytes.length), below(reach), bytes.length - below(reach)][below(3)];
    const token = TOKENS[below(TOKENS.length)];
    const kind = below(10);
    if (kind < 4) bytes[at] = below(256);
    else if (kind < 7) token.copy(bytes, at);
    else {
      const inserted = [
        token,
        Buffer.alloc(0),
        Buffer.concat(Array(below(300)).fill(bytes.subarray(at, at + 1 + below(40)))),
      ][kind - 7];
      bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + below(30))]);
    }
  }
  return below(20) === 0 ? gzipSync(bytes) : bytes;
}

function isSound({ values, dates, bars, regressors }: SeriesData): boolean {
  const columns = [dates ?? values, ...Object.values(bars ?? {}), ...regressors.map((each) => each.values)];
  const ordered = dates?.every((time, row) => time > (dates[row - 1] ?? -Infinity)) ?? true;
  return (
    ordered &&
    values.length > 0 &&
    values.every(Number.isFinite) &&
    columns.every(({ length }) => length === values.length)
  );
}

/** `read`, `refused`, or what went wrong. */
async function outcomeOf(bytes: Uint8Array): Promise<string> {
  try {
    const { series } = await readFile({ name: 'fuzz', bytes });
    return series.every(isSound) ? 'read' : 'an unsound series';
  } catch (error) {
    return error instanceof InputError ? 'refused' : `${(error as Error).stack}`;
  }
}

/** In a worker, which can be stopped when it takes too long or too much. */
function attempt(worker: Worker, bytes: Buffer): Promise<string> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => finish(`over ${MOST_SECONDS} s`), 1000 * MOST_SECONDS);
    const finish = (outcome: unknown): void => {
      clearTimeout(timer);
      worker.off('message', finish).off('error', finish);
      resolve(String(outcome));
    };
    worker.on('message', finish).on('error', finish).postMessage(bytes);
  });
}

export async function run(): Promise<void> {
  const random = createRandom(SEED);
  const below = (count: number): number => Math.floor(random.uniform() * count);
  const samples = [...readdirSync(SAMPLES).map((name) => readFileSync(join(SAMPLES, name))), ...WRITTEN, workbook()];
  const start = (): Worker =>
    new Worker(new URL(import.meta.url), { resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MB } });
  const counts = { read: 0, refused: 0, failed: 0 };
  let [worker, slowest, folder] = [start(), 0, ''];
  for (let index = 0; index < RUNS; index++) {
    const bytes = mutated(samples[index % samples.length], below);
    const began = performance.now();
    const outcome = await attempt(worker, bytes);
    slowest = Math.max(slowest, performance.now() - began);
    if (outcome === 'read' || outcome === 'refused') {
      counts[outcome]++;
      continue;
    }
    counts.failed++;
    folder ||= mkdtempSync(join(tmpdir(), 'volbench-fuzz-'));
    writeFileSync(join(folder, `${index}`), bytes);
    console.log(`${join(folder, `${index}`)}: ${outcome}`);
    await worker.terminate();
    worker = start();
  }
  await worker.terminate();
  console.log(`Damaged files. Each must be read or refused within ${MOST_SECONDS} s and ${MOST_HEAP_MB} MB of heap.`);
  console.table([
    { ...counts, 'slowest ms': Math.round(slowest), 'peak MB': Math.round(process.resourceUsage().maxRSS / 1024) },
  ]);
  if (counts.failed > 0) process.exitCode = 1;
}

if (!isMainThread)
  parentPort?.on('message', async (bytes: Uint8Array) => parentPort?.postMessage(await outcomeOf(bytes)));
