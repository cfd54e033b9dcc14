import { defineConfig } from 'vitest/config';

// These tests build and install the package, which is too slow for `npm test`.
export default defineConfig({
  test: {
    include: ['test/package/*.test.ts'],
    globalSetup: ['test/package/install.ts'],
    testTimeout: 240_000,
    maxWorkers: 2,
  },
});
