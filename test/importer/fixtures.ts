import { fileURLToPath } from 'node:url';
import { crc32, deflateRawSync } from 'node:zlib';
import { createRandom } from '../../core/numeric/random.ts';
import { previewFile, readFile } from '../../importer/index.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const two = (value) => String(value).padStart(2, '0');

/** Writes a time by a pattern such as `dd.mm.yyyy` or `MMM d, yy`. */
export function spell(time, pattern, months = MONTHS) {
  const date = new Date(time);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const parts = {
    yyyy: year,
    yy: two(year % 100),
    MMMM: months[month],
    MMM: months[month].slice(0, 3),
    mm: two(month + 1),
    m: month + 1,
    dd: two(day),
    d: day,
  };
  return pattern.replace(/yyyy|yy|MMMM|MMM|mm|m|dd|d|<([^>]*)>/g, (part, literal) => literal ?? parts[part]);
}

export const iso = (time) => spell(time, 'yyyy-mm-dd');
export const serial = (time) => time / 86_400_000 + 25_569;

export function weekdays(count, from = '2019-11-04') {
  const times = [];
  for (let time = Date.parse(from); times.length < count; time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) times.push(time);
  }
  return times;
}

/** Daily bars in cents: time, open, high, low, close, volume, and the return in percent. */
export function bars(count = 60, { seed = 1, start = 1500, from = undefined } = {}) {
  const random = createRandom(seed);
  const cents = (value) => Number(value.toFixed(2));
  let c = start;
  return weekdays(count, from).map((t) => {
    const o = cents(c * (1 + 0.001 * random.normal()));
    const r = Number(random.normal().toFixed(4));
    c = cents(c * (1 + r / 100));
    const h = cents(Math.max(o, c) * (1 + 0.003 * Math.abs(random.normal())));
    const l = cents(Math.min(o, c) * (1 - 0.003 * Math.abs(random.normal())));
    return { t, o, h, l, c, r, v: Math.round(2e6 * Math.exp(0.3 * random.normal())) };
  });
}

/** 1234.5 as 1,234.50, or with other marks. */
export function grouped(value, group = ',', mark = '.', decimals = 2) {
  const [whole, fraction] = value.toFixed(decimals).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? mark + fraction : '');
}

export const lines = (...parts) => `${parts.flat().join('\n')}\n`;

const fileOf = (content, name = 'prices.csv') => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});

export const read = (content, options = {}, name = undefined) => readFile(fileOf(content, name), options);
export const preview = (content, options = {}) => previewFile(fileOf(content), options);
export const readOne = async (content, options = {}) => (await read(content, options)).series[0];
export const noteOf = (series, code) => series.notes.find((note) => note.code === code)?.message;

/** A series as plain lists, to compare with the bars that it was written from. */
export const contents = ({ dates, values }) => ({ dates: dates && [...dates], values: [...values] });
export const expected = (rows, field = 'c') => ({
  dates: rows.map(({ t }) => t),
  values: rows.map((row) => row[field]),
});

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/imports/${name}`, import.meta.url));

/** A ZIP archive of the given contents, by path. */
export function zipOf(files) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const shared = Buffer.concat([
      Buffer.of(20, 0, 0, 8, 8, 0, 0, 0, 33, 0),
      words(crc32(bytes), packed.length, bytes.length, name.length),
    ]);
    parts.push(Buffer.concat([words(0x04034b50), shared, name, packed]));
    directory.push(Buffer.concat([words(0x02014b50), Buffer.of(20, 0), shared, Buffer.alloc(10), words(offset), name]));
    offset += parts.at(-1).length;
  }
  const list = Buffer.concat(directory);
  return Buffer.concat([
    ...parts,
    list,
    words(0x06054b50, 0, 0x10001 * parts.length, list.length, offset),
    Buffer.alloc(2),
  ]);
}

const tables = new Map();

/** Made by searching the decoder, since Node encodes only UTF-8 and UTF-16. */
function bytesByLetter(encoding) {
  const decoder = new TextDecoder(encoding);
  const table = new Map();
  for (let lead = 0x80; lead <= 0xff; lead++) {
    const alone = decoder.decode(Uint8Array.of(lead));
    if (alone !== '\uFFFD') table.set(alone, [lead]);
    for (let trail = 0x40; alone === '\uFFFD' && trail <= 0xfe; trail++) {
      table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
    }
  }
  return table;
}

export function encode(text, encoding) {
  if (!tables.has(encoding)) tables.set(encoding, bytesByLetter(encoding));
  const table = tables.get(encoding);
  return Uint8Array.from([...text].flatMap((letter) => (letter < '\x80' ? letter.charCodeAt(0) : table.get(letter))));
}
