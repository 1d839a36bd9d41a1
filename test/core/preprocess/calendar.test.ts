import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../core/numeric/random.ts';
import { DAY, periodsPerYear, typicalGap, weekdayOf, weekOf } from '../../../core/preprocess/calendar.ts';
import { weekdays } from '../../support/series.ts';

const every = (count, dateOf) => Float64Array.from({ length: count }, (_, t) => dateOf(t));

test.each([
  ['undated', null, 252],
  ['weekdays', weekdays(300), 252],
  ['six days a week', every(301, (t) => (4 + t + Math.floor(t / 6)) * DAY), 313],
  ['weekdays but for holidays', weekdays(3000).filter((_, t) => t % 15 > 0), 252],
  ['a short sample with a long holiday', weekdays(130).filter((_, t) => t < 50 || t >= 60), 252],
  ['weekdays with a year missing', weekdays(900).filter((_, t) => t < 300 || t >= 560), 252],
  ['two weekdays in three', weekdays(3000).filter((_, t) => t % 3 > 0), 174],
  ['one weekday in three', weekdays(3000).filter((_, t) => t % 3 === 0), 87],
  ['three weeks in four', every(600, (t) => 7 * (t + Math.floor(t / 3)) * DAY), 39],
  ['every day', every(300, (t) => t * DAY), 365],
  ['weekly', every(60, (t) => 7 * t * DAY), 52],
  ['month ends', every(60, (t) => Date.UTC(1926, t + 1, 0)), 12],
  ['quarters', every(60, (t) => Date.UTC(1950, 3 * t, 1)), 4],
  ['years', every(60, (t) => Date.UTC(1900 + t, 0, 1)), 1],
  ['seven bars a day', every(700, (t) => weekdays(100)[Math.floor(t / 7)] + ((9 + (t % 7)) * DAY) / 24), 7 * 252],
])('periods a year: %s', (_, dates, expected) => {
  expect(periodsPerYear(dates)).toBe(expected);
});

test('weekdays agree with the calendar, before 1970 too, and a week starts on Monday', () => {
  const property = fc.property(fc.integer({ min: -3e12, max: 3e12 }), (time) => {
    expect(weekdayOf(time)).toBe((new Date(time).getUTCDay() + 6) % 7);
    expect(weekOf(time) - weekOf(time - DAY)).toBe(weekdayOf(time) === 0 ? 1 : 0);
  });
  fc.assert(property, { seed: 1 });
});

test('the typical gap is the median gap, whether or not most rows share it', () => {
  const random = createRandom(1);
  for (let round = 0; round < 300; round++) {
    const gaps = Array.from({ length: 1 + random.integer(9) }, () => 1 + random.integer(1 + (round % 3)));
    const dates = Float64Array.from([0, ...gaps], (_, row) => gaps.slice(0, row).reduce((a, b) => a + b, 0));
    expect(typicalGap(dates)).toBe(gaps.toSorted()[gaps.length >> 1]);
  }
});

test('weekdays count from Monday, before 1970 too', () => {
  for (const date of [
    Date.UTC(1926, 6, 1, 13),
    Date.UTC(1969, 11, 28),
    Date.UTC(1969, 11, 31, 23),
    Date.UTC(2024, 1, 29),
  ])
    expect(weekdayOf(date)).toBe((new Date(date).getUTCDay() + 6) % 7);
});
