import { beforeAll, describe, expect, it } from 'vitest';
import { faceFor, serif } from '../../export/fonts.ts';
import { EXPORT_FORMATS } from '../../export/formats.ts';
import { mathRuns } from '../../export/math-runs.ts';
import { measureTimes, PAGE, pagedTables } from '../../export/paged-table.ts';
import { texText } from '../../export/tex-text.ts';
import { fixed } from '../../present/format.ts';
import { analyse, engine, simulatedSeries } from '../support/analyses.ts';
import { readLines, readWorkbook, VALUE_READERS, zipEntries } from './read-back.ts';

const NAMES = ['=1+1', '<b>AT&T_50%</b>', '贵州茅台'];
const PRINTED = EXPORT_FORMATS.filter((format) => format !== 'csv');
const hasChineseFont = faceFor(NAMES[2], serif()) !== serif();

let analyses;
const files = {};
const text = (format) => new TextDecoder().decode(files[format]);
const byBic = ({ fits }) => fits.toSorted((a, b) => a.bic - b.bic);
const exportTable = (table, format) =>
  engine.call('report.export', {
    content: { report: { title: table.title, sections: [{ id: 's', title: table.title, blocks: [table] }] } },
    format,
  });

beforeAll(async () => {
  analyses = await analyse(simulatedSeries(NAMES), ['garch', 'ngarch'], ['normal', 't']);
  const request = { sources: analyses.map((analysis) => ({ analysis })), errors: 'opg' };
  for (const format of EXPORT_FORMATS)
    files[format] = (await engine.call('report.export', { content: { request }, format })).bytes;
});
describe.each(PRINTED)('%s', (format) => {
  it('prints the engine’s scores, estimates and errors', async () => {
    const lines = (await readLines(format, files[format])).map((line) =>
      line.replaceAll('−', '-').replaceAll('*', '').replaceAll('-0.000 ', '0.000 '),
    );
    const hasLine = (parts) =>
      expect(
        lines.find((line) => line.includes(parts.join(' '))),
        parts.join(' '),
      ).toBeDefined();
    for (const fits of analyses.map(byBic)) {
      fits.forEach((fit, index) => {
        hasLine([
          fit.label,
          index + 1,
          fit.k,
          ...[fit.logLik, fit.aic, fit.bic, fit.hq, fit.bic - fits[0].bic].map((value) => value.toFixed(2)),
        ]);
        hasLine([fit.label, fit.persistence.toFixed(4), ...(fit.halfLife > fit.n ? [] : [fit.halfLife.toFixed(1)])]);
        hasLine([
          fit.label,
          fit.n,
          ...Object.values(fit.moments).map((value) => value.toFixed(3).replace('-0.000', '0.000')),
        ]);
      });
      for (const name of ['mu', 'alpha1', 'beta1']) {
        hasLine(fits.map(({ params }) => params[name].toFixed(4)));
        hasLine(fits.map(({ se }) => `(${se.opg[name]?.toFixed(4) ?? '–'})`));
      }
    }
  });

  it('keeps awkward names as they were written', async () => {
    const lines = await readLines(format, files[format]);
    const names = format === 'pdf' && !hasChineseFont ? NAMES.slice(0, 2) : NAMES;
    for (const name of names) {
      expect(
        lines.some((line) => line.startsWith(`${name} 600 `)),
        `${name} in a cell`,
      ).toBe(true);
      expect(
        lines.some((line) => line.includes(`Models ranked by BIC: ${name}`)),
        `${name} in a caption`,
      ).toBe(true);
    }
  });
});

it.each(['csv', 'xlsx'])('%s holds every number at full precision', (format) => {
  const rows = VALUE_READERS[format](files[format]);
  const numbers = new Set(rows.flat());
  for (const fit of analyses.flatMap(({ fits }) => fits)) {
    expect(rows.some((row) => row[0] === fit.label && row[3] === fit.logLik && row[5] === fit.bic)).toBe(true);
    const values = [fit.aic, fit.hq, fit.persistence, ...[fit.params, fit.se.opg, fit.moments].flatMap(Object.values)];
    expect(values.filter((value) => value !== null && !numbers.has(value))).toEqual([]);
  }
});

it('gives a spreadsheet no formula', () => {
  const firstCells = VALUE_READERS.csv(files.csv).map((row) => row[0]);
  expect(firstCells).toEqual(expect.arrayContaining(["'=1+1", NAMES[1], NAMES[2]]));
  expect(
    VALUE_READERS.csv(files.csv)
      .flat()
      .filter((cell) => typeof cell === 'string' && /^[=+\-@]/.test(cell)),
  ).toEqual([]);
  const { SheetNames, Sheets } = readWorkbook(files.xlsx);
  expect(SheetNames).toEqual(['Across securities', '=1+1', '<b>AT&T_50%< b>', '贵州茅台', 'Methods']);
  expect(
    Object.values(Sheets)
      .flatMap(Object.values)
      .filter((cell) => cell.f),
  ).toEqual([]);
});

