import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { expandPaths } from '../../cli/import-options.ts';
import { MOST_FILE_BYTES } from '../../present/data-files.ts';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { examplePath } from '../support/data.ts';

function saved(content, name = 'prices.csv', folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

it('gives the values as read, oldest first', async () => {
  const { series } = await volbenchJson('inspect', examplePath('sp500-prices.csv'));
  expect(series).toMatchObject([
    {
      column: 'adjclose',
      kind: 'price',
      count: 5105,
      first: ['2000-01-03', 1455.219971],
      last: ['2020-04-17', 2874.560059],
      notes: [],
    },
  ]);
  const undated = await volbenchJson('inspect', examplePath('dem-gbp-returns.csv'));
  expect(undated.series).toMatchObject([{ kind: 'return', unit: 'percent', count: 1974, first: [null, 0.12533286] }]);
});

it('refuses what the file cannot settle with the flag that does, and shows each guess with its flag', async () => {
  const path = saved('Date;Close\n02/03/2020;1,5\n03/03/2020;-\n04/03/2020;1,7\n');
  const refusal = await volbench('inspect', path);
  expect(refusal).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/^[^\n]*--date-format dmy[^\n]*\n$/),
  });
  const { stdout } = await volbench('inspect', path, '--date-format', 'mdy', '--separator', ';');
  expect(stdout).toMatch(/2020-02-03 +1\.5 +2020-04-03 +1\.7/);
  expect(stdout).toMatch(/Decimal mark +Comma.*--decimal/);
  expect(stdout).toContain('missing value: row 3');
});

it("keeps a file's control characters from the terminal", async () => {
  const { stdout } = await volbench('inspect', saved('Date,A\x1b[31m,B\n2020-01-02,1.5,2.5\n2020-01-03,\x1b[2J,2.6\n'));
  expect(stdout).toContain('in place of a number');
  expect(stdout).not.toContain('\x1b');
});

it('names the cause for an empty, absent or oversized file', async () => {
  const large = saved('');
  truncateSync(large, MOST_FILE_BYTES + 1);
  const causes = {
    [saved('')]: 'is empty',
    [`${large}.x`]: 'no such file',
    [large]: 'limit is 200 MB',
    [scratchFolder()]: 'is a folder',
  };
  for (const [path, cause] of Object.entries(causes)) {
    expect(await volbench('inspect', path)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  }
});

it("finds a folder's data files, and those below it", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'old'));
  for (const name of ['b.CSV', 'a.xlsx', '~$a.xlsx', '.hidden.csv', 'README.txt', 'chart.png', 'old/c.txt'])
    saved('', name, folder);
  expect(expandPaths([folder]).map((path) => relative(folder, path))).toEqual([
    'a.xlsx',
    'b.CSV',
    join('old', 'c.txt'),
  ]);
});
