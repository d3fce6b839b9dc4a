import { defineConfig } from 'vitest/config';

// Tests import the packages' sources, so they need no build but the WebAssembly kernels.
const conditions = ['@conepath/source'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
    setupFiles: ['tools/seed-properties.ts'],
    testTimeout: 120_000,
  },
});
