import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const src = fileURLToPath(new URL('./src', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^padeflow$/, replacement: `${src}/index.ts` },
      { find: /^padeflow\/(.*)$/, replacement: `${src}/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/package/**'],
    globalSetup: ['test/support/kernels.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    // The library has no global state to isolate, and files then share the compiled kernels.
    isolate: false,
    maxWorkers: 2,
  },
});
