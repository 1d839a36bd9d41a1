import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { findBrowser, NO_BROWSER, testsNeedingBrowser } from './scripts/browser.js';

const leftOut = findBrowser() ? [] : testsNeedingBrowser();
if (leftOut.length > 0) console.error(`Left out ${leftOut.length} test files. ${NO_BROWSER}`);

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 30_000 } } };
/**
 * Node runs the TypeScript itself, and files share a process with its compiled kernels, which halves the time.
 * Only the fake Electron needs Vite's module mocks.
 */
const native = { ...timeouts, isolate: false, unstubEnvs: true, experimental: { viteModuleRunner: false } };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores runs one file at a time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    globalSetup: 'test/support/run-folder.ts',
    projects: [
      {
        test: {
          name: 'own',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{electron,reference,package}/**', ...leftOut],
          ...native,
        },
      },
      { test: { name: 'shell', include: ['test/electron/**/*.test.ts'], exclude: leftOut, ...timeouts } },
      { test: { name: 'reference', include: ['test/reference/**/*.test.ts'], exclude: leftOut, ...native } },
      { test: { name: 'package', include: ['test/package/**/*.test.ts'], ...native, hookTimeout: 600_000 } },
    ],
  },
});
