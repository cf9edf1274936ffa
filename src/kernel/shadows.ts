import { CACHE_LINE, type Arena } from './arena.ts';
import type { Field, Range } from './loop.ts';
import type { Step, Tape } from './tape.ts';
import { lineOf } from './wasm-function.ts';

type Values = Field['values'];

/** Two views that start at one address are one array, as they are to a kernel. */
export const keyOf = ({ byteOffset }: Values): number => byteOffset;

/** How the fields that a team shares are divided. */
export interface Ownership {
  readonly owned: Range;
  /** The records of such a field, with the spares after the rows. */
  readonly recordCount: number;
  readonly rowCount: number;
}

/** The numbers in which a thread tells the others of a shadow with weights for their rows. */
const NOTICE_LENGTH = 5;

/**
 * For each array, another that holds its changes or their weights. Each thread has its own, also of
 * a shared field. So where a loop has loaded another's row, its transpose needs no atomic addition.
 */
export class Shadows {
  private readonly tape: Tape;
  private readonly arena: Arena;
  private readonly ownership: Ownership;
  private readonly arrays = new Map<number, { shadow: Float64Array; own: Float64Array }>();

  constructor(tape: Tape, ownership: Ownership) {
    this.tape = tape;
    this.arena = tape.team.arena;
    this.ownership = ownership;
  }

  of(values: Values): Float64Array {
    const known = this.arrays.get(keyOf(values));
    if (known) return known.shadow;
    const shadow = this.arena.reserve(Float64Array, values.length);
    const { owned, recordCount } = this.ownership;
    const width = values.length / recordCount;
    const isByRow = this.tape.isShared(values) && Number.isInteger(width);
    const own = isByRow ? shadow.subarray(owned.start * width, owned.end * width) : shadow;
    this.arrays.set(keyOf(values), { shadow, own });
    return shadow;
  }

  /** Other threads' rows are left at zero when they are handed over. */
  clear(): void {
    for (const { own } of this.arrays.values()) own.fill(0);
  }

  /**
   * Returns what hands the weights that some steps' transposes have left at other threads' rows to
   * those threads. The team makes both calls together.
   */
  handOver(steps: readonly Step[]): () => void {
    const { arena } = this;
    const { team } = this.tape;
    if (team.size === 1) return () => {};
    const notices = arena.copyOf(
      Int32Array.from(
        this.foreignRows(steps).flatMap(({ field: { values, width }, rows }) => [
          lineOf(values),
          lineOf(this.of(values)),
          width,
          lineOf(arena.copyOf(Int32Array.from(rows))),
          rows.size,
        ]),
      ),
    );
    const lengths = team.gather(notices.length);
    const lines = team.gather(lineOf(notices));
    if (!lengths.some(Boolean)) return () => {};
    const takes = lines.flatMap((line, rank) => {
      const all = arena.view(Int32Array, line * CACHE_LINE, lengths[rank]);
      return Array.from({ length: all.length / NOTICE_LENGTH }, (_, i) =>
        this.taker(all.subarray(i * NOTICE_LENGTH)),
      );
    });
    return () => {
      team.barrier();
      for (const take of takes) take();
      team.barrier();
    };
  }

  private taker([valuesLine, shadowLine, width, rowsLine, count]: Int32Array): () => void {
    const { arena } = this;
    const { owned, recordCount } = this.ownership;
    const fieldAt = (line: number): Float64Array =>
      arena.view(Float64Array, line * CACHE_LINE, width * recordCount);
    const rows = arena
      .view(Int32Array, rowsLine * CACHE_LINE, count)
      .filter((row) => row >= owned.start && row < owned.end);
    const from = fieldAt(shadowLine);
    const to = this.of(fieldAt(valuesLine));
    return () => {
      for (const row of rows) {
        for (let at = row * width; at < (row + 1) * width; at++) {
          to[at] += from[at];
          from[at] = 0;
        }
      }
    };
  }

  /** Of the shared fields that have shadows. */
  private foreignRows(steps: readonly Step[]): { field: Field; rows: Set<number> }[] {
    const { owned, rowCount, recordCount } = this.ownership;
    const found = new Map<number, { field: Field; rows: Set<number> }>();
    const note = (field: Field, listed: Int32Array): void => {
      const { values, width } = field;
      if (!this.arrays.has(keyOf(values)) || !this.tape.isShared(values)) return;
      if (values.length !== width * recordCount) return;
      const entry = found.get(keyOf(values)) ?? { field, rows: new Set() };
      for (const row of listed) {
        if (row < owned.start || (row >= owned.end && row < rowCount)) entry.rows.add(row);
      }
      if (entry.rows.size) found.set(keyOf(values), entry);
    };
    for (const { range, traced } of steps) {
      for (const { source } of traced.reads) {
        if ('jumps' in source) {
          const { columns, rowStart } = source.jumps.neighbours;
          note(source.jumps.field, columns.subarray(rowStart[range.start], rowStart[range.end]));
        } else if ('field' in source && source.via) {
          note(source.field, source.via.subarray(range.start, range.end));
        }
      }
    }
    return [...found.values()];
  }
}
