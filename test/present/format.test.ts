import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tableToHtml, tableToTsv } from '../../present/copy.ts';
import {
  fixed,
  formatCell,
  formatDate,
  formatNumber,
  INTEGER,
  P_VALUE,
  percent,
  printable,
  significant,
  splitAtPoint,
  starsFor,
} from '../../present/format.ts';
import { splitColumns } from '../../present/layout.ts';

describe('numbers', () => {
  it.each([
    [-4711.204, fixed(2), '−4711.20', '-4711.20'],
    [-0.0004, fixed(3), '0.000', '0.000'],
    [0.099996, significant(4), '0.1000', '0.1000'],
    [-1.2345e-6, significant(3), '−1.23×10⁻⁶', '-1.23e-6'],
    [3.2e12, significant(2), '3.2×10¹²', '3.2e+12'],
    [0.0525, percent(1), '5.3%', '5.3%'],
    [2528, INTEGER, '2528', '2528'],
    [0.00099, P_VALUE, '<0.001', '<0.001'],
    [Number.NaN, fixed(2), '–', '–'],
    [Number.POSITIVE_INFINITY, significant(3), '–', '–'],
  ])('writes %d', (value, format, typeset, plain) => {
    expect([formatNumber(value, format), formatNumber(value, format, 'plain')]).toEqual([typeset, plain]);
  });

  it('keeps the digits that it promises, at any scale', () => {
    const values = fc.double({ min: -1e100, max: 1e100, noNaN: true }).filter((value) => Math.abs(value) > 1e-100);
    const keepsDigits = (value) =>
      Math.abs(Number(formatNumber(value, significant(4), 'plain')) / value - 1) <= 5.001e-4;
    fc.assert(fc.property(values, keepsDigits), { seed: 1, numRuns: 500 });
  });

  it('gives stars strictly below each level', () => {
    expect([0.1, 0.099, 0.05, 0.049, 0.01, 0.009, null].map(starsFor)).toEqual([0, 1, 1, 2, 2, 3, 0]);
  });

  it('never shows an error as zero', () => {
    expect(formatCell({ value: 0.5, error: 0.00002, format: fixed(3) }).error).toBe('(2.0×10⁻⁵)');
  });

  it('splits a number where its decimal point is, or would be', () => {
    expect(['(−0.12)', '27', '5%', '[<0.001]'].map(splitAtPoint)).toEqual([
      ['(−0', '.12)'],
      ['27', ''],
      ['5', '%'],
      ['[<0', '.001]'],
    ]);
  });
});

it('writes dates in UTC, with a clock time only where there is one', () => {
  const times = [Date.UTC(1926, 0, 2), Date.UTC(2020, 5, 1, 9, 30), Date.UTC(2020, 5, 1, 0, 0, 7)];
  expect(times.map(formatDate)).toEqual(['1926-01-02', '2020-06-01 09:30', '2020-06-01 00:00:07']);
});

it('takes out control characters and leaves other scripts', () => {
  expect(printable('a\r\nb\x1b[2J\u202e贵州😀')).toBe('a b\ufffd[2J\ufffd贵州😀');
});

describe('copying a table', () => {
  const table = {
    kind: 'table',
    id: 't',
    title: 'T',
    columns: [{ title: 'Name' }, { title: 'Beta', format: fixed(2) }],
    rows: [{ cells: ['=1+1', { value: -0.123456789, error: 0.02, stars: 3 }] }, { cells: ['<b>"A"\tB</b>', null] }],
  };

  it('gives a spreadsheet whole numbers, errors in their own column, and no formula', () => {
    expect(tableToTsv(table).split('\n')).toEqual([
      'Name\tBeta\tBeta s.e.\tBeta stars',
      "'=1+1\t-0.123456789\t0.02\t***",
      '"<b>""A"" B</b>"\t\t\t',
    ]);
  });

  it('marks names and bracketed errors as text in HTML', () => {
    const html = tableToHtml(table);
    expect(html).toContain(`:'\\@'">=1+1</td><td align="right">-0.12</td>`);
    expect(html).toContain(`:'\\@'">(0.02)</td>`);
    expect(html).not.toContain('<b>');
  });
});

it('splits a wide table into parts that fit, and loses no cell', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 2, maxLength: 40 }),
    fc.integer({ min: 1, max: 5 }),
    (widths, span) => {
      const columns = widths.map((_, index) => ({
        title: `c${index}`,
        group: index ? `g${Math.floor(index / span)}` : undefined,
      }));
      const parts = splitColumns(
        { kind: 'table', id: 't', title: 'T', columns, rows: [{ cells: widths.map((_, index) => index) }] },
        widths,
        60,
      );
      const kept = parts.map(({ rows }) => rows[0].cells);
      expect([0, ...kept.flatMap((cells) => cells.slice(1))]).toEqual(widths.map((_, index) => index));
      for (const cells of kept) {
        expect(cells[0]).toBe(0);
        expect(cells.reduce((sum, index) => sum + widths[index], 0)).toBeLessThanOrEqual(60);
      }
    },
  );
  fc.assert(property, { seed: 2 });
});
