import { Links } from '../kernel/links.ts';
import { countBelow, ownerOf } from '../kernel/numbering.ts';
import type { Peers } from '../kernel/peers.ts';
import type { Team } from '../kernel/team.ts';
import type { Layout, Piece } from '../schemes/parts/layout.ts';
import type { DiscreteFlow } from './discrete-flow.ts';
import { withoutHalo } from './sector-flow.ts';

/** A node belongs to the rank that has its row. Those of a sector's halo are left out. */
function nodeLinks(
  peers: Peers,
  { rowOfNode, halo }: Layout,
  { numbering, globalNodes }: Piece,
): Links {
  const wishes = Array.from(globalNodes.subarray(0, halo?.ownNodes), (key, record) => ({
    owner: ownerOf(numbering, numbering.globalRows[rowOfNode[record]]),
    key,
    record,
  })).filter(({ owner }) => owner !== peers.rank);
  return new Links(peers, wishes, (node) => countBelow(globalNodes, node));
}

/**
 * A flow on the nodes of the case's own mesh. On a rank, its states and fields are right at all the
 * nodes of the piece, and what one thread would ask of it alone, all ranks ask together. The team
 * calls it together.
 */
export function onOwnMesh(flow: DiscreteFlow, team: Team, layout: Layout): DiscreteFlow {
  const trimmed = (whole: DiscreteFlow): DiscreteFlow =>
    layout.halo ? withoutHalo(whole, layout, layout.halo) : whole;
  if (!team.peers || !layout.piece) return trimmed(flow);
  const links = nodeLinks(team.peers, layout, layout.piece);
  function withGhosts(values: Float64Array): Float64Array {
    links.exchange([{ values, width: flow.scheme.state.width }]);
    return values;
  }
  const own = trimmed({
    ...flow,
    fields() {
      team.barrier();
      const fields = flow.fields();
      links.exchange(fields.map(({ values, components }) => ({ values, width: components })));
      return fields;
    },
  });
  return {
    ...own,
    readState: () => withGhosts(own.readState()),
    writeState: (states) => own.writeState(withGhosts(states.slice())),
  };
}
