import { arrayOf, tangentLoop, transposedLoop, type Surroundings } from './linear-loops.ts';
import type { Field, Reduction } from './loop.ts';
import { keyOf, type Shadows } from './shadows.ts';
import type { Step, Tape } from './tape.ts';

type Values = Field['values'];

/** The steps between two meetings of the team, and the loops derived from them. */
interface Phase {
  readonly steps: Step[];
  readonly loops: (() => void)[];
}

const writtenBy = ({ traced, reduction }: Step): Values[] => [
  ...traced.writes.map(({ field }) => field.values),
  ...(reduction ? [reduction.target] : []),
];

/** For each total, the slopes of a reduction's values. They are quotients or straight pieces. */
function slopesOf({ totals, valuesOf }: Reduction): number[][] {
  return totals.map((total, index) => {
    const step = 1e-6 * (Math.abs(total) || 1);
    const [above, below] = [step, -step].map((change) =>
      valuesOf(totals.with(index, total + change)),
    );
    return above.map((value, i) => (value - below[i]) / (2 * step));
  });
}

/**
 * The derivative of some work by the arrays `inputs`, where these stand now. The work must do all
 * its arithmetic on them in the tape's loops and in reductions, and give the same when done twice.
 * The arrays that it leaves must stay as they are while the derivative is used.
 */
export class Linearised {
  private readonly tape: Tape;
  private readonly work: () => void;
  private readonly inputs: readonly Values[];
  private readonly shadows: Shadows;
  private forward: (() => void)[] | undefined;
  private backward: (() => void)[] | undefined;

  constructor(tape: Tape, work: () => void, inputs: readonly Values[], shadows: Shadows) {
    this.tape = tape;
    this.work = work;
    this.inputs = inputs;
    this.shadows = shadows;
  }

  /**
   * Takes changes of the inputs in their shadows, and leaves those of the results in theirs. It is
   * for a thread that works alone.
   */
  tangent(): void {
    this.forward ??= this.derive((step, around) => {
      const run = tangentLoop(step, around);
      if (!step.reduction) return run;
      const slopes = slopesOf(step.reduction);
      const target = this.shadows.of(step.reduction.target);
      return () => {
        const changes = run();
        for (let i = 0; i < target.length; i++) {
          target[i] = changes.reduce((sum, change, k) => sum + change * slopes[k][i], 0);
        }
      };
    }).flatMap(({ loops }) => loops);
    for (const run of this.forward) run();
  }

  /**
   * Takes weights of the results in their shadows, and leaves those of the inputs in theirs. The
   * team calls it together.
   */
  transpose(): void {
    this.backward ??= this.derive((step, around) => {
      const weights = around.arena.allocate(Float64Array, step.traced.sums.length);
      const run = transposedLoop(step, around, weights);
      if (!step.reduction) return run;
      const slopes = slopesOf(step.reduction);
      const target = this.shadows.of(step.reduction.target);
      return () => {
        const whole = this.tape.team.sum(target);
        weights.set(slopes.map((own) => own.reduce((sum, slope, i) => sum + slope * whole[i], 0)));
        target.fill(0);
        run();
      };
    })
      .flatMap(({ steps, loops }) => [this.shadows.handOver(steps), ...loops])
      .reverse();
    for (const run of this.backward) run();
  }

  /**
   * A loop may update an array in place. If a derived loop needs what was there before, the work is
   * done once more to take a copy at that moment.
   */
  private derive(loopOf: (step: Step, around: Surroundings) => () => void): Phase[] {
    const { tape, work, shadows } = this;
    const { arena } = tape.team;
    const { steps, phaseCount } = tape.record(work);
    const phases = Array.from({ length: phaseCount }, (): Phase => ({ steps: [], loops: [] }));
    const active = new Set(this.inputs.map(keyOf));
    const copies = steps.map(() => new Map<number, { values: Values; copy: Values }>());
    steps.forEach((step, index) => {
      const isActive = (values: Values): boolean => active.has(keyOf(values));
      const readsActive = step.traced.reads.some(({ source }) => isActive(arrayOf(source)));
      if (!readsActive && !writtenBy(step).some(isActive)) return;
      if (readsActive && step.traced.sums.length && !step.reduction) {
        throw new Error(`The sums of the loop "${step.name}" go where a tape cannot follow.`);
      }
      const overwritten = new Set(steps.slice(index).flatMap(writtenBy).map(keyOf));
      const loop = loopOf(step, {
        arena,
        isActive,
        shadowOf: (values) => shadows.of(values),
        asItWas(values) {
          if (!overwritten.has(keyOf(values))) return values;
          const kept = copies[index].get(keyOf(values)) ?? { values, copy: arena.copyOf(values) };
          copies[index].set(keyOf(values), kept);
          return kept.copy;
        },
      });
      if (readsActive) for (const values of writtenBy(step)) active.add(keyOf(values));
      phases[step.phase].steps.push(step);
      phases[step.phase].loops.push(loop);
    });
    tape.record(work, (index) => copies[index].forEach(({ values, copy }) => copy.set(values)));
    return phases;
  }
}
