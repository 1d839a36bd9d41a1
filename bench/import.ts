import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createRandom } from '../core/numeric/random.ts';
import { MEGABYTE } from '../present/data-files.ts';

const SIZES = [12.5, 25, 50];
const DAY = 86_400_000;
const DAYS_A_SECURITY = 5000;

interface Shape {
  heading: string;
  /** `price` moves a security's price on, and gives it. */
  line(row: number, price: (security: number) => number): string;
}

const day = (row: number): string => new Date(Date.UTC(1950, 0, 1) + row * DAY).toISOString().slice(0, 10);
const bar = (close: number): string[] => [0.999, 1.004, 0.995, 1].map((share) => (close * share).toFixed(2));
const TICKERS = Array.from({ length: 500 }, (_, index) => `S${index}`);

const SHAPES: Record<string, Shape> = {
  'minute bars': {
    heading: 'Date,Open,High,Low,Close,Volume',
    line(row, price) {
      const time = new Date(Date.UTC(2015, 0, 1) + row * 60_000).toISOString().slice(0, 19).replace('T', ' ');
      return [time, ...bar(price(0)), 1000 + (row % 9973)].join(',');
    },
  },
  '500 columns': {
    heading: ['Date', ...TICKERS].join(','),
    line: (row, price) => [day(row), ...TICKERS.map((_, security) => price(security).toFixed(2))].join(','),
  },
  'long form, German': {
    heading: 'Symbol;Datum;Eröffnung;Hoch;Tief;Schluss',
    line(row, price) {
      const security = Math.floor(row / DAYS_A_SECURITY);
      const date = day(row % DAYS_A_SECURITY)
        .split('-')
        .reverse()
        .join('.');
      const numbers = bar(12 * price(security)).map((text) => text.replace('.', ',').replace(/\B(?=\d{3},)/, '.'));
      return [`S${security}`, date, ...numbers].join(';');
    },
  },
};

function writeShape(path: string, { heading, line }: Shape, megabytes: number): void {
  const random = createRandom(1);
  const levels: number[] = [];
  const price = (security: number): number => {
    levels[security] = 0.9999 * (levels[security] ?? 0) + 0.005 * random.normal();
    return 100 * Math.exp(levels[security]);
  };
  const file = openSync(path, 'w');
  let bytes = writeSync(file, `${heading}\n`);
  for (let row = 0; bytes < megabytes * MEGABYTE; row += 100) {
    bytes += writeSync(file, Array.from({ length: 100 }, (_, at) => `${line(row + at, price)}\n`).join(''));
  }
  closeSync(file);
}

/** Loaded into the command's process, which alone knows its peak memory. */
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))`;

/** Times the whole of `volbench import`: start, read, and store in a new portfolio. */
function timeImport(path: string, portfolio: string): Record<string, number> {
  const command = fileURLToPath(new URL('../bin/volbench.js', import.meta.url));
  const start = performance.now();
  const output = execFileSync(
    process.execPath,
    ['--import', REPORT_USAGE, command, 'import', path, '--db', portfolio],
    {
      encoding: 'utf8',
      maxBuffer: 64 * MEGABYTE,
      env: { ...process.env, VOLBENCH_HOME: join(portfolio, '..') },
    },
  );
  const seconds = (performance.now() - start) / 1000;
  const usage: NodeJS.ResourceUsage = JSON.parse(output.slice(output.lastIndexOf('{')));
  return {
    seconds: Number(seconds.toFixed(2)),
    'CPU seconds': Number(((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(2)),
    'peak MB': Math.round(usage.maxRSS / 1024),
  };
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-import-'));
  try {
    const results = Object.entries(SHAPES).flatMap(([name, shape], index) =>
      SIZES.map((megabytes) => {
        const path = join(folder, 'prices.csv');
        writeShape(path, shape, megabytes);
        return { file: name, MB: megabytes, ...timeImport(path, join(folder, `${index}-${megabytes}.db`)) };
      }),
    );
    console.log('Importing a file. The targets at 50 MB are 5 s and 1 GB, with time in proportion to size.');
    console.table(results);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
