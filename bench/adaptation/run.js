// Loads the study as the tests load the source, with formula files rewritten.
import { runnerImport } from 'vite';

const { formulaPlugin } = (await runnerImport('./tooling/formula-plugin.ts')).module;
const { main } = (await runnerImport('./bench/adaptation/main.ts', { plugins: [formulaPlugin()] }))
  .module;
process.exitCode = await main(process.argv.slice(2));
