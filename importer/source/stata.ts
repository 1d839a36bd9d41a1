import { isUtf8 } from 'node:buffer';
import { InputError } from '../../core/errors.ts';
import { DAY } from '../../core/preprocess/calendar.ts';
import { timeCell } from '../cells/date-text.ts';
import type { Decisions } from '../decisions.ts';
import { meaningOf } from '../table/vocabulary.ts';
import { quoted } from '../wording.ts';
import { type Cell, checkSize, columnGrid, fromSingle, type Grid, type TypedColumn } from './grid.ts';

// No kept JavaScript library reads .dta. Releases 113 to 115 are plain blocks, and 117 to 119 put tags round them.

type Storage = 'byte' | 'int' | 'long' | 'float' | 'double' | 'strL' | number;

interface Variable {
  name: string;
  /** A number is the width of a string. */
  storage: Storage;
  format: string;
  labelSet: string;
}

/** A dataset's description. The cursor that read it stands at the first row. */
interface Header {
  variables: Variable[];
  rows: number;
  /** Of a name, in bytes. */
  nameWidth: number;
  tagged: boolean;
  /** Where the long strings and the value labels start, if not straight after the rows. */
  stringsAt?: number;
  labelsAt?: number;
  release: number;
}

const NUMERIC: Storage[] = ['byte', 'int', 'long', 'float', 'double'];
const WIDTHS = { byte: 1, int: 2, long: 4, float: 4, double: 8, strL: 8 };
const EPOCH = Date.UTC(1960, 0, 1);

/** By the letter after %t in a display format. */
const CLOCKS: Record<string, (count: number) => number> = {
  c: (milliseconds) => EPOCH + milliseconds,
  d: (days) => EPOCH + days * DAY,
  w: (weeks) => Date.UTC(1960 + Math.floor(weeks / 52), 0, 1 + 7 * (weeks - 52 * Math.floor(weeks / 52))),
  m: (months) => Date.UTC(1960, months),
  q: (quarters) => Date.UTC(1960, 3 * quarters),
  h: (halves) => Date.UTC(1960, 6 * halves),
  y: (year) => Date.UTC(year, 0),
};

/** Reads on through a file. Reading beyond its end throws a RangeError. */
class Cursor {
  at = 0;
  little = true;
  readonly bytes: Buffer;
  readonly view: DataView;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.bytes = Buffer.from(buffer, byteOffset, length);
    this.view = new DataView(buffer, byteOffset, length);
  }

  /** Gives the place that it moved from. */
  skip(count: number): number {
    if (!(count >= 0 && this.at + count <= this.bytes.length)) throw new RangeError('Beyond the end');
    this.at += count;
    return this.at - count;
  }

  unsignedAt(at: number, width: number): number {
    const low = Math.min(width, 6);
    return this.little ? this.bytes.readUIntLE(at, low) : this.bytes.readUIntBE(at + width - low, low);
  }

  unsigned(width: number): number {
    return this.unsignedAt(this.skip(width), width);
  }

  textAt(at: number, width: number): string {
    const field = this.bytes.subarray(at, at + width);
    const text = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
    return text.toString(isUtf8(text) ? 'utf8' : 'latin1').trim();
  }

  texts(count: number, width: number): string[] {
    return Array.from({ length: count }, () => this.textAt(this.skip(width), width));
  }

  /** Moves past the tag if it stands here. */
  takes(tag: string): boolean {
    const found = this.bytes.toString('latin1', this.at, this.at + tag.length) === tag;
    if (found) this.at += tag.length;
    return found;
  }

  expect(tag: string): this {
    if (!this.takes(tag)) throw new RangeError(`No ${tag}`);
    return this;
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }
}

function variablesOf(storages: Storage[], names: string[], formats: string[], labelSets: string[]): Variable[] {
  return storages.map((storage, at) => ({ storage, name: names[at], format: formats[at], labelSet: labelSets[at] }));
}

