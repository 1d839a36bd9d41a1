import { InputError } from '../../core/errors.ts';
import { parseNumber } from '../cells/number-text.ts';
import { type Decisions, OpenQuestion } from '../decisions.ts';
import { median, spread } from '../statistics.ts';
import type { DecimalMark } from '../types.ts';
import { quoted } from '../wording.ts';
import { type Column, cellAt, columnName, type Table } from './columns.ts';
import { type NumberColumn, parseColumns } from './parse-columns.ts';

/** What a column's own cells say of its decimal mark. */
interface Evidence {
  proven: DecimalMark | null;
  /** A cell such as 1.234, which reads both ways. */
  doubtful: string | null;
}

type Finding = [mark: DecimalMark, reason: string];

/** So many cells that read only one way settle it. Any that then do not fit are reported as unreadable. */
const ENOUGH_PROOF = 100;

const CUSTOMARY = 'It is usual in a file of this style.';

const COMMA_LANGUAGE =
  /^(?:datum|fecha|data$|[uú]ltimo|schluss|kurs|zuletzt|cl[oô]ture|cours|dernier|cierre|precio|fech|pre[cç]o|cota|valor|chiusura|prezzo|slot)/i;

/** Reads a table's columns of numbers, each once, under the decimal mark that the file bears out. */
export class NumberReader {
  readonly #table: Table;
  readonly #decisions: Decisions;
  readonly #evidence = new Map<number, Evidence>();
  readonly #columns = new Map<number, NumberColumn>();
  readonly #checked = new Set<number>();
  #marksInFile: DecimalMark[] | undefined;

  constructor(table: Table, decisions: Decisions) {
    this.#table = table;
    this.#decisions = decisions;
  }

