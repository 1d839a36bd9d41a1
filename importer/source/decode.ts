import { isUtf8 } from 'node:buffer';
import { InputError } from '../../core/errors.ts';
import type { Decisions } from '../decisions.ts';
import { best, countOf } from '../statistics.ts';
import { meaningOf } from '../table/vocabulary.ts';
import { quoted } from '../wording.ts';

const LEGACY = ['windows-1252', 'gbk', 'shift_jis', 'euc-kr', 'big5', 'windows-1251', 'windows-1250', 'macintosh'];
const SAMPLE_BYTES = 16_384;

/** Out of 100. A few headings among many figures give chardet little to go on. */
const SURE = 40;

type Finding = [encoding: string, reason: string];

function markedEncoding(bytes: Uint8Array): Finding | null {
  const reason = 'The file is marked as such.';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return ['utf-16le', reason];
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return ['utf-16be', reason];
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return ['utf-8', reason];
  const head = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((parity) => countOf(head, (byte, at) => byte === 0 && at % 2 === parity));
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 16) return null;
  return [odd > even ? 'utf-16le' : 'utf-16be', 'Every other byte is zero.'];
}

/** Headings and dates that make sense count for an encoding, and bytes that it cannot read count against. */
function plausibility(sample: Uint8Array, encoding: string): number {
  const text = new TextDecoder(encoding).decode(sample, { stream: true });
  const foreign = [...new Set(text.split(/[,;\t|\r\n"]/))].filter((cell) => /[^ -~]/.test(cell)).slice(0, 200);
  const known = countOf(foreign, (cell) => meaningOf(cell).role !== null && !/[^\p{L}\p{N}\p{Sc} -~（）]/u.test(cell));
  const figures = countOf(foreign, (cell) => /^(?:[\d\s.+-]|[€£¥￥円元年月日])+$/.test(cell));
  return known + figures - 1000 * countOf(foreign, (cell) => /[\uFFFD\u0080-\u009F]/.test(cell));
}

async function legacyEncoding(bytes: Uint8Array): Promise<Finding> {
  const firstForeign = bytes.findIndex((byte) => byte > 127);
  const from = Math.max(firstForeign - 200, 0);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  const scores = new Map(LEGACY.map((encoding) => [encoding, plausibility(sample, encoding)]));
  const likeliest = best(LEGACY, (encoding) => scores.get(encoding) ?? 0);
  const top = scores.get(likeliest) ?? 0;
  if (top > 0) return [likeliest, 'Its headings make sense in it.'];
  const readable = (encoding: string): boolean => scores.get(encoding) === top;
  const high = countOf(sample, (byte) => byte > 127);
  const runs =
    Buffer.from(sample)
      .toString('latin1')
      .match(/[\x80-\xff]+/g) ?? [];
  // Japanese letters start with bytes that are punctuation in the West, and do not follow small Latin ones.
  const japanese = countOf(sample, (byte) => byte > 0x80 && byte < 0xa0) > 0.3 * high;
  const amidLatin = /[a-z][^ -~\s]/.test(new TextDecoder('shift_jis').decode(sample));
  if (readable('shift_jis') && japanese && !amidLatin) return ['shift_jis', 'Its bytes are those of Japanese text.'];
  // Western text has an accent here and there, where the others have whole words of high bytes.
  if (readable('windows-1252') && countOf(runs, (run) => run.length > 2) < runs.length / 5) {
    return ['windows-1252', 'It has Western accents.'];
  }
  const { analyse } = await import('chardet');
  const sure = analyse(sample).filter(({ confidence }) => confidence >= SURE);
  const ranked = [...sure.map(({ name }) => name.toLowerCase().replace('gb18030', 'gbk')), 'gbk', 'windows-1251'];
  return [
    ranked.find((name) => name !== 'windows-1252' && readable(name)) ?? likeliest,
    'Its bytes are likeliest in it.',
  ];
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding.replace(/^utf-?16-?([lb]e)$/i, 'utf-16$1').replace(/^cp932$/i, 'shift_jis'));
  } catch {
    throw new InputError(
      `${quoted(encoding)} is no known encoding. Try utf-8, utf-16le, windows-1252, gbk or shift_jis.`,
    );
  }
}

async function findEncoding(bytes: Uint8Array): Promise<Finding> {
  return markedEncoding(bytes) ?? (isUtf8(bytes) ? ['utf-8', 'Every byte is valid in it.'] : legacyEncoding(bytes));
}

export async function decodeText(bytes: Uint8Array, decisions: Decisions): Promise<string> {
  const chosen = decisions.options.encoding;
  const [encoding, reason] = chosen === undefined ? await findEncoding(bytes) : [chosen, ''];
  const decoder = decoderFor(encoding);
  decisions.record('encoding', decoder.encoding, reason);
  const text = decoder.decode(bytes);
  const head = text.slice(0, SAMPLE_BYTES);
  if (head.replace(/[^\p{Cc}]|\s/gu, '').length > 2 + head.length / 50) {
    throw new InputError('This is neither text nor a workbook. Save the data as CSV or xlsx.');
  }
  // DOS ends a file with Ctrl-Z, and some tools pad it with zero bytes.
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === 26)) end--;
  return text.slice(0, end).replace(/^(?:\uFEFF|ï»¿)+/, '');
}
