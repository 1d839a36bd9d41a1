import { expect, it } from 'vitest';
import { renderBlocks } from '../../cli/terminal.ts';
import { fixed } from '../../present/format.ts';

const table = {
  kind: 'table',
  id: 't',
  title: 'Title',
  columns: [{ title: 'Name' }, { title: 'A', format: fixed(2) }, { title: 'B', format: fixed(1) }],
  rows: [
    { cells: ['贵州茅台', { value: -12.5, error: 0.25, stars: 2 }, 1] },
    { cells: ['x\x1b[2J', 3, { value: null, why: 'No B: it is fixed.' }] },
  ],
};

it('aligns decimal points by display width, and disarms escapes', () => {
  expect(renderBlocks([table], { colour: false, width: 80 }).split('\n')).toEqual([
    'Title',
    'Name             A    B',
    '───────────────────────',
    '贵州茅台  -12.50**  1.0',
    '           (0.25)',
    'x\ufffd[2J       3.00    –',
    '───────────────────────',
    'A dash is a number that does not exist. No B: it is fixed.',
  ]);
});

it('splits a table that is wider than the terminal', () => {
  const text = renderBlocks([table], { colour: false, width: 20 });
  expect(text).toContain('Title (continued)');
  expect(text.match(/贵州茅台/g)).toHaveLength(2);
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(20);
});