  /** Reading many columns together is several times faster than reading them in turn. */
  readAhead(columns: Column[]): void {
    const unread = [...new Set(columns)].filter(({ index }) => !this.#columns.has(index));
    const marks = unread.map((column) => this.#markOf(column)?.[0] ?? this.#likelierMark(column));
    const read = parseColumns(this.#table, unread, marks, this.#decisions.options.missing);
    for (const [at, { index }] of unread.entries()) this.#columns.set(index, read[at]);
  }

  /** For a column that only accompanies the values: doubts are settled the likelier way, and bad cells are missing. */
  read(column: Column): NumberColumn {
    if (!this.#columns.has(column.index)) this.readAhead([column]);
    return this.#columns.get(column.index) as NumberColumn;
  }

  /** For a security's values, where a doubt is a question and many bad cells are a refusal. */
  readStrictly(column: Column): NumberColumn {
    if (this.#checked.has(column.index)) return this.read(column);
    this.#checked.add(column.index);
    const finding = this.#markOf(column);
    const { doubtful } = this.#evidenceOf(column);
    if (!finding) {
      const [point, comma] = [parseNumber(doubtful ?? '', 'point'), parseNumber(doubtful ?? '', 'comma')];
      const message = `${quoted(doubtful ?? '')} under ${quoted(columnName(column))} could be ${point} or ${comma}`;
      throw new OpenQuestion('decimal', `${message}, and nothing else in the file says which.`);
    }
    if (finding[1] !== '' || this.#decisions.options.decimal) this.#decisions.record('decimal', ...finding);
    if (finding[1] === CUSTOMARY && !this.#decisions.notes.some(({ code }) => code === 'assumed-decimal')) {
      const example = `${quoted(doubtful ?? '')} was read as ${parseNumber(doubtful ?? '', finding[0])}`;
      this.#decisions.note('assumed-decimal', `${example}, as is usual in a file of this style. No cell proves it.`);
    }
    const read = this.read(column);
    const garbled = [...read.unreadable].filter((index) => /\d/.test(String(cellAt(this.#table, index, column))));
    if (garbled.length > Math.max(2, 0.01 * read.values.length)) {
      const cell = quoted(cellAt(this.#table, garbled[0], column));
      throw new InputError(
        `Row ${this.#table.rows[garbled[0]] + 1} has ${cell} under ${quoted(columnName(column))}, one of ${garbled.length} cells ` +
          `that are no numbers with a decimal ${finding[0]}. Correct them${this.#remedy(column, garbled, finding[0])}.`,
      );
    }
    return read;
  }

  /** The flag that would read a column with those garbled rows, if there is one. */
  #remedy(column: Column, garbled: number[], mark: DecimalMark): string {
    const other = mark === 'point' ? 'comma' : 'point';
    if (parseColumns(this.#table, [column], [other])[0].unreadable.size <= 2) return `, or use --decimal ${other}`;
    const texts = [...new Set(garbled.map((index) => String(cellAt(this.#table, index, column))))];
    if (texts.length > 3 || texts.some((text) => quoted(text) !== `"${text}"`)) return '';
    return `, or leave them out with ${texts.map((text) => `--missing ${quoted(text)}`).join(' ')}`;
  }

  #evidenceOf(column: Column): Evidence {
    const known = this.#evidence.get(column.index);
    if (known) return known;
    const proofs = { point: 0, comma: 0 };
    let doubtful: string | null = null;
    const weigh = (index: number): void => {
      const cell = cellAt(this.#table, index, column);
      if (typeof cell === 'number' || !/[.,．，]/.test(cell)) return;
      const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
      if (Number.isNaN(point) !== Number.isNaN(comma)) proofs[Number.isNaN(point) ? 'comma' : 'point']++;
      else if (!Number.isNaN(point)) doubtful ??= cell;
    };
    const { length } = this.#table.rows;
    const open = (): boolean => Math.abs(proofs.point - proofs.comma) < ENOUGH_PROOF;
    spread(length, 1.2 * ENOUGH_PROOF).forEach(weigh);
    for (let index = 0; index < length && open(); index++) weigh(index);
    const proven = proofs.point + proofs.comma === 0 ? null : proofs.point >= proofs.comma ? 'point' : 'comma';
    this.#evidence.set(column.index, { proven, doubtful });
    return { proven, doubtful };
  }

  /** Null where the file cannot settle it. The reason is empty where the mark makes no difference. */
  #markOf(column: Column): Finding | null {
    const chosen = this.#decisions.options.decimal;
    if (chosen) return [chosen, ''];
    const { proven, doubtful } = this.#evidenceOf(column);
    if (proven) return [proven, 'Only this reads the numbers.'];
    if (doubtful === null) return ['point', ''];
    const smooth = this.#smootherMark(column);
    if (smooth) return [smooth, 'The other reading would jump a thousandfold.'];
    this.#marksInFile ??= [
      ...new Set(
        this.#table.columns.flatMap((each) => (each.type === 'number' && this.#evidenceOf(each).proven) || []),
      ),
    ];
    if (this.#marksInFile.length === 1) return [this.#marksInFile[0], 'The other columns use it.'];
    return this.#marksInFile.length === 0 ? this.#customaryMark(doubtful) : null;
  }

  /** Beside 998, 1.002 is a thousand and two. Beside 12, 12.125 is not twelve thousand. */
  #smootherMark(column: Column): DecimalMark | null {
    const [point, comma] = parseColumns(this.#table, [column, column], ['point', 'comma']).map(({ values }) => values);
    const leans: number[] = [];
    for (let at = 1; at < point.length; at++) {
      if ((point[at] === comma[at]) === (point[at - 1] === comma[at - 1])) continue;
      const jump = (values: Float64Array): number => Math.abs(Math.log(Math.abs(values[at] / values[at - 1])));
      leans.push(jump(comma) - jump(point));
    }
    const lean = median(leans);
    return Math.abs(lean) > 4 ? (lean > 0 ? 'point' : 'comma') : null;
  }

  /** What the file's separator, dates and language suggest, where they agree. */
  #customaryMark(doubtful: string): Finding | null {
    const { separator, columns } = this.#table;
    const dotted = columns.some(
      (each) => each.type === 'date' && /^\d\d?\.\d\d?\./.test(String(cellAt(this.#table, 0, each))),
    );
    const hints = Number(separator === 'semicolon') + Number(dotted);
    const continental = hints === 2 || columns.some(({ heading }) => COMMA_LANGUAGE.test(heading));
    if (!continental && doubtful.includes('.'))
      return hints > 0 ? null : ['point', 'Nothing suggests a decimal comma.'];
    if (!continental && separator !== 'comma' && separator !== 'semicolon') return null;
    const mark = continental || separator === 'semicolon' ? 'comma' : 'point';
    return [mark, CUSTOMARY];
  }

  /** In a volume or the like, three digits after a mark are a group. */
  #likelierMark(column: Column): DecimalMark {
    return this.#evidenceOf(column).doubtful?.includes('.') === (column.role === 'volume') ? 'comma' : 'point';
  }
}
