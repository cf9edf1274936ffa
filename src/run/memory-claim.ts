// A run takes its memory over seconds or minutes after it is admitted. So the runs of a process
// note what they were promised, and a new one is admitted only to what the others leave.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { InputError } from '../errors/input-error.ts';
import { machineMemory, type MachineMemory } from './machine-memory.ts';

/** What the process takes with its threads, whatever the mesh. */
export const RUNTIME_BYTES = 100e6;

/**
 * Judging the mesh after the solve keeps a short run from waiting, but adds to the peak of memory,
 * which limits one of this size.
 */
export const MUCH_MEMORY = 2e9;

/** Claims are counted in this many bytes, so that they fit the integers of Atomics. */
const UNIT = 2 ** 16;
/** A runtime without shared memory must still load this, to say what it lacks. */
const newCounter = (): Int32Array =>
  new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4));

/** The sum of all claims. Threads inherit it from the one that starts them. */
const LEDGER_KEY = 'edgewise: claimed memory';
const ledger = (getEnvironmentData(LEDGER_KEY) as Int32Array | undefined) ?? newCounter();
setEnvironmentData(LEDGER_KEY, ledger);

/**
 * The memory that one run is promised. The host opens and closes it, and any thread may stake it.
 */
export interface MemoryClaim {
  readonly units: Int32Array;
  /** The resident size of the process before the run read its mesh. */
  readonly residentAtStart: number;
}

/**
 * The amount in a variable of the environment. EDGEWISE_MEMORY takes the place of all that the
 * machine says, as for running into swap.
 */
export function statedMemory(variable = 'EDGEWISE_MEMORY'): number | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  const [, amount, prefix] = /^(\d+(?:\.\d+)?) ?([MGT])B?$/i.exec(text) ?? [];
  if (amount) return Number(amount) * 1e6 * 1000 ** 'MGT'.indexOf(prefix.toUpperCase());
  throw new InputError(
    `${variable}=${text}`,
    'This is not an amount of memory.',
    'Give one such as 500M or 24G, or unset the variable.',
  );
}

/** The most that a run could have here if nothing else were running. */
export const memoryCeiling = (): number => statedMemory() ?? machineMemory().total;

/**
 * What all the runs of this process can have together: what is free, and what they hold already.
 * They hold no more than `mostHeld`, and the rest of the process is not theirs to use.
 */
function memoryForRuns(mostHeld: number, { free }: MachineMemory): number {
  return statedMemory() ?? free + Math.min(process.memoryUsage.rss(), mostHeld);
}

/** What is free now, less what admitted runs have yet to take. */
export function unclaimedMemory(): number {
  const claimed = UNIT * Atomics.load(ledger, 0);
  return Math.max(0, memoryForRuns(claimed, machineMemory()) - claimed);
}

/** Returns the sum of the other claims at that instant, so that of two runs one sees the other. */
function setClaim({ units }: MemoryClaim, bytes: number): number {
  const wanted = Math.ceil(bytes / UNIT);
  const before = Atomics.exchange(units, 0, wanted);
  return UNIT * (Atomics.add(ledger, 0, wanted - before) - before);
}

export const claimedBytes = ({ units }: MemoryClaim): number => UNIT * Atomics.load(units, 0);

/** A run of a series takes over the claim of an earlier one, as it does its memory. */
export function openClaim(earlier?: MemoryClaim): MemoryClaim {
  return { units: earlier?.units ?? newCounter(), residentAtStart: process.memoryUsage.rss() };
}

/** Returns the room that there is for a run, and raises its claim to `bytes` if they fit in it. */
export function stakeClaim(claim: MemoryClaim, bytes: number, machine = machineMemory()): number {
  const inherited = claimedBytes(claim);
  const others = setClaim(claim, Math.max(bytes, inherited));
  const takenSoFar = Math.max(0, process.memoryUsage.rss() - claim.residentAtStart);
  const mostHeld = others + Math.max(inherited, RUNTIME_BYTES) + takenSoFar;
  const room = Math.max(0, memoryForRuns(mostHeld, machine) - others);
  if (bytes > room) setClaim(claim, inherited);
  return room;
}

export function closeClaim(claim: MemoryClaim): void {
  setClaim(claim, 0);
}