function checkRelease(release: number, known: number[]): void {
  if (known.includes(release)) return;
  throw new InputError(`This Stata file is of format ${release}, which cannot be imported. Save the data as CSV.`);
}

function plainHeader(file: Cursor): Header {
  const release = file.unsigned(1);
  checkRelease(release, [113, 114, 115]);
  file.little = file.unsigned(1) === 2;
  const count = file.seek(4).unsigned(2);
  const rows = file.unsigned(4);
  checkSize(rows, count);
  file.skip(81 + 18);
  const storages = Array.from({ length: count }, () => file.unsigned(1)).map((code) => NUMERIC[code - 251] ?? code);
  const names = file.texts(count, 33);
  file.skip(2 * (count + 1));
  const formats = file.texts(count, release === 113 ? 12 : 49);
  const labelSets = file.texts(count, 33);
  file.skip(81 * count);
  for (let type = 1; type !== 0; ) {
    type = file.unsigned(1);
    file.skip(file.unsigned(4));
  }
  return { release, rows, nameWidth: 33, tagged: false, variables: variablesOf(storages, names, formats, labelSets) };
}

function taggedHeader(file: Cursor): Header {
  const release = Number(file.expect('<stata_dta><header><release>').texts(1, 3)[0]);
  checkRelease(release, [117, 118, 119]);
  const old = release === 117;
  file.little = file.expect('</release><byteorder>').texts(1, 3)[0] === 'LSF';
  const count = file.expect('</byteorder><K>').unsigned(release === 119 ? 4 : 2);
  const rows = file.expect('</K><N>').unsigned(old ? 4 : 8);
  checkSize(rows, count);
  file.skip(file.expect('</N><label>').unsigned(old ? 1 : 2));
  file.skip(file.expect('</label><timestamp>').unsigned(1));
  file.expect('</timestamp></header><map>');
  const map = Array.from({ length: 14 }, () => file.unsigned(8));
  const nameWidth = old ? 33 : 129;
  file.seek(map[2]).expect('<variable_types>');
  const storages = Array.from({ length: count }, () => file.unsigned(2)).map((code) =>
    code === 32768 ? 'strL' : (NUMERIC[65530 - code] ?? code),
  );
  const names = file.seek(map[3]).expect('<varnames>').texts(count, nameWidth);
  const formats = file
    .seek(map[5])
    .expect('<formats>')
    .texts(count, old ? 49 : 57);
  const labelSets = file.seek(map[6]).expect('<value_label_names>').texts(count, nameWidth);
  file.seek(map[9]).expect('<data>');
  const variables = variablesOf(storages, names, formats, labelSets);
  return { release, rows, nameWidth, tagged: true, variables, stringsAt: map[10], labelsAt: map[11] };
}

/** By "variable row". Only their start can matter, as a name or a date. */
function longStrings(file: Cursor, { stringsAt, release }: Header): Map<string, string> {
  const strings = new Map<string, string>();
  if (stringsAt === undefined) return strings;
  file.seek(stringsAt).expect('<strls>');
  while (file.takes('GSO')) {
    const key = `${file.unsigned(4)} ${file.unsigned(release === 117 ? 4 : 8)}`;
    file.skip(1);
    const length = file.unsigned(4);
    strings.set(key, file.textAt(file.skip(length), Math.min(length, 200)));
  }
  return strings;
}

/** The texts that whole numbers stand for, as after `encode ticker`, by the name of their set. */
function valueLabels(file: Cursor, { tagged, nameWidth }: Header): Map<string, Map<number, string>> {
  const sets = new Map<string, Map<number, string>>();
  if (tagged) file.expect('<value_labels>');
  while (tagged ? file.takes('<lbl>') : file.at + 4 < file.bytes.length) {
    file.skip(4);
    const [name] = file.texts(1, nameWidth);
    file.skip(3);
    const [count, length] = [file.unsigned(4), file.unsigned(4)];
    const [offsets, values, texts] = [file.skip(4 * count), file.skip(4 * count), file.skip(length)];
    const labels = new Map<number, string>();
    for (let at = 0; at < count; at++) {
      labels.set(
        file.view.getInt32(values + 4 * at, file.little),
        file.textAt(texts + file.unsignedAt(offsets + 4 * at, 4), 200),
      );
    }
    sets.set(name, labels);
    if (tagged) file.expect('</lbl>');
  }
  return sets;
}

