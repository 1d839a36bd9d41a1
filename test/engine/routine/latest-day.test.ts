import { expect, test } from 'vitest';
import { latestDay } from '../../../engine/routine/calendar.ts';

test.each([
  [['2001-01-02', '2001-01-02', '2001-01-09'], '2001-01-09'],
  [['2001-01-02', '2001-01-03', '2020-04-17'], '2001-01-03'],
  [['2001-01-02', '2020-04-17'], '2020-04-17'],
  [[], undefined],
])('series that end on %j are late against %s', (lasts, latest) => {
  expect(latestDay(lasts.map((last) => ({ first: '2000-01-03', last, count: 5000 })))).toBe(latest);
});
