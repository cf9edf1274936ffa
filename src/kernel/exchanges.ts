/**
 * Keeps a rank's ghosts up to date. Threads meet at a barrier before they read each other's rows,
 * and here each barrier becomes an exchange. No scheme says what to send: that is derived from what
 * its loops read and write.
 */
import { rowLinks, type Links } from './links.ts';
import type { Field, Item, Loop, LoopCompiler, Range } from './loop.ts';
import { ownRange, type Numbering } from './numbering.ts';
import type { Peers } from './peers.ts';

/** What a loop does to the fields over the rows. */
export interface Uses {
  /** Those that it reads through lists, with the rows listed. */
  readonly reads: { readonly field: Field; readonly rows: Int32Array }[];
  readonly writes: Field[];
}

/** Items of which those before `firstAtCut` read no ghosts, and so can run while ghosts travel. */
export interface CutRange extends Range {
  readonly firstAtCut?: number;
}

/** A loop over a paired field must start where a whole SIMD vector does. */
const MOST_LANES = 4;

/** One exchange of a program. */
interface Step {
  readonly fields: readonly Field[];
  readonly links: Links;
  /** The loops that must wait for it. */
  readonly readers: ReadonlySet<Uses>;
}

/** An item that notes what is done with it. */
function noting(item: Item, { start, end }: Range, { reads, writes }: Uses): Item {
  return {
    ...item,
    load(field, via) {
      const rows = via?.subarray(start, end);
      const isNoted = reads.some(
        (read) => read.field === field && read.rows.byteOffset === rows?.byteOffset,
      );
      if (rows && !isNoted) reads.push({ field, rows });
      return item.load(field, via);
    },
    sumJumps(sums) {
      const { rowStart, columns } = sums.neighbours;
      reads.push({ field: sums.field, rows: columns.subarray(rowStart[start], rowStart[end]) });
      return item.sumJumps(sums);
    },
    store(field, values, via) {
      writes.push(field);
      item.store(field, values, via);
    },
    add(field, values, via) {
      writes.push(field);
      item.add(field, values, via);
    },
  };
}

export class Exchanges {
  private readonly peers: Peers;
  private readonly numbering: Numbering;
  /** In the same order on every rank. */
  private readonly fields: Field[] = [];
  private readonly loops: Uses[] = [];
  private readonly everyGhost: Links;
  /** While a program runs. */
  private running?: { onLoop(uses: Uses): void; onBarrier(): void };

  /** The team calls it together. */
  constructor(peers: Peers, numbering: Numbering) {
    this.peers = peers;
    this.numbering = numbering;
    this.everyGhost = rowLinks(peers, numbering);
  }

  /** Takes on a field that has a record for each row. All ranks add the same, in the same order. */
  add(field: Field): void {
    this.fields.push(field);
  }

  /** Outside a program it renews every ghost of every field, which will do for a set-up. */
  barrier(): void {
    if (this.running) this.running.onBarrier();
    else this.renewAll();
  }

  /** The same compiler, whose loops tell what they read and write. A `CutRange` is run in two goes. */
  watch(compile: LoopCompiler): LoopCompiler {
    const watched: LoopCompiler = (name, range: CutRange, body, precision) => {
      const { start, end, firstAtCut = start } = range;
      const middle = firstAtCut - (firstAtCut % MOST_LANES);
      if (middle > start) {
        const inner = watched(name, { start, end: middle }, body, precision);
        const rest = watched(name, { start: middle, end }, body, precision);
        return () => {
          const sums = inner();
          return rest().map((sum, i) => sums[i] + sum);
        };
      }
      const uses: Uses = { reads: [], writes: [] };
      const loop = compile(name, range, (item) => body(noting(item, range, uses)), precision);
      return this.declare(loop, uses);
    };
    return Object.assign(watched, compile);
  }

  /** The same for a loop that was not traced. */
  declare(loop: Loop, uses: Uses): Loop {
    this.loops.push(uses);
    return () => {
      this.running?.onLoop(uses);
      return loop();
    };
  }

