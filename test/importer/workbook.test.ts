import { utils, write } from '@e965/xlsx';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../importer/limits.ts';
import { bars, contents, expected, iso, read, readOne, serial } from './fixtures.ts';

const [A, B] = [bars(), bars(60, { seed: 2, start: 40 })];
const sheetOf = (rows) => [['Date', 'Close'], ...rows.map(({ t, c }) => [new Date(t), c])];

/** Written by another library than the one that reads it. */
async function workbook(sheets, { date1904 = false, hidden = '' } = {}) {
  const book = new ExcelJS.Workbook();
  book.properties.date1904 = date1904;
  for (const [name, rows] of Object.entries(sheets)) {
    book.addWorksheet(name, { state: name === hidden ? 'hidden' : 'visible' }).addRows(rows);
  }
  return Buffer.from(await book.xlsx.writeBuffer());
}

describe('a workbook', () => {
  it.each([false, true])('reads date cells with date1904 %s', async (date1904) => {
    expect(contents(await readOne(await workbook({ Data: sheetOf(A) }, { date1904 })))).toEqual(expected(A));
  });

  it.each(['xls', 'xlsb', 'ods', 'xlml'])('reads %s', async (bookType) => {
    const rows = [['Date', 'Close'], ...A.map(({ t, c }) => [{ t: 'n', v: serial(t), z: 'yyyy-mm-dd' }, c])];
    const bytes = write(utils.book_new(utils.aoa_to_sheet(rows), 'Data'), { bookType, type: 'buffer' });
    expect(contents(await readOne(bytes))).toEqual(expected(A));
  });

  it('reads each sheet that holds a series, and no cover or hidden sheet', async () => {
    const cover = [
      ['Updated', new Date(A[0].t)],
      ['Sheets', 2],
    ];
    const bytes = await workbook({ Cover: cover, AA: sheetOf(A), BB: sheetOf(B), Old: sheetOf(A) }, { hidden: 'Old' });
    const { series } = await read(bytes);
    expect(series.map(({ name }) => name)).toEqual(['AA', 'BB']);
    expect(series.map(contents)).toEqual([expected(A), expected(B)]);
    expect((await read(bytes, { sheet: 'bb' })).series).toEqual([series[1]]);
    await expect(read(bytes, { sheet: 'CC' })).rejects.toThrow(/no sheet "CC". The sheets are "Cover", "AA"/);
  });

  it("takes a formula's result, and an error for missing", async () => {
    const cell = (c, at) => (at === 5 ? { error: '#N/A' } : { formula: 'C1*2', result: c });
    const bytes = await workbook({ Data: [['Date', 'Close'], ...A.map(({ t, c }, at) => [new Date(t), cell(c, at)])] });
    expect(contents(await readOne(bytes))).toEqual(expected(A.toSpliced(5, 1)));
  });

  it('parts lines that all landed in the first column', async () => {
    const bytes = await workbook({ Data: [['Date,Close'], ...A.map(({ t, c }) => [`${iso(t)},${c}`])] });
    expect(contents(await readOne(bytes))).toEqual(expected(A));
  });

  it('is refused when it unpacks to more than it declares', async () => {
    const bytes = await workbook({ Data: sheetOf(A) });
    const { unpackedBytes } = LIMITS;
    for (let at = bytes.indexOf('PK\x01\x02'); at >= 0; at = bytes.indexOf('PK\x01\x02', at + 1))
      bytes.writeUInt32LE(1, at + 24);
    LIMITS.unpackedBytes = 5000;
    await expect(read(bytes).finally(() => Object.assign(LIMITS, { unpackedBytes }))).rejects.toThrow(
      /unpacks to more/,
    );
  });

  it('is refused when it declares too large a size, or is cut short', async () => {
    const bytes = await workbook({ Data: sheetOf(A) });
    await expect(read(bytes.subarray(0, bytes.length / 2))).rejects.toThrow(/damaged or cut short/);
    bytes.writeUInt32LE(2 ** 30, bytes.indexOf('PK\x01\x02') + 24);
    await expect(read(bytes)).rejects.toThrow(/unpacks to more than 250 MB/);
  });
});
