/** Tells from its variables which launcher started this process, and loads the MPI that goes with it. */
import { existsSync, readlinkSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import type * as Koffi from 'koffi';
import { InputError } from '../../errors/input-error.ts';
import { findKoffi } from '../koffi.ts';

type Family = 'Open MPI' | 'MPICH';

/** What a launcher tells a process before MPI has begun. */
export interface Launch {
  readonly rank: number;
  readonly size: number;
  /** Among the ranks on this machine. */
  readonly localRank: number;
  /** The MPIs that can talk to this launcher, the likelier first. */
  readonly families: readonly Family[];
}

/** Intel MPI, MVAPICH and Cray's MPI have MPICH's binary interface. */
const LIBRARIES: Readonly<Record<Family, readonly string[]>> =
  process.platform === 'darwin'
    ? { 'Open MPI': ['libmpi.40.dylib'], MPICH: ['libmpi.12.dylib'] }
    : {
        'Open MPI': ['libmpi.so.40'],
        MPICH: ['libmpi.so.12', 'libmpi_cray.so.12', 'libmpich.so.12'],
      };

/**
 * Variables that a process must have before it loads MPI, unless its user has set them. To cache
 * pinned memory, UCX and Open MPI would rewrite and try out mmap and brk while other threads are
 * in them, which can corrupt the heap. UCX would also take signals that are Node's, and log into the JSON. And Edgewise says
 * itself why it aborts a job.
 */
export const MPI_VARIABLES = {
  UCX_MEM_EVENTS: 'no',
  UCX_MEM_MMAP_HOOK_MODE: 'none',
  UCX_MEM_MALLOC_HOOKS: 'no',
  UCX_ERROR_SIGNALS: '',
  UCX_LOG_FILE: 'stderr',
  UCX_DEBUG_SIGNO: '0',
  OMPI_MCA_memory: '^patcher',
  OMPI_MCA_orte_execute_quiet: '1',
};
/** RTLD_LAZY on every system. */
const LAZY = 1;

export function launchOf(env = process.env): Launch {
  const numberOf = (...names: string[]): number | undefined =>
    names.map((name) => parseInt(env[name] ?? '')).find(Number.isInteger);
  // A batch script has Slurm's variables too, but is no step of its job.
  const ofStep = (name: string): string => (env.SLURM_STEP_ID === undefined ? '' : name);
  return {
    rank: numberOf('OMPI_COMM_WORLD_RANK', 'PMI_RANK', 'PMIX_RANK', ofStep('SLURM_PROCID')) ?? 0,
    size: numberOf('OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', ofStep('SLURM_STEP_NUM_TASKS')) ?? 1,
    localRank:
      numberOf('OMPI_COMM_WORLD_LOCAL_RANK', 'MPI_LOCALRANKID', ofStep('SLURM_LOCALID')) ?? 0,
    families: env.OMPI_COMM_WORLD_SIZE
      ? ['Open MPI']
      : env.MPI_LOCALNRANKS
        ? ['MPICH']
        : env.PMI_RANK && !env.PMIX_RANK
          ? ['MPICH', 'Open MPI']
          : ['Open MPI', 'MPICH'],
  };
}

export const findOnPath = (program: string): string | undefined =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));

function parentProgram(): string | undefined {
  try {
    return readlinkSync(`/proc/${process.ppid}/exe`);
  } catch {
    return undefined;
  }
}

/** Those beside the launcher come first: conda and Homebrew do not tell the system of theirs. */
function candidates({ families }: Launch): string[] {
  const mpirun = findOnPath('mpirun');
  const folders = [parentProgram(), mpirun && realpathSync(mpirun)].flatMap((program) =>
    program ? ['lib', 'lib64'].map((name) => join(dirname(program), '..', name)) : [],
  );
  return families.flatMap((family) => [
    ...folders
      .flatMap((folder) => LIBRARIES[family].map((name) => join(folder, name)))
      .filter((path) => existsSync(path)),
    ...LIBRARIES[family],
  ]);
}

function loadKoffi(): typeof Koffi {
  const koffi = findKoffi();
  if (koffi) return koffi;
  throw new InputError(
    '--mpi',
    'The package koffi, through which Edgewise calls MPI, is not installed.',
    'Install Edgewise with npm, and without --omit=optional.',
  );
}

export interface FoundMpi {
  readonly koffi: typeof Koffi;
  readonly library: ReturnType<typeof Koffi.load>;
  readonly path: string;
}

/** The variable EDGEWISE_MPI names a library in place of the search. */
export function findMpi(launch: Launch): FoundMpi {
  if (process.platform === 'win32') {
    throw new InputError('--mpi', 'This needs Linux or macOS.', 'Leave it out, or use WSL.');
  }
  const koffi = loadKoffi();
  const named = process.env.EDGEWISE_MPI;
  for (const path of named ? [named] : candidates(launch)) {
    try {
      // Open MPI's plugins look for its symbols among the global ones.
      const library = koffi.load(path, { global: true });
      library.symbol('MPI_Iallgather');
      // koffi would unload it with this thread, and leave its plugins and handlers behind.
      koffi.load(null).func('void *dlopen(str, int)')(path, LAZY);
      return { koffi, library, path };
    } catch (error) {
      if (!named) continue;
      throw new InputError(
        `EDGEWISE_MPI=${named}`,
        `This is not an MPI library that can be loaded (${(error as Error).message}).`,
        'Name the libmpi.so of Open MPI or MPICH, or unset the variable.',
      );
    }
  }
  throw new InputError(
    '--mpi',
    `No library of ${launch.families.join(' or ')} was found.`,
    "Load your cluster's MPI module, or install one (apt install openmpi-bin, or mpich). " +
      'The variable EDGEWISE_MPI can give the path of its libmpi.so.',
  );
}
