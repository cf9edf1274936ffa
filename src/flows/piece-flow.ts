import { Links } from '../kernel/links.ts';
import { countBelow, ownerOf } from '../kernel/numbering.ts';
import type { Peers } from '../kernel/peers.ts';
import type { Team } from '../kernel/team.ts';
import type { Layout, Piece } from '../schemes/parts/layout.ts';
import type { DiscreteFlow } from './discrete-flow.ts';

/** A node belongs to the rank that has its row. */
function nodeLinks(peers: Peers, { rowOfNode }: Layout, { numbering, globalNodes }: Piece): Links {
  const wishes = Array.from(globalNodes, (key, record) => ({
    owner: ownerOf(numbering, numbering.globalRows[rowOfNode[record]]),
    key,
    record,
  })).filter(({ owner }) => owner !== peers.rank);
  return new Links(peers, wishes, (node) => countBelow(globalNodes, node));
}

/**
 * A rank's flow, whose fields are right at all the nodes of its piece. What one thread would ask of
 * a flow alone, all ranks ask together. The team calls it together.
 */
export function withGhostFields(flow: DiscreteFlow, team: Team, layout: Layout): DiscreteFlow {
  if (!team.peers || !layout.piece) return flow;
  const links = nodeLinks(team.peers, layout, layout.piece);
  return {
    ...flow,
    fields() {
      team.barrier();
      const fields = flow.fields();
      links.exchange(fields.map(({ values, components }) => ({ values, width: components })));
      return fields;
    },
  };
}