/** The top of each type's range stands for missing values. */
function numberAt({ view, little }: Cursor, at: number, storage: Storage): number {
  const below = (value: number, missing: number): number =>
    Math.abs(value) < Infinity && value < missing ? value : Number.NaN;
  if (storage === 'byte') return below(view.getInt8(at), 101);
  if (storage === 'int') return below(view.getInt16(at, little), 32_741);
  if (storage === 'long') return below(view.getInt32(at, little), 2_147_483_621);
  if (storage === 'float') return below(view.getFloat32(at, little), 2 ** 127);
  return below(view.getFloat64(at, little), 2 ** 1023);
}

function clockOf(
  { name, format }: Variable,
  first: number,
  decisions: Decisions,
): ((count: number) => number) | undefined {
  const letter = /^%-?(?:t([a-zC])|(d))/.exec(format)?.slice(1).join('').toLowerCase();
  if (letter === 'b') {
    throw new InputError(
      `${quoted(name)} counts the days of a Stata business calendar, which the file does not hold. Convert it with dofb().`,
    );
  }
  if (letter) return CLOCKS[letter];
  const countsDays = meaningOf(name).role === 'date' && Number.isInteger(first) && first > 3000 && first < 30_000;
  if (!countsDays || /q/i.test(name) || decisions.options.dateFormat) return undefined;
  decisions.note('assumed-dates', `${quoted(name)} has no date format, and was read as Stata's days from 1960.`);
  return CLOCKS.d;
}

function decode(file: Cursor, decisions: Decisions): Grid {
  const header = file.bytes[0] === 0x3c ? taggedHeader(file) : plainHeader(file);
  const { variables, rows, release } = header;
  const widths = variables.map(({ storage }) => (typeof storage === 'number' ? storage : WIDTHS[storage]));
  if (widths.length === 0 || widths.includes(0)) throw new RangeError('No width');
  const rowWidth = widths.reduce((sum, width) => sum + width, 0);
  let next = file.skip(rows * rowWidth);
  const labelSets = valueLabels(file.seek(header.labelsAt ?? file.at), header);
  const strings = longStrings(file, header);
  const columns = variables.map((variable, index): TypedColumn => {
    const { name: heading, storage } = variable;
    const start = next;
    next += widths[index];
    const place = (row: number): number => start + row * rowWidth;
    if (typeof storage === 'number') return { heading, cell: (row) => file.textAt(place(row), storage) };
    if (storage === 'strL') {
      const split = release === 117 ? 4 : release - 116;
      const key = (at: number): string => `${file.unsignedAt(at, split)} ${file.unsignedAt(at + split, 8 - split)}`;
      return { heading, cell: (row) => strings.get(key(place(row))) ?? '' };
    }
    const clock = clockOf(variable, rows > 0 ? numberAt(file, start, storage) : Number.NaN, decisions);
    const labels = labelSets.get(variable.labelSet);
    const cell = (row: number): Cell => {
      const value = numberAt(file, place(row), storage);
      if (Number.isNaN(value)) return '';
      if (clock) return timeCell(clock(value));
      return labels?.get(value) ?? (storage === 'float' ? fromSingle(value) : value);
    };
    return { heading, cell };
  });
  return columnGrid(columns, rows);
}

export function readStata(bytes: Uint8Array, decisions: Decisions): Grid {
  try {
    return decode(new Cursor(bytes), decisions);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('The Stata file is damaged or cut short. Save or download it again.');
  }
}