it('puts the figures in HTML and Word, and HTML loads nothing', () => {
  const figures = text('html').match(/<b>Figure \d+\./g).length;
  expect(figures).toBe(2 + 2 * NAMES.length);
  expect(text('html').match(/<svg role="img"/g)).toHaveLength(figures);
  expect(zipEntries(files.docx).filter(({ name }) => name.endsWith('.png'))).toHaveLength(figures);
  expect(text('html')).not.toMatch(/<script|<link|<b>AT|\ssrc=|href="(?!#)|url\((?!#)|@import/);
});

it('sets Greek letters, minus signs and the figures’ labels in the PDF', async () => {
  const page = (await readLines('pdf', files.pdf)).join('\n');
  for (const expected of ['ΔBIC', 'ω', 'β', `−${(-analyses[0].fits[0].logLik).toFixed(2)}`, 'Absolute return'])
    expect(page).toContain(expected);
  expect(page).not.toMatch(hasChineseFont ? /[\0\ufffd]/ : /\ufffd/);
});

it('gives pdfLaTeX booktabs and no character that it cannot set', () => {
  const [preamble, body] = text('tex').split('\\begin{document}');
  expect(body).toMatch(/\\toprule.*\\midrule.*\\bottomrule/s);
  for (const letter of body.match(/\P{ASCII}/gu))
    expect(preamble).toContain(`{${letter.codePointAt(0).toString(16).toUpperCase()}}`);
  expect(texText('\\input{x} ~^$# a--b [χ ² ] é')).toBe(
    '\\textbackslash{}input\\{x\\} \\textasciitilde{}\\textasciicircum{}\\$\\# a-{}-b {[}$\\chi$ $^{2}$ {]} é',
  );
});

it('writes one table as a plain CSV file, under a safe name', async () => {
  const table = {
    kind: 'table',
    id: 't',
    title: '../A: b?',
    columns: [{ title: 'Name' }, { title: 'x' }],
    rows: [{ cells: ['a,b', -1e-7] }],
    notes: ['Left out.'],
  };
  const { name, bytes } = await exportTable(table, 'csv');
  expect([name, Buffer.from(bytes).toString()]).toEqual(['a-b.csv', '\ufeffName,x\r\n"a,b",-1e-7\r\n']);
});

describe('a table larger than the page', () => {
  const columns = [
    { title: 'Row' },
    ...Array.from({ length: 14 }, (_, index) => ({ title: `Column ${index}`, format: fixed(2) })),
  ];
  const value = (row, column) => 10_000 + 100 * row + column;
  const rows = Array.from({ length: 70 }, (_, row) => ({
    cells: columns.map((_, column) => (column ? value(row, column) : `row ${row}`)),
  }));
  const table = { kind: 'table', id: 'large', title: 'Large', columns, rows };

  it('is split into parts that fit', () => {
    const parts = pagedTables(table, measureTimes);
    expect(parts.length).toBeGreaterThan(1);
    for (const { width } of parts) expect(width).toBeLessThan(PAGE.textWidth + 0.01);
  });

  it('wraps its names before it is split', () => {
    const named = rows.map(({ cells }) => ({ cells: ['stgarch(1,1) normal arma(1,1) free', ...cells.slice(1, 11)] }));
    const parts = pagedTables({ ...table, columns: columns.slice(0, 11), rows: named }, measureTimes);
    expect(parts.map((part) => [part.columns[0].wraps, part.width < PAGE.textWidth + 0.01])).toEqual([[true, true]]);
  });

  it('shows LaTeX its widest cells before the heading, so that one run aligns them', async () => {
    const source = Buffer.from((await exportTable(table, 'tex')).bytes).toString();
    expect(source).toMatch(/\\begin\{longtable\}.*\nrow 10 & .* \\kill\n\\toprule/);
  });

  it.each(PRINTED)('loses no cell in %s', async (format) => {
    const page = (await readLines(format, (await exportTable(table, format)).bytes)).join(' ');
    expect(
      page
        .match(/\b1\d{4}\.00\b/g)
        .map(Number)
        .sort(),
    ).toEqual(rows.flatMap(({ cells }) => cells.slice(1)));
  });
});

it('sets mathematics on one line without changing its meaning', () => {
  const marked = mathRuns('h_t = -0.1 + \\frac{a+b}{2}\\sqrt{e_{t-1}^{2}+1}').map(
    ({ text, script }) => ({ sub: '_', sup: '^' })[script]?.concat(text) ?? text,
  );
  expect(marked.join('')).toBe('h_t = −0.1 + (a + b)/2√(e^2_t_−_1 + 1)');
});
