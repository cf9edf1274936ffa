import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { promisify } from 'node:util';
import {
  defineConfig,
  type BuildEnvironmentOptions,
  type EnvironmentOptions,
  type Plugin,
} from 'vite';
import { formulaPlugin } from './tooling/formula-plugin.ts';
import { quickStartPlugin } from './tooling/quick-start-plugin.ts';

const { 'solver.worker': solverWorker, ...otherWorkers } = Object.fromEntries(
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [basename(file, '.ts'), `src/${file}`]),
);

const libraryTypes: Plugin = {
  name: 'library-types',
  applyToEnvironment: ({ name }) => name === 'library',
  generateBundle() {
    this.emitFile({
      type: 'asset',
      fileName: 'index.d.mts',
      source: readFileSync('src/library/api.d.ts'),
    });
  },
};

/** It asks that its whole notice go with every copy. */
const hdf5Licence: Plugin = {
  name: 'hdf5-licence',
  applyToEnvironment: ({ name }) => name === 'commands',
  generateBundle() {
    const source = readFileSync('node_modules/h5wasm/LICENSE.txt');
    this.emitFile({ type: 'asset', fileName: 'h5wasm.LICENSE.txt', source });
  },
};

const bundled = (
  rolldownOptions: BuildEnvironmentOptions['rolldownOptions'],
  emptyOutDir = false,
): EnvironmentOptions => ({
  consumer: 'server',
  resolve: { noExternal: true },
  build: { emptyOutDir, rolldownOptions },
});
const HASHED = '[name]-[hash].js';
const CHUNKS = {
  format: 'cjs',
  strict: true,
  comments: { legal: true, jsdoc: false, annotation: false },
  dynamicImportInCjs: false,
  entryFileNames: HASHED,
  chunkFileNames: HASHED,
} as const;

const environments = {
  commands: bundled({ input: { cli: 'src/cli/main.ts', ...otherWorkers }, output: CHUNKS }, true),
  // A few files of its own: as some seventy chunks shared with the commands, it would take each
  // thread longer to load.
  solver: bundled({ input: { 'solver.worker': solverWorker }, output: CHUNKS }),
  library: bundled({
    input: 'src/library/index.ts',
    output: { entryFileNames: 'index.mjs', codeSplitting: false },
  }),
};

// Dependencies are bundled: a few files load faster than hundreds, and start-up counts in a short
// run.
export default defineConfig({
  // The font library's Unicode tables, in the form that holds them itself and reads no file beside
  // it.
  resolve: {
    alias: { '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js') },
  },
  plugins: [
    formulaPlugin(),
    libraryTypes,
    hdf5Licence,
    quickStartPlugin([
      'cli',
      'program',
      'run-command',
      'sweep-command',
      'conduct-run',
      'solver.worker',
      'first-thread',
      'write-results',
      'mesh-judge',
      'guess-flow',
      'rank.worker',
      'plan-run',
      'finish-run',
    ]),
  ],
  publicDir: false,
  build: { target: 'node20', outDir: 'dist/node', emitAssets: true },
  environments,
  builder: {
    async buildApp(builder) {
      const { commands, solver, library } = builder.environments;
      await builder.build(commands);
      await Promise.all([
        promisify(execFile)(process.execPath, ['dist/node/rehearsal.worker.js']),
        builder.build(solver).then(() => builder.build(library)),
      ]);
    },
  },
});
