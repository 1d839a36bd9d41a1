import { spawnSync } from 'node:child_process';
import { cpSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from './support/built.ts';

const ALLOWED = [
  ['core', "import { x } from './errors.ts';"],
  ['core/models', "import { x } from '../errors.ts';"],
  ['core', "import { x } from 'ml-matrix';"],
  ['db', "import type { X } from '../core/types.ts';"],
  ['db', "import { x } from '../core/errors.ts';"],
  ['present', "import type { X } from '../core/types.ts';"],
  ['engine/report', "import { x } from '../../present/format.ts';"],
  ['engine', "import { x } from '../db/index.ts';"],
  ['engine', "import { x } from '../importer/index.ts';"],
  ['importer', "import { x } from '../core/errors.ts';"],
  ['electron', "import { x } from '../engine/engine.ts';"],
  ['cli', "import { x } from '../present/format.ts';"],
  ['cli', "import type { X } from '../engine/study/api.ts';"],
  ['cli', "import { x } from '../engine/runtime/failure.ts';"],
  ['renderer/views', "import type { X } from '../../engine/study/types.ts';"],
  ['renderer/bridge', "import { x } from '../../engine/runtime/transport/wire.ts';"],
  ['renderer', "import { x } from 'echarts/core';"],
  ['test/renderer', "import { x } from '../../engine/engine.ts';"],
];

const FORBIDDEN = [
  ['core', "import { x } from 'node:fs';"],
  ['core', "import { x } from 'node:fs/promises';"],
  ['core/models', "import type { X } from '../../engine/study/types.ts';"],
  ['core', 'performance.now();'],
  ['db', "import { x } from '../core/estimation/fit.ts';"],
  ['db', "import { x } from '../engine/engine.ts';"],
  ['present', "import { x } from '../core/statistics.ts';"],
  ['present', 'document.title;'],
  ['importer/series', "import type { X } from '../../engine/study/types.ts';"],
  ['export', "import type { X } from '../engine/study/types.ts';"],
  ['core', "import type { X } from '../importer/types.ts';"],
  ['renderer', "import { x } from '../importer/index.ts';"],
  ['engine', "import { x } from 'electron';"],
  ['engine', "import { x } from '../cli/terminal.ts';"],
  ['electron', "import { x } from '../core/estimation/fit.ts';"],
  ['cli', "import { x } from '../engine/study/built-in.ts';"],
  ['cli/commands', "await import('../../engine/assessment/assess.ts');"],
  ['cli/commands', "import { x } from '../../db/index.ts';"],
  ['cli', "import { x } from '../core/estimation/fit.ts';"],
  ['renderer', "import { x } from '../engine/engine.ts';"],
  ['renderer/views/lab', "export * from '../../../core/estimation/fit.ts';"],
  ['renderer', "await import('../core/estimation/fit.ts');"],
  ['renderer', "import type { X } from '../db/index.ts';"],
  ['renderer', "import { x } from 'node:path';"],
];

test('the linter refuses the imports that cross the layers the wrong way or run in a circle, and no others', () => {
  const project = scratchFolder();
  for (const name of ['biome.json', '.gitignore', 'scripts']) {
    cpSync(join(ROOT, name), join(project, name), { recursive: true });
  }
  const cases = [...ALLOWED, ...FORBIDDEN];
  cases.forEach(([folder, code], i) => {
    const path = join(project, folder, `case-${i}.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  });
  writeFileSync(join(project, 'core/hen.ts'), "import { egg } from './egg.ts';\nexport const hen = () => egg;");
  writeFileSync(join(project, 'core/egg.ts'), "import { hen } from './hen.ts';\nexport const egg = () => hen;");

  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const args = [biome, 'lint', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  const refused = [...stdout.matchAll(/^::error title=(?:plugin|\S+noRestricted\w+),file=.*case-(\d+)\.ts/gm)];
  expect(cases.filter((_, i) => refused.some((match) => Number(match[1]) === i))).toEqual(FORBIDDEN);
  expect(stdout).toMatch(/noImportCycles,file=.*hen\.ts/);
});

test('no feature of the engine imports the code of one that imports its own', () => {
  const uses = new Map<string, Set<string>>();
  for (const path of globSync('*/**/*.ts', { cwd: join(ROOT, 'engine') })) {
    const file = path.replaceAll('\\', '/');
    const [feature] = file.split('/');
    const source = readFileSync(join(ROOT, 'engine', file), 'utf8');
    for (const [, target] of source.matchAll(/^(?:import|export) (?!type )[^;]*? from '(\.[^']*)'/gm)) {
      const [other] = posix.join(posix.dirname(file), target).split('/');
      if (other !== feature) uses.set(feature, (uses.get(feature) ?? new Set()).add(other));
    }
  }
  const circlesFrom = (trail: string[]): string[] =>
    [...(uses.get(trail.at(-1) ?? '') ?? [])].flatMap((next) =>
      trail.includes(next) ? [[...trail, next].join(' → ')] : circlesFrom([...trail, next]),
    );
  expect(uses.get('study')).toContain('model');
  expect([...uses.keys()].flatMap((feature) => circlesFrom([feature]))).toEqual([]);
});