  /**
   * Some loops and barriers that the team runs again and again. The first run is recorded. Later
   * ones send only ghosts that are read after their rows have changed, and wait for them only when
   * they are needed. `inputs` are the fields that change between runs.
   */
  program(inputs: readonly Field[], run: () => void): () => void {
    let steps: (Step | undefined)[] | undefined;
    return () => {
      if (steps) this.follow(steps, run);
      else steps = this.derive(inputs, this.record(run));
    };
  }

  private renewAll(): void {
    // Messages would otherwise go astray, and a rank could wait for ever.
    if (new Set(this.peers.gather(this.fields.length)).size > 1) {
      throw new Error('The ranks have not made the same fields.');
    }
    for (const field of this.fields) this.everyGhost.exchange([field]);
  }

  /** The loops before the first barrier, and those after each. */
  private record(run: () => void): Uses[][] {
    const phases: Uses[][] = [[]];
    this.renewAll();
    this.running = {
      onLoop: (uses) => void phases[phases.length - 1].push(uses),
      onBarrier: () => {
        phases.push([]);
        this.renewAll();
      },
    };
    run();
    this.running = undefined;
    return phases;
  }

  /** The exchange that opens each phase, if it needs one. */
  private derive(inputs: readonly Field[], phases: Uses[][]): (Step | undefined)[] {
    const { peers, numbering, fields } = this;
    const owned = ownRange(numbering, peers.rank);
    const isGhost = (row: number): boolean =>
      row < owned.start || (row >= owned.end && row < numbering.globalRows.length);
    const isSame = (a: Field, b: Field): boolean => a.values.byteOffset === b.values.byteOffset;
    // Loops outside the program, such as the Jacobian's, read what it leaves.
    const inProgram = new Set(phases.flat());
    const after = this.loops.filter((uses) => !inProgram.has(uses));
    const readers = phases.with(-1, [...phases[phases.length - 1], ...after]);

    const plans = phases.map(() => ({
      fields: [] as Field[],
      rows: new Set<number>(),
      readers: new Set<Uses>(),
    }));
    for (const field of fields) {
      const reads = readers.map((loops) =>
        loops.flatMap((uses) =>
          uses.reads
            .filter((read) => isSame(read.field, field) && read.rows.some(isGhost))
            .map(({ rows }) => ({ uses, rows })),
        ),
      );
      const writes = phases.map((loops) =>
        loops.some((uses) => uses.writes.some((written) => isSame(written, field))),
      );
      // A rank has loops only for the boundaries that it touches, so all must be asked.
      const byAny = peers.sum([...reads.map(({ length }) => length), ...writes.map(Number)]);
      let isStale = inputs.some((input) => isSame(input, field));
      let plan: (typeof plans)[number] | undefined;
      for (let phase = 0; phase < phases.length; phase++) {
        // A field goes as late as it can, so that it shares its messages with others.
        if (isStale && byAny[phase]) {
          plan = plans[phase];
          plan.fields.push(field);
          isStale = false;
        }
        for (const { uses, rows } of reads[phase]) {
          plan?.readers.add(uses);
          for (const row of rows) if (isGhost(row)) plan?.rows.add(row);
        }
        if (byAny[phases.length + phase]) isStale = true;
      }
    }
    return plans.map((plan) =>
      plan.fields.length
        ? { ...plan, links: rowLinks(peers, numbering, Int32Array.from(plan.rows).sort()) }
        : undefined,
    );
  }

  private follow(steps: readonly (Step | undefined)[], run: () => void): void {
    const underWay: { step: Step; finish(): void }[] = [];
    let phase = 0;
    const begin = (): void => {
      const step = steps[phase++];
      if (step) underWay.push({ step, finish: step.links.begin(step.fields) });
    };
    const finishFirst = (count: number): void =>
      underWay.splice(0, count).forEach(({ finish }) => finish());
    this.running = {
      onLoop: (uses) =>
        finishFirst(1 + underWay.findLastIndex(({ step }) => step.readers.has(uses))),
      onBarrier: begin,
    };
    begin();
    run();
    finishFirst(underWay.length);
    this.running = undefined;
  }
}
