import { type DatedAsset, type PeriodOf, replay, worstPeriods } from '../../core/correlation/replay.ts';
import { InputError } from '../../core/errors.ts';
import { DAY, dayText, monthOf, typicalGap, weekdayOf, weekOf } from '../../core/preprocess/calendar.ts';
import { fixed } from '../../present/format.ts';
import type { Block, Cell, Table } from '../../present/report.ts';
import { capitalised } from '../../present/terms.ts';
import { shownUnit } from '../../present/units.ts';
import type { Book } from './analysis.ts';
import type { Answer, Replay } from './api.ts';
import { someOf } from './notes.ts';
import { shown } from './result.ts';
import { lossFormat, lossText, prose, weightColumn } from './tables/words.ts';

const WORST_LISTED = 5;

interface Period {
  period: Replay['period'];
  of: PeriodOf;
  nameOf(date: number): string;
}

const PERIODS: Period[] = [
  { period: 'day', of: (date) => Math.floor(date / DAY), nameOf: dayText },
  { period: 'week', of: weekOf, nameOf: (date) => `the week of ${dayText(date - weekdayOf(date) * DAY)}` },
  { period: 'month', of: monthOf, nameOf: (date) => dayText(date).slice(0, 7) },
];

/** The periods that the returns are fine enough to tell. */
function periodsOf(dates: Float64Array): Period[] {
  const days = typicalGap(dates) / DAY;
  if (days < 4) return PERIODS.slice(0, 2);
  return days < 10 ? [PERIODS[1]] : [PERIODS[2]];
}

function datedAssets({ members }: Book): DatedAsset[] {
  return members.map(({ name, weight, scale, sample: { returns, dates } }) => {
    if (!dates) throw new InputError('Replaying a day needs dates, and these series have none.');
    return { name, weight, scale, returns, dates };
  });
}

export function worstDay(book: Book): string {
  const assets = datedAssets(book);
  return dayText(worstPeriods(assets, periodsOf(assets[0].dates)[0].of, 1)[0].date);
}

function positionTable(book: Book, replays: Replay[]): Table {
  const { members, unit } = book;
  const why = 'The series has no return in that period.';
  const cellsOf = (i: number): Cell[] =>
    replays.flatMap(({ gains }): Cell[] => {
      const gain = gains[i];
      if (gain === null) return [{ value: null, why }, null];
      return [members[i].weight === 0 ? null : shown({ unit, base: 1 }, gain / members[i].weight), shown(book, gain)];
    });
  const order = [...members.keys()].sort((i, j) => (replays[0].gains[i] ?? 0) - (replays[0].gains[j] ?? 0));
  return {
    kind: 'table',
    id: 'replay',
    title: 'Gain of each holding',
    columns: [
      { title: 'Holding' },
      weightColumn(book),
      ...replays.flatMap(({ name }) => [
        { title: `Price, ${shownUnit(book)}`, group: capitalised(name), format: lossFormat(book) },
        {
          title: `Gain, ${shownUnit(book)}`,
          group: capitalised(name),
          format: unit === 'points' ? lossFormat(book) : fixed(2),
        },
      ]),
    ],
    rows: [
      ...order.map((i) => ({ cells: [members[i].name, members[i].weight, ...cellsOf(i)] })),
      { ruled: true, cells: ['All', null, ...replays.flatMap(({ gain }) => [null, shown(book, gain)])] },
    ],
    notes: ['Prices change as they did then, and each gain is a part of the whole holdings’ gain. A loss is negative.'],
  };
}

function worstTable(book: Book, assets: DatedAsset[], periods: Period[]): Table {
  const lists = periods.map(({ of }) => worstPeriods(assets, of, WORST_LISTED));
  return {
    kind: 'table',
    id: 'worst-periods',
    title: 'The worst for today’s holdings',
    columns: periods.flatMap(({ period }) => [
      { title: period === 'week' ? 'Week of' : capitalised(period) },
      { title: `Gain, ${shownUnit(book)}`, format: lossFormat(book) },
    ]),
    rows: lists[0].map((_, rank) => ({
      cells: lists.flatMap((list, i): Cell[] =>
        list[rank]
          ? [periods[i].nameOf(list[rank].date).replace('the week of ', ''), shown(book, list[rank].gain)]
          : [null, null],
      ),
    })),
  };
}

/** What today's holdings would gain if a day, and the week that holds it, came again. */
export function replayAnswer(book: Book, day: string): Answer {
  const assets = datedAssets(book);
  const date = Date.parse(day === 'worst' ? worstDay(book) : day);
  const periods = periodsOf(assets[0].dates);
  const replays = periods.flatMap(({ period, of, nameOf }): Replay[] => {
    const gains = replay(assets, of, date);
    const gain = gains.reduce<number>((sum, part) => sum + (part ?? 0), 0);
    return gains.some((part) => part !== null) ? [{ period, name: nameOf(date), gain, gains }] : [];
  });
  if (replays.length === 0) {
    const [first, last] = [
      Math.min(...assets.map(({ dates }) => dates[0])),
      Math.max(...assets.map(({ dates }) => dates[dates.length - 1])),
    ];
    throw new InputError(
      `No holding has a return on or around ${day}. Their returns run from ${dayText(first)} to ${dayText(last)}.`,
    );
  }
  const outcomes = replays.map(
    ({ name, gain }) =>
      `If ${name} came again, the holdings would ${gain < 0 ? 'lose' : 'gain'} ${lossText(book, Math.abs(gain))}.`,
  );
  const gaps = replays.flatMap(({ period, name, gains }): Block[] => {
    const lacking = assets.filter(({ weight }, i) => weight !== 0 && gains[i] === null).map((asset) => asset.name);
    const text = `For ${name}, there is no return of ${someOf(lacking)}, which ${lacking.length > 1 ? 'are' : 'is'} counted as unchanged.`;
    return lacking.length > 0 ? [prose(`replay-gaps-${period}`, text, 'warn')] : [];
  });
  const blocks = [
    prose('replay-summary', outcomes.join(' ')),
    ...gaps,
    positionTable(book, replays),
    worstTable(book, assets, periods),
  ];
  return { fields: { replay: replays }, section: { id: 'risk-replay', title: 'Replay', blocks } };
}
