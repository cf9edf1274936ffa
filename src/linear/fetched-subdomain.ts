/** The subdomain of a rank that holds only its own rows of the matrix, and must fetch its halo's. */
import type { Arena } from '../kernel/arena.ts';
import { Links, type Records } from '../kernel/links.ts';
import type { Range } from '../kernel/loop.ts';
import { countBelow, ownerOf, type Numbering } from '../kernel/numbering.ts';
import type { Peers } from '../kernel/peers.ts';
import type { BlockMatrix, Packing } from './block-matrix.ts';
import { roomAfter } from './cut-blocks.ts';
import { MOST_LAYERS, takesFurtherLayer } from './overlap.ts';
import type { Subdomain } from './subdomain.ts';

/** Another rank's row, in the numbers of the whole problem, with the slots that it has there. */
interface FarRow {
  readonly row: number;
  readonly step: number;
  readonly columns: readonly number[];
  readonly slots: readonly number[];
}

const same = (slot: number): number => slot;

function fetchRows(
  peers: Peers,
  { rowStart, columns, slots }: BlockMatrix,
  numbering: Numbering,
  wanted: Iterable<number>,
): FarRow[] {
  const { globalRows, steps } = numbering;
  const byOwner = new Map<number, number[]>();
  for (const row of wanted) {
    const owner = ownerOf(numbering, row);
    if (!byOwner.get(owner)?.push(row)) byOwner.set(owner, [row]);
  }
  function describe(row: number): FarRow {
    const own = countBelow(globalRows, row);
    const entries = [rowStart[own], rowStart[own + 1]];
    return {
      row,
      step: steps[own],
      columns: Array.from(columns.subarray(...entries), (column) => globalRows[column]),
      slots: [...slots.subarray(...entries)],
    };
  }
  const answers = [...peers.deliver(byOwner)].map(
    ([rank, rows]) => [rank, rows.map(describe)] as const,
  );
  return [...peers.deliver(new Map(answers)).values()].flat();
}

/** The same rows as `overlapOf` gives a thread, in the same order. */
function fetchOverlap(
  peers: Peers,
  matrix: BlockMatrix,
  numbering: Numbering,
  { start, end }: Range,
  atCuts: Int32Array,
): FarRow[] {
  const { rowStart, columns } = matrix;
  const reached = new Set<number>();
  const isNew = (row: number): boolean =>
    ownerOf(numbering, row) !== peers.rank && reached.size < reached.add(row).size;
  let wanted = [...atCuts]
    .flatMap((row) => [...columns.subarray(rowStart[row], rowStart[row + 1])])
    .map((column) => numbering.globalRows[column])
    .filter(isNew);
  const layers: FarRow[][] = [];
  // A rank that wants no more must still answer the others.
  while (layers.length < MOST_LAYERS) {
    const layer = fetchRows(peers, matrix, numbering, wanted);
    layers.push(layer);
    wanted = takesFurtherLayer(layers.length, layers[0].length, end - start)
      ? layer.flatMap((far) => far.columns.filter(isNew))
      : [];
  }
  return layers.flat().sort((a, b) => a.row - b.row);
}

/** Its matrix is numbered by the places in the vectors. The team calls it together. */
export function fetchedSubdomain(
  { peers, arena }: { peers: Peers; arena: Arena },
  matrix: BlockMatrix,
  numbering: Numbering,
  owned: Range,
  atCuts: Int32Array,
): Subdomain {
  const { start, end } = owned;
  const { globalRows, steps } = numbering;
  const ownCount = end - start;
  const firstRow = numbering.rankStart[peers.rank];
  const halo = fetchOverlap(peers, matrix, numbering, owned, atCuts);
  const haloPlaces = new Map(halo.map(({ row }, i) => [row, ownCount + i]));
  const placeOfGlobal = (row: number): number =>
    row >= firstRow && row < firstRow + ownCount ? row - firstRow : (haloPlaces.get(row) ?? -1);
  const placeOf = globalRows.map(placeOfGlobal);

  const firstEntry = matrix.rowStart[start];
  const ownEntries = matrix.rowStart[end] - firstEntry;
  const near = halo.map(({ row, columns, slots }) =>
    columns
      .map((column, at) => ({ row, place: placeOfGlobal(column), column, slot: slots[at] }))
      .filter(({ place }) => place >= 0),
  );
  const far = near.flat();
  const rowStart = new Int32Array(ownCount + halo.length + 1);
  const columns = new Int32Array(ownEntries + far.length);
  const slots = new Int32Array(columns.length);
  const { packing } = matrix;
  for (let own = 0; own < ownCount; own++) {
    const [first, last] = [0, 1].map((side) => matrix.rowStart[start + own + side]);
    rowStart[own + 1] = last - firstEntry;
    for (let entry = first; entry < last; entry++) {
      const slot = matrix.slots[entry];
      const isPacked = packing && entry !== matrix.diagonalEntries[start + own];
      columns[entry - firstEntry] = placeOf[matrix.columns[entry]];
      slots[entry - firstEntry] = isPacked ? packing.recordOf(slot) : slot;
    }
  }
  near.forEach(({ length }, i) => {
    rowStart[ownCount + i + 1] = rowStart[ownCount + i] + length;
  });
  const stores = packing ? [{ blocks: matrix.blocks }, packing] : [{ blocks: matrix.blocks }];
  const copies = stores.map((store: Pick<Packing, 'blocks'> & Partial<Packing>, kind) => {
    const entries = [...far.keys()].filter(
      (at) => !packing || Number(far[at].column !== far[at].row) === kind,
    );
    const room = roomAfter(arena, store.blocks, entries.length);
    const wishes = entries.map((at, record) => {
      columns[ownEntries + at] = far[at].place;
      slots[ownEntries + at] = room.firstSlot + record;
      return { owner: ownerOf(numbering, far[at].row), key: far[at].slot, record };
    });
    const links = new Links(peers, wishes, store.recordOf ?? same);
    return { links, records: { ...store.blocks, ghosts: room.values } };
  });
  const vectorLinks = new Links(
    peers,
    halo.map(({ row }, i) => ({ owner: ownerOf(numbering, row), key: row, record: ownCount + i })),
    (row) => row - firstRow,
  );
  const stepAt = (place: number): number =>
    place < ownCount ? steps[start + place] : halo[place - ownCount].step;
  const rows = new Int32Array(ownCount + halo.length)
    .map((_, place) => place)
    .sort((a, b) => stepAt(a) - stepAt(b));
  return {
    matrix: {
      ...matrix,
      rowStart,
      columns,
      slots,
      packing: packing && { ...packing, recordOf: same },
    },
    owned: { start: 0, end: ownCount },
    rows,
    places: rows,
    placeOf,
    ...exchangesOf(copies, vectorLinks, matrix),
  };
}

/** Apart from the set-up, so that they keep none of its arrays alive. */
function exchangesOf(
  copies: readonly { links: Links; records: Records }[],
  vectorLinks: Links,
  { shape }: BlockMatrix,
): Pick<Subdomain, 'renewBlocks' | 'haloOf'> {
  return {
    renewBlocks: () => copies.forEach(({ links, records }) => links.exchange([records])),
    haloOf: (values) => () => vectorLinks.begin([{ values, width: shape.size }]),
  };
}
