import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2,
    env: { LCDSIM_CACHE: 'off' },
    globalSetup: ['test/support/build.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Only a guard against hangs: no test asserts on time.
    testTimeout: 400_000,
    hookTimeout: 300_000,
  },
});
