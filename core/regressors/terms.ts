import { InputError } from '../errors.ts';

/** How a regressor is written: `volume@2`, `garman-klass`, `monday`, `step:2008-09-15`. */

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
export const MONTHS = [
  ...['january', 'february', 'march', 'april', 'may', 'june'],
  ...['july', 'august', 'september', 'october', 'november', 'december'],
];
export const RANGE_MEASURES = ['parkinson', 'garman-klass'] as const;
export type RangeMeasure = (typeof RANGE_MEASURES)[number];

const MOST_LAG = 66;
const MOST_TERMS = 20;

/** A measure estimates its row's variance. `source` is the key in a sample's `regressors`. */
export interface DataTerm {
  text: string;
  kind: 'column' | 'measure';
  source: string;
  /** Where it is written. */
  lag?: number;
}

/** `value` is the weekday or month, counted from 0, or the date. */
export interface CalendarTerm {
  text: string;
  kind: 'weekday' | 'month' | 'step' | 'pulse';
  value: number;
}

export type Term = DataTerm | CalendarTerm;

export const readsData = (term: Term): term is DataTerm => 'source' in term;
export const isRange = (name: string): name is RangeMeasure => RANGE_MEASURES.some((range) => range === name);

function calendarTerm(body: string): CalendarTerm | undefined {
  const text = body.toLowerCase();
  if (WEEKDAYS.includes(text)) return { text, kind: 'weekday', value: WEEKDAYS.indexOf(text) };
  if (MONTHS.includes(text)) return { text, kind: 'month', value: MONTHS.indexOf(text) };
  const [, kind, day] = /^(step|pulse):\s*(.*)$/.exec(text) ?? [];
  if (kind !== 'step' && kind !== 'pulse') return undefined;
  const value = Date.parse(day);
  if (Number.isNaN(value) || new Date(value).toISOString().slice(0, 10) !== day)
    throw new InputError(`"${body}" needs a date as YYYY-MM-DD, such as ${kind}:2008-09-15.`);
  return { text: `${kind}:${day}`, kind, value };
}

export function readTerm(written: string): Term {
  const [, body, suffix] = /^(.*?)\s*(?:@\s*([-+.\d]*))?$/s.exec(written.trim()) ?? [];
  const calendar = calendarTerm(body);
  if (calendar && suffix !== undefined)
    throw new InputError(`${calendar.text} follows the calendar, so it takes no lag.`);
  if (calendar) return calendar;
  if (suffix !== undefined && !(/^\d+$/.test(suffix) && Number(suffix) <= MOST_LAG))
    throw new InputError(`The lag in "${written}" must be a whole number from 0 to ${MOST_LAG}.`);
  const realised = /^reali[sz]ed:\s*(.*)$/is.exec(body)?.[1];
  const range = isRange(body.toLowerCase()) ? body.toLowerCase() : undefined;
  const source = realised ?? range ?? body;
  if (source === '') throw new InputError(`The regressor "${written}" names no column.`);
  const kind = realised !== undefined || range ? 'measure' : 'column';
  const lag = suffix === undefined || (kind === 'measure' && Number(suffix) === 1) ? undefined : Number(suffix);
  const text = `${realised === undefined ? '' : 'realised:'}${source}${lag === undefined ? '' : `@${lag}`}`;
  return { text, kind, source, lag };
}

/** One equation's terms in their canonical spelling. */
export function checkTerms(written: string[]): string[] {
  if (written.length > MOST_TERMS) throw new InputError(`An equation takes at most ${MOST_TERMS} regressors.`);
  const texts = written.map((term) => readTerm(term).text);
  const repeated = texts.find((text, index) => texts.indexOf(text) < index);
  if (repeated) throw new InputError(`The regressor ${repeated} is given twice in one equation.`);
  return texts;
}

export interface WithTerms {
  meanX?: string[];
  varianceX?: string[];
}

/** A term in its equation, with the names of its coefficient and of its column in the formulas. */
export type PlacedTerm = Term & { equation: 'mean' | 'variance'; coefficient: string; column: string };

const NONE: PlacedTerm[] = [];

/** The mean's first. */
export function termsOf({ meanX, varianceX }: WithTerms): PlacedTerm[] {
  if (!meanX && !varianceX) return NONE;
  const placed = (equation: PlacedTerm['equation'], texts: string[] = []): PlacedTerm[] =>
    texts.map((text, index) => ({
      ...readTerm(text),
      equation,
      coefficient: `${equation}X${index + 1}`,
      column: `${equation}Regressor${index + 1}`,
    }));
  return [...placed('mean', meanX), ...placed('variance', varianceX)];
}

export const isVarianceMeasure = ({ kind, equation }: PlacedTerm): boolean =>
  kind === 'measure' && equation === 'variance';

/** The columns that these specifications read, each once. */
export function sourcesOf(specs: WithTerms[]): string[] {
  return [...new Set(specs.flatMap(termsOf).flatMap((term) => (readsData(term) ? term.source : [])))];
}
