import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as core from '../../core/index.ts';
import { HANDLERS } from '../../engine/routes.ts';
import { ROOT, scratchFolder } from '../support/built.ts';
import { volbench } from '../support/cli.ts';
import { argumentsOf, commandsOf, fieldPaths, typeNames, writePrices } from './interface.ts';

const RELEASES = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.json'));

async function run(args) {
  const { code, stdout, stderr } = await volbench(...args);
  expect(code, `${args.join(' ')}: ${stderr}`).toBe(0);
  return stdout;
}

const lost = (promised: string[], offered: string[] = []) => promised.filter((each) => !offered.includes(each));

function unfolded(line: string) {
  const [parents, fields] = line.split(': ').map((part) => part.split(' '));
  return parents.flatMap((parent) => fields.map((field) => parent + field));
}

describe.each(RELEASES)('the interface in %s', (file) => {
  const release = JSON.parse(readFileSync(join(import.meta.dirname, file), 'utf8'));

  test('every command takes the flags that it took', async () => {
    const today = await commandsOf(run);
    for (const [command, flags] of Object.entries<string>(release.commands)) {
      expect.soft(lost(flags.split(' '), today[command]), command).toEqual([]);
    }
  });

  test('every command prints the JSON fields that it printed', async () => {
    const folder = scratchFolder();
    writePrices(folder);
    for (const [line, fields] of Object.entries<string[]>(release.json)) {
      const printed = fieldPaths(JSON.parse(await run(argumentsOf(line, folder))));
      expect.soft(lost(fields.flatMap(unfolded), printed), line).toEqual([]);
    }
  });

  test('the engine has its routes', () => {
    expect(lost(release.routes.split(' '), Object.keys(HANDLERS))).toEqual([]);
  });

  test('volbench/core exports its values and types', () => {
    expect(lost(release.exports.split(' '), Object.keys(core))).toEqual([]);
    const types = ['index', 'types'].flatMap((name) => typeNames(readFileSync(join(ROOT, `core/${name}.ts`), 'utf8')));
    expect(lost(release.types.split(' '), types)).toEqual([]);
  });
});
