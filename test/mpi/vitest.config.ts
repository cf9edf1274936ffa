import { defineConfig } from 'vitest/config';
import { formulaPlugin } from '../../tooling/formula-plugin.ts';

/** For `npm run test:mpi`, which starts a Slurm in namespaces of its own. */
export default defineConfig({
  plugins: [formulaPlugin()],
  test: {
    include: ['test/mpi/*.mpi.ts'],
    testTimeout: 900_000,
    hookTimeout: 900_000,
    fileParallelism: false,
  },
});
