import { expect, test } from 'vitest';
import { exportReport } from '../../export/index.ts';
import { INTEGER } from '../../present/format.ts';
import { readLines, zipEntries } from './read-back.ts';

const table = (length) => ({
  kind: 'table',
  id: 'rows',
  title: 'Rows',
  columns: [{ title: 'Name' }, { title: 'Value', format: INTEGER }],
  rows: Array.from({ length }, (_, row) => ({ cells: ['row', row] })),
});
const reportOf = (lengths) => ({
  title: 'Pages',
  sections: lengths.map((length, index) => ({ id: `${index}`, title: `Part${index}x`, blocks: [table(length)] })),
});
// Short and long tables, whose headings fall all over the page.
const long = reportOf([30, 50, 3, 48, 61, 12, 55, 46, 20, 58, 52, 49]);
const written = async (report, format) => (await exportReport(report, format)).bytes;
const text = async (report, format) => new TextDecoder().decode(await written(report, format));

test('a PDF’s contents give each heading’s page, where its table starts too', async () => {
  const lines = await readLines('pdf', await written(long, 'pdf'));
  const listed = new Map([...lines.join('\n').matchAll(/(Part\d+x) (\d+)/g)].map(([, title, page]) => [title, +page]));
  expect(listed.size).toBe(long.sections.length);
  for (const [title, page] of listed) {
    const after = lines.slice(lines.indexOf(title));
    // A page ends with its number, alone on a line.
    const foot = after.findIndex((line) => /^\d+$/.test(line));
    expect([title, +after[foot], after.slice(0, foot).includes('row 0')]).toEqual([title, page, true]);
  }
});

test('Word’s contents lead to the headings', async () => {
  const entry = zipEntries(await written(long, 'docx')).find(({ name }) => name === 'document.xml');
  const xml = Buffer.from(entry.content).toString();
  const all = (pattern) => [...xml.matchAll(pattern)].map(([, name]) => name);
  expect(all(/PAGEREF (\w+)/g)).toHaveLength(long.sections.length);
  expect(all(/PAGEREF (\w+)/g)).toEqual(all(/bookmarkStart[^>]* w:name="(\w+)"/g));
  expect(new Set(all(/bookmarkStart[^>]* w:id="(\d+)"/g)).size).toBe(long.sections.length);
});

test('LaTeX lists each heading, and makes room for it above its table', async () => {
  const headings = (await text(long, 'tex')).match(/\\needlines\{\d+\}\\section\*\{(\w+)\}\\addcontentsline.*\{\1\}/g);
  expect(headings).toHaveLength(long.sections.length);
});

test.each(['tex', 'md'])('a short report has no contents in %s', async (format) => {
  expect(await text(long, format)).toContain('Contents');
  expect(await text(reportOf([5, 5, 5, 5, 5]), format)).not.toContain('Contents');
});
