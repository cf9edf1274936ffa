import { nodesOfPiece, ownNodes, type PieceProblem } from '../flows/cut-problem.ts';
import type { Peers } from '../kernel/peers.ts';
import { recordsAt } from '../mesh/sub-mesh.ts';
import type { Snapshot } from '../problem/results.ts';
import type { Observer } from './steady/steady.ts';

/**
 * An observer for each rank, which together show the whole flow to one on rank 0. That rank must
 * have room for the fields of all `nodeCount` nodes. All ranks call it together.
 */
export function gatheredObserver(
  peers: Peers,
  problem: PieceProblem,
  nodeCount: number,
  observer?: Observer,
): Observer {
  const nodes = nodesOfPiece(problem);
  const own = ownNodes(problem, peers.rank);
  /** On rank 0, what each rank gives. */
  const collect = <Data>(data: Data): Data[] => [
    data,
    ...peers.deliver(new Map(peers.rank ? [[0, data]] : [])).values(),
  ];
  const nodesByRank = collect(recordsAt(nodes, 1, own));
  const wholes = new Map<string, Float64Array>();

  function gather(name: string, values: Float64Array): Float64Array {
    const width = values.length / nodes.length;
    const pieces = collect(recordsAt(values, width, own));
    if (!observer) return values;
    const whole = wholes.get(name) ?? new Float64Array(width * nodeCount);
    wholes.set(name, whole);
    pieces.forEach((piece, rank) => {
      for (let at = 0; at < piece.length; at++) {
        whole[width * nodesByRank[rank][Math.floor(at / width)] + (at % width)] = piece[at];
      }
    });
    return whole;
  }

  const fieldsOf = ({ fields }: Pick<Snapshot, 'fields'>): Snapshot['fields'] =>
    fields.map((field) => ({ ...field, values: gather(field.name, field.values) }));

  return {
    onIteration(record) {
      const wishes = observer?.onIteration(record);
      const [stop, snapshot] = peers.sum([wishes?.stop ? 1 : 0, wishes?.snapshot ? 1 : 0]);
      return { stop: stop > 0, snapshot: snapshot > 0 };
    },
    onSnapshot(snapshot) {
      const { state, earlier, control } = snapshot.restart;
      const fields = fieldsOf(snapshot);
      const restart = {
        state: gather('state', state),
        earlier: earlier?.map((states, level) => gather(`state ${level}`, states)),
        control,
      };
      observer?.onSnapshot({ ...snapshot, fields, restart });
    },
    onFrame(frame) {
      const fields = fieldsOf(frame);
      observer?.onFrame?.({ ...frame, fields });
    },
  };
}
