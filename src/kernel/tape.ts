import type { Arena } from './arena.ts';
import { compileTraced } from './compile-loop.ts';
import type { LoopCompiler, Range, Reduction } from './loop.ts';
import { traceLoop, type TracedLoop } from './trace-loop.ts';

/** One run of a loop. */
export interface Step {
  readonly name: string;
  readonly range: Range;
  readonly traced: TracedLoop;
  readonly reduction?: Reduction;
}

/**
 * A compiler that keeps its traces, and can tell which of its loops some work runs. That list is
 * the work as a program, which can be differentiated. It is for a thread that works alone.
 */
export class Tape {
  readonly arena: Arena;
  readonly compile: LoopCompiler;
  private steps: Step[] | undefined;
  private beforeStep: ((index: number) => void) | undefined;

  constructor(arena: Arena) {
    this.arena = arena;
    const compile: LoopCompiler = (name, range, body, precision) => {
      const traced = traceLoop(name, body);
      const run = compileTraced(arena, name, range, traced, precision);
      return () => {
        if (this.steps) this.beforeStep?.(this.steps.length);
        this.steps?.push({ name, range, traced });
        return run();
      };
    };
    const onReduction = (reduction: Reduction): void => {
      const last = this.steps?.pop();
      if (last) this.steps?.push({ ...last, reduction });
    };
    this.compile = Object.assign(compile, { onReduction });
  }

  /** Does the work. `beforeStep` sees the arrays as each loop is about to. */
  record(work: () => void, beforeStep?: (index: number) => void): Step[] {
    const steps: Step[] = [];
    this.steps = steps;
    this.beforeStep = beforeStep;
    try {
      work();
    } finally {
      this.steps = undefined;
    }
    return steps;
  }
}
