import { defineConfig } from 'vitest/config';

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/run-folder.ts',
    projects: [
      { test: { name: 'own', include: ['test/**/*.test.ts'], exclude: ['test/reference/**'], ...timeouts } },
      { test: { name: 'reference', include: ['test/reference/**/*.test.ts'], ...timeouts } },
    ],
  },
});
