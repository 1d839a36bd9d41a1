import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { readHoldings } from '../../../engine/risk/read-holdings.ts';

const NAMES = ['AA', 'KO', 'S&P 500', 'EURUSD=X', 'Apple, Inc.', '600519'];
const read = async (content) => (await readHoldings(content, NAMES)).flatMap(({ name, weight }) => [name, weight]);

test.each([
  ['aa=0.6,KO=-0.4', ['AA', 0.6, 'KO', -0.4]],
  ['AA=1,000,KO=2,500', ['AA', 1000, 'KO', 2500]],
  ['EURUSD=X=0.5, S&P 500=0.5', ['EURUSD=X', 0.5, 'S&P 500', 0.5]],
  ['Ticker\tWeight\r\nAA\t60%\r\nKO\t40%\r\n', ['AA', 0.6, 'KO', 0.4]],
  ['Titel;Betrag\nAA;1.200,50\nKO;(300)', ['AA', 1200.5, 'KO', -300]],
  ['AA;0,600\nKO;0,400', ['AA', 0.6, 'KO', 0.4]],
  ['name,amount\n"Apple, Inc.","$1,200"\nEURUSD=X,300', ['Apple, Inc.', 1200, 'EURUSD=X', 300]],
  ['S&P 500 1,000\nApple, Inc. = 2e3\n600519 5', ['S&P 500', 1000, 'Apple, Inc.', 2000, '600519', 5]],
  ['S&P 500\nKO', ['S&P 500', 0.5, 'KO', 0.5]],
])('reads %j', async (text, holdings) => {
  expect(await read(text)).toEqual(holdings);
  expect(await read({ name: 'w.csv', bytes: Buffer.from(`\ufeff${text}`, 'utf16le') })).toEqual(holdings);
});

test('reads a workbook', async () => {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Holdings').addRows([
    ['Name', 'Value'],
    [600519, 1500.5],
    ['KO', -20],
  ]);
  const bytes = new Uint8Array(await workbook.xlsx.writeBuffer());
  expect(await read({ name: 'w.xlsx', bytes })).toEqual(['600519', 1500.5, 'KO', -20]);
});

test.each([
  ['AA=0.6,XYZ=0.4', /no series "XYZ"/],
  ['XYZ=abc,AA=0.4', /no series "XYZ"/],
  ['AA=lots,KO=0.4', /weight of AA, "lots", is not a number/],
  ['AA,n/a\nKO,0.4', /weight of AA, "n\/a", is not a number/],
  ['AA=Infinity,KO=1', /weight of AA/],
  ['AA=,KO=1', /AA has no weight/],
  ['AA 1\naa 2', /AA twice/],
  ['AA,100,250\nKO,10,40', /AA has 3 columns/],
  [' \n', /no holdings/],
])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));
