// `npm test`, and with --all `npm run test:all`. It ends at the first part that fails, and says how
// long each part took.
import { spawnSync } from 'node:child_process';
import { ROOT } from './commands.js';

const isAll = process.argv.includes('--all');
const parts = {
  'packages and programs': 'node tooling/install.js --browser --gmsh --mpi',
  build: 'npm run build',
  'unit tests': isAll ? 'npx vitest run' : 'npm run test:unit',
  'window tests': isAll ? 'npx playwright test' : 'npm run test:window',
};

const times = [];
for (const [name, command] of Object.entries(parts)) {
  const start = performance.now();
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit' });
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  times.push(`${seconds.padStart(5)} s  ${name}${status === 0 ? '' : ' (failed)'}`);
  process.exitCode = status ?? 1;
  if (status !== 0) break;
}
console.log(`\n${times.join('\n')}`);
