import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import type { Bridge, InputOf, OutputOf, RouteName } from '../../engine/runtime/protocol.ts';
import { findBrowser, NO_BROWSER } from '../../scripts/browser.js';
import { childPids, scratchFolder, startServe } from './built.ts';

/** In the page, once `axeFindings` has put it there. */
declare const axe: typeof import('axe-core');

export function launchBrowser(args: string[] = []) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath, args: ['--disable-gpu', ...args] });
}

export interface WorkbenchOptions extends BrowserContextOptions {
  /** A new, empty portfolio when absent. */
  portfolioPath?: string;
}

export type Workbench = Awaited<ReturnType<typeof openWorkbench>>;

/** The built workbench, served on the real engine and open in a real browser. */
export async function openWorkbench(options: WorkbenchOptions = {}) {
  const { portfolioPath = join(scratchFolder(), 'test.volbench'), ...contextOptions } = options;
  const env = { VOLBENCH_HOME: scratchFolder() };
  let server = await startServe(portfolioPath, env);
  const browser = await launchBrowser();
  const context = await browser.newContext({
    viewport: { width: 1360, height: 860 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...contextOptions,
  });
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  await page.goto(server.url);

  return {
    page,
    portfolioPath,
    /** Console errors, breaches of the content security policy among them, and uncaught exceptions. */
    errors,
    /** Goes to a hash route, such as `#/import`. */
    goto: (hash: string) => page.goto(server.url + hash),
    /** Calls the engine through the page's bridge, to set a scene or to check what the page shows. */
    call: <Name extends RouteName>(route: Name, input?: InputOf<Name>) => callFromPage(page, route, input),
    /** The server then restarts it. */
    killEngine() {
      const [engine] = childPids(server.pid);
      process.kill(engine, 'SIGKILL');
    },
    /** Starts a new server on the same portfolio, and opens the same view at its address. */
    async restartServer() {
      const { hash } = new URL(page.url());
      await page.goto('about:blank');
      await server.stop();
      server = await startServe(portfolioPath, env);
      await page.goto(server.url + hash);
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}

// Far from the page's own numbers.
let lastCallId = 1e9;

export async function callFromPage<Name extends RouteName>(
  page: Page,
  route: Name,
  input: InputOf<Name> | null = null,
) {
  await page.waitForFunction(() => window.volbench);
  const output = await page.evaluate(
    (request) =>
      new Promise((resolve, reject) => {
        const bridge = window.volbench as Bridge;
        const stop = bridge.listen((message) => {
          if ((message.type !== 'result' && message.type !== 'failure') || message.id !== request.id) return;
          stop();
          if (message.type === 'result') resolve(message.output);
          else reject(new Error(`${message.failure.kind}: ${message.failure.message}`));
        });
        bridge.send(request);
      }),
    { type: 'call' as const, id: ++lastCallId, route: route as RouteName, input: input as unknown },
  );
  return output as OutputOf<Name>;
}

/** Axe's serious and critical findings on the page as it stands, one line for each element. */
export async function axeFindings(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  }
  // Preloading would fetch the style sheets again, and is only for rules on media.
  const { violations } = await page.evaluate(() => axe.run({ preload: false, resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}
