import type { Field, Range } from '../../kernel/loop.ts';
import type { Team } from '../../kernel/team.ts';
import type { NodeSet } from '../../mesh/mesh.ts';
import { scopeOf, type Scope } from '../scope.ts';
import { rowGeometry, shareOf, type Layout } from './layout.ts';

/** Records between one thread's spare and the next's, to keep them out of one cache line. */
const SPARE_STRIDE = 8;

/** The range of rows that one thread owns, and the allocation of fields over the rows. */
export class OwnedRows<Nodes extends NodeSet = NodeSet> {
  readonly team: Team;
  readonly layout: Layout<Nodes>;
  readonly dimension: number;
  readonly owned: Range;
  readonly scope: Scope;
  /** Takes what this thread computes for another's row, and is never read. */
  readonly spareRow: number;
  /** With the spares. */
  readonly slotCount: number;
  readonly spareSlot: number;
  private readonly recordCount: number;

  constructor(team: Team, layout: Layout<Nodes>) {
    const { mesh } = layout;
    const rowCount = layout.nodeOfRow.length;
    const { graph } = rowGeometry(layout);
    this.team = team;
    this.layout = layout;
    this.dimension = mesh.dimension;
    this.owned = { start: layout.partStart[team.rank], end: layout.partStart[team.rank + 1] };
    this.scope = scopeOf(team, this.owned, rowCount);
    const { rank, size } = team.peers ? { rank: 0, size: 1 } : team;
    this.spareRow = rowCount + SPARE_STRIDE * (rank + 1);
    this.recordCount = rowCount + SPARE_STRIDE * (size + 1);
    this.slotCount = graph.neighbours.length + this.recordCount;
    this.spareSlot = graph.neighbours.length + this.spareRow;
  }

  owns(row: number): boolean {
    return row >= this.owned.start && row < this.owned.end;
  }

  /** The part of a node's dual that counts in a sum over the `scope`. */
  shareInScope(node: number): number {
    return this.scope.has(this.layout.rowOfNode[node]) ? shareOf(this.layout, node) : 0;
  }

  /** A record for every row of the mesh, shared by the team. */
  nodeField(width: number, use: 'dense' | 'sparse' = 'dense'): Field<Float64Array> {
    const values = this.team.allocateShared(Float64Array, width * this.recordCount, use);
    const field = { values, width };
    this.team.exchanges?.add(field);
    return field;
  }

  /** The same for what only rows on a boundary have. */
  boundaryField(width: number): Field<Float64Array> {
    return this.nodeField(width, 'sparse');
  }

  /**
   * This thread's share of a node field that the team has no use for just now. It has a few records
   * more than the thread has rows, so that vectors fit into it with their padding.
   */
  stretchOf({ values, width }: Field<Float64Array>): Float64Array {
    const before = this.spareRow - SPARE_STRIDE - this.layout.nodeOfRow.length;
    const { start, end } = this.owned;
    return values.subarray((start + before) * width, (end + before + SPARE_STRIDE) * width);
  }

  /** Records of this thread alone. */
  ownField(width: number, count: number): Field<Float64Array> {
    return { values: this.team.arena.allocate(Float64Array, width * count), width };
  }

  ownList(count: number): Int32Array {
    return this.team.arena.allocate(Int32Array, count);
  }
}
