import { defineConfig } from 'vitest/config';
import { formulaPlugin } from './tooling/formula-plugin.ts';

/** Later runtimes and Electron fuse multiplications with additions, which Node 20 does only behind a flag. */
const fused = {
  extends: true,
  test: { name: 'fused', include: ['test/{kernel,linear,schemes}/**/*.test.ts'], execArgv: ['--experimental-wasm-relaxed-simd'] },
} as const;

export default defineConfig({
  plugins: [formulaPlugin()],
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    projects: [{ extends: true, test: { name: 'all', include: ['test/**/*.test.ts'] } }, ...(process.versions.node.startsWith('20.') ? [fused] : [])],
  },
});
