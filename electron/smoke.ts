import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import type { Bridge, InputOf, OutputOf, RouteName } from '../engine/runtime/protocol.ts';
import { Supervisor } from '../engine/runtime/transport/supervisor.ts';
import { spawnEngine } from './spawn-engine.ts';
import { createWindow, showPage } from './window.ts';

const PATIENCE_MS = 120_000;

/** Runs in the page, from its source text, so it may use nothing from this file. */
async function fitFromPage(bridge: Bridge | undefined): Promise<string> {
  if (!bridge?.choosePortfolio) throw new Error('The preload gave the page no bridge.');
  // Far from the page's own numbers.
  let lastId = 1e9;
  const call = <Name extends RouteName>(route: Name, input: InputOf<Name>): Promise<OutputOf<Name>> =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      bridge.listen((message) => {
        if (message.type === 'result' && message.id === id) resolve(message.output as OutputOf<Name>);
        if (message.type === 'failure' && message.id === id) reject(new Error(message.failure.message));
      });
      bridge.send({ type: 'call', id, route, input });
    });

  const { fault } = await call('engine.checkWorkers', null);
  if (fault) throw new Error(fault);
  const [seriesId] = (await call('series.addExamples', null)).ids;
  await call('study.run', {
    ids: [seriesId],
    study: {
      name: 'smoke',
      grids: [{ models: ['garch'], dists: ['normal'], means: ['constant'] }],
      sample: {},
      region: 'positive',
    },
  });
  const fit = (await call('study.ranking', { seriesId, by: 'bic' }))?.rows[0]?.fit;
  if (fit?.status !== 'ok') throw new Error('No usable fit came back from the portfolio.');
  if (!document.body.textContent?.trim()) throw new Error('The page drew nothing.');
  // These load fonts, WebAssembly and packages that an installer could have left out.
  for (const [format, signature] of [
    ['docx', 'PK'],
    ['pdf', '%PDF'],
  ] as const) {
    const { bytes } = await call('report.export', { content: { request: { sources: [{ seriesId }] } }, format });
    const start = String.fromCharCode(...bytes.subarray(0, signature.length));
    if (start !== signature) throw new Error(`The ${format} export is no ${format} file.`);
  }
  return `${fit.label} has a log-likelihood of ${fit.logLik.toFixed(2)}, and its report exports to docx and PDF`;
}

/** Takes one fit through page, bridge, utility process, worker and database, and exports it. Touches none of the user's files. */
export async function runSmokeTest(): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-smoke-'));
  app.setPath('userData', folder);
  process.env.VOLBENCH_HOME = folder;
  await app.whenReady();
  const supervisor = new Supervisor(spawnEngine, join(folder, 'smoke.volbench'));
  try {
    const window = createWindow(supervisor);
    const fitted = showPage(window).then(() =>
      window.webContents.executeJavaScript(`(${fitFromPage})(window.volbench)`),
    );
    const givenUp = new Promise((_, reject) => {
      setTimeout(() => reject(new Error('No answer came within two minutes.')), PATIENCE_MS).unref();
      // Left to itself, Electron would quit with 0.
      app.on('window-all-closed', () => reject(new Error('The window was closed.')));
    });
    console.log(`The smoke test passed: ${await Promise.race([fitted, givenUp])}.`);
    return true;
  } catch (error) {
    console.error(`The smoke test failed: ${(error as Error).message}`);
    return false;
  } finally {
    await supervisor.stop();
    // On Windows, Chromium still holds some of these files.
    await rm(folder, { recursive: true }).catch(() => {});
  }
}
