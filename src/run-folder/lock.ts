import { existsSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { isDiskFull, writeFileAtomically } from '../formats/atomic-file.ts';
import { fileStamp } from '../formats/file-stamp.ts';
import { InputError } from '../errors/input-error.ts';
import { errorCode, readTextIfPresent, RUN_FILES, RUN_FORMAT } from './files.ts';
import { findProcess, isSuspended } from './processes.ts';

export interface LockOwner {
  readonly format: number;
  readonly pid: number;
  readonly host: string;
  readonly paused: boolean;
  /** Tells this process from a later one with its number, where the system gives a way. */
  readonly identity?: string;
  /** Its Slurm job, whose script removes a lock that it leaves. */
  readonly job?: string;
}

export interface FolderLock {
  setPaused(paused: boolean): void;
  /**
   * Tells when another process asks this one to stop, and when one has taken the folder, believing
   * this one dead.
   */
  watch(onStop: () => void, onLoss: () => void): void;
  /** False once the lock is another's. Nothing more may be written then. */
  isHeld(): boolean;
  release(): void;
}

/** The owner keeps touching its lock, for those who cannot ask the system whether it lives. */
const HEARTBEAT_MS = 10_000;
const SILENCE_MS = 120_000;
const WATCH_MS = 500;
/** Some file systems keep times to two seconds only. */
const CLOCK_SLACK_MS = 2000;

/** A file, since a signal cannot reach another machine, and on Windows gives no time to save. */
export const stopRequestIn = (folder: string): string => join(folder, `${RUN_FILES.lock}.stop`);

function parseOwner(text: string): LockOwner | undefined {
  try {
    const owner = JSON.parse(text) as LockOwner;
    return owner.pid > 0 && typeof owner.host === 'string' ? owner : undefined;
  } catch {
    return undefined;
  }
}

/** Process numbers are used again, so one that exists need not be the owner. */
function livesHere({ pid, identity }: LockOwner, silentMs: number): boolean {
  const found = findProcess(pid);
  if (!found) return false;
  if (identity && found.identity) return identity === found.identity;
  // A process that began after the lock was last touched cannot have touched it.
  if (silentMs > found.mostAgeMs + CLOCK_SLACK_MS) return false;
  return silentMs < SILENCE_MS || isSuspended(pid);
}

/** The process that is writing the folder now, if there is one. */
export function liveOwner(folder: string): LockOwner | undefined {
  const path = join(folder, RUN_FILES.lock);
  const text = readTextIfPresent(path);
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (text === undefined || touched === undefined) return undefined;
  const age = Date.now() - touched;
  const owner = parseOwner(text);
  // Made but not yet filled, or cut short by a crash.
  if (!owner) {
    return age < 2000 ? { format: RUN_FORMAT, pid: 0, host: hostname(), paused: false } : undefined;
  }
  const isAlive = owner.host === hostname() ? livesHere(owner, age) : age < SILENCE_MS;
  return isAlive ? owner : undefined;
}

/**
 * Waits until it is known whether an owner on another machine lives: it touches its lock, or stays
 * silent for too long. A job that follows a killed one would otherwise be refused.
 */
export async function awaitDistantOwner(
  folder: string,
  onWait: (owner: LockOwner) => void,
): Promise<void> {
  const stamp = (): string | undefined => fileStamp(join(folder, RUN_FILES.lock));
  const first = stamp();
  const owner = liveOwner(folder);
  if (!owner || owner.host === hostname()) return;
  onWait(owner);
  while (liveOwner(folder) && stamp() === first) {
    await new Promise((resolve) => setTimeout(resolve, WATCH_MS));
  }
}

/** Asks whichever process is writing the folder to stop and save. */
export function requestStop(folder: string): void {
  if (liveOwner(folder)) writeFileSync(stopRequestIn(folder), '');
}

function createExclusively(path: string, text: string): boolean {
  try {
    writeFileSync(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    // A full disk takes the name and refuses the text.
    if (isDiskFull(error)) rmSync(path, { force: true });
    throw error;
  }
}

/**
 * Removes a dead process's lock under a second lock, so that of two takers one cannot remove the
 * other's new one.
 */
function clearDeadLock(folder: string, path: string): void {
  const guard = `${path}.takeover`;
  if (
    Date.now() - (statSync(guard, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) >
    HEARTBEAT_MS
  ) {
    rmSync(guard, { force: true });
  }
  if (!createExclusively(guard, '')) return;
  if (readTextIfPresent(path) !== undefined && !liveOwner(folder)) rmSync(path, { force: true });
  rmSync(guard);
}

export function lockFolder(folder: string): FolderLock {
  const path = join(folder, RUN_FILES.lock);
  // Asked once, since a laptop's name can change with its network.
  const host = hostname();
  const { pid } = process;
  const identity = findProcess(pid)?.identity;
  const content = (paused: boolean): string =>
    JSON.stringify({
      format: RUN_FORMAT,
      pid,
      host,
      paused,
      identity,
      job: process.env.SLURM_JOB_ID,
    } satisfies LockOwner);

  if (!createExclusively(path, content(false))) {
    clearDeadLock(folder, path);
    if (!createExclusively(path, content(false))) {
      const owner = liveOwner(folder);
      const fault = `Another run is writing this folder${owner?.pid ? ` (process ${owner.pid} on ${owner.host})` : ''}.`;
      throw new InputError(
        folder,
        fault,
        `Wait for it or stop it. If it is gone, delete ${RUN_FILES.lock}.`,
      );
    }
  }
  rmSync(stopRequestIn(folder), { force: true });

  // A lock that has only been deleted, or is being written, is not yet another's.
  const isHeld = (): boolean =>
    [undefined, '', content(false), content(true)].includes(readTextIfPresent(path));
  const timers: NodeJS.Timeout[] = [];
  function every(milliseconds: number, work: () => void): void {
    const attempt = (): void => {
      try {
        work();
      } catch {
        // A folder that has gone makes the run fail at its next write, with a better message.
      }
    };
    timers.push(setInterval(attempt, milliseconds).unref());
  }

  // Timers stand still while the machine sleeps, so the heartbeat goes by the clock.
  let touchedAt = Date.now();
  every(WATCH_MS, () => {
    if (Math.abs(Date.now() - touchedAt) < HEARTBEAT_MS) return;
    touchedAt = Date.now();
    utimesSync(path, new Date(), new Date());
  });
  return {
    isHeld,
    setPaused: (paused) => writeFileAtomically(path, content(paused)),
    watch(onStop, onLoss) {
      every(WATCH_MS, () => {
        if (!isHeld()) onLoss();
        else if (existsSync(stopRequestIn(folder))) onStop();
      });
    },
    release() {
      timers.forEach(clearInterval);
      if (isHeld()) for (const file of [stopRequestIn(folder), path]) rmSync(file, { force: true });
    },
  };
}
