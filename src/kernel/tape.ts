import { compileTraced } from './compile-loop.ts';
import type { Field, LoopCompiler, Range, Reduction } from './loop.ts';
import type { Team } from './team.ts';
import { traceLoop, type TracedLoop } from './trace-loop.ts';

/** One run of a loop. */
export interface Step {
  readonly name: string;
  readonly range: Range;
  readonly traced: TracedLoop;
  /** How often the team had met before it. */
  readonly phase: number;
  readonly reduction?: Reduction;
}

export interface Recording {
  readonly steps: Step[];
  /** The same on every thread. */
  phaseCount: number;
}

/**
 * A compiler that keeps its traces, and can tell which of its loops some work runs. That list is
 * the work as a program, which can be differentiated. It is for threads that share their memory.
 */
export class Tape {
  /** The work must be built with these two. */
  readonly team: Team;
  readonly compile: LoopCompiler;
  private readonly sharedAddresses = new Set<number>();
  private recording: Recording | undefined;
  private beforeStep: ((index: number) => void) | undefined;

  constructor(team: Team) {
    const noteMeeting = (): void => {
      if (this.recording) this.recording.phaseCount++;
    };
    this.team = {
      ...team,
      barrier() {
        noteMeeting();
        team.barrier();
      },
      sum(values) {
        noteMeeting();
        return team.sum(values);
      },
      allocateShared: (type, length, use) => {
        const values = team.allocateShared(type, length, use);
        this.sharedAddresses.add(values.byteOffset);
        return values;
      },
    };
    const compile: LoopCompiler = (name, range, body, precision) => {
      const traced = traceLoop(name, body);
      const run = compileTraced(team.arena, name, range, traced, precision);
      return () => {
        const { recording } = this;
        if (recording) this.beforeStep?.(recording.steps.length);
        recording?.steps.push({ name, range, traced, phase: recording.phaseCount - 1 });
        return run();
      };
    };
    const onReduction = (reduction: Reduction): void => {
      const last = this.recording?.steps.pop();
      if (last) this.recording?.steps.push({ ...last, reduction });
    };
    this.compile = Object.assign(compile, { onReduction });
  }

  isShared({ byteOffset }: Field['values']): boolean {
    return this.sharedAddresses.has(byteOffset);
  }

  /** Does the work. `beforeStep` sees the arrays as each loop is about to. */
  record(work: () => void, beforeStep?: (index: number) => void): Recording {
    const recording: Recording = { steps: [], phaseCount: 1 };
    this.recording = recording;
    this.beforeStep = beforeStep;
    try {
      work();
    } finally {
      this.recording = undefined;
    }
    return recording;
  }
}
