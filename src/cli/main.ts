// Start-up counts in a short run. So its first thread boots before any other code loads.
import { bootAhead } from '../run/boot-ahead.ts';
import { allowQuickCompiler } from '../run/quick-compiler.ts';

const [command, casePath] = process.argv.slice(2);
const isParted = process.argv.some((word) => /^--(mpi|parts|slurm)\b/.test(word));
if ((command === 'run' || command === 'sweep') && !isParted) bootAhead(casePath);
allowQuickCompiler();
void import('./program.ts');
