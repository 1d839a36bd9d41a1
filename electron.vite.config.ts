import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from './engine/runtime/transport/policy.ts';

/** Under file:// there are no headers, so the page carries its own policy. */
const policyAndIcon: Plugin = {
  name: 'volbench:policy-and-icon',
  apply: 'build',
  buildStart() {
    this.emitFile({ type: 'asset', fileName: 'icon.png', source: readFileSync('electron/icon.png') });
  },
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
    { tag: 'link', attrs: { rel: 'icon', href: './icon.png' }, injectTo: 'head' },
  ],
};

/** The licences of the packages that are bundled. */
const license = { fileName: 'LICENCES.md' };

// Packages in package.json's "dependencies" are loaded from node_modules. All others are bundled.
export default defineConfig({
  main: {
    build: {
      target: 'node24',
      emptyOutDir: true,
      license,
      rolldownOptions: {
        input: {
          electron: 'electron/main.ts',
          utility: 'electron/utility.ts',
          cli: 'cli/main.ts',
          'engine-process': 'cli/serve/engine-process.ts',
          worker: 'engine/worker.ts',
          core: 'core/index.ts',
        },
        preserveEntrySignatures: 'allow-extension',
        // ws works without these two, and looks for them in a try block.
        external: ['bufferutil', 'utf-8-validate'],
        output: {
          // Chunks lie beside the entries, so that any of them finds ./worker.js and ../../examples.
          chunkFileNames: '[name]-[hash].js',
          // They are half of what a command would read as it starts.
          comments: false,
          // One chunk loads sooner than dozens. The errors stay apart, for Electron's main process needs nothing else.
          codeSplitting: {
            groups: [
              { name: 'errors', test: (id) => resolve(id) === resolve('core/errors.ts') },
              { name: 'statistics', test: (id) => resolve(id).startsWith(resolve('core') + sep) },
            ],
          },
        },
      },
    },
  },
  preload: {
    build: {
      target: 'node24',
      emptyOutDir: true,
      // A sandboxed preload must be one CommonJS file.
      rolldownOptions: { input: 'electron/preload.ts', output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react(), policyAndIcon],
    build: {
      target: 'chrome120',
      emptyOutDir: true,
      license,
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: resolve('renderer/index.html') },
    },
  },
});
