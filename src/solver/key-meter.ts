import type { DiscreteFlow } from '../flows/discrete-flow.ts';
import type { PreparedProblem } from '../flows/prepare.ts';
import type { Team } from '../kernel/team.ts';
import { sectorCount } from '../mesh/sector.ts';
import { keyQuantities } from '../outputs/key-quantities.ts';
import { chooseQuantities } from '../problem/choose-quantities.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { PatchLoads } from '../problem/results.ts';
import type { Quantities, QuantityName } from '../text/key-quantities.ts';

/** Measures a case's key quantities. It costs nothing where there are none. */
export class KeyMeter {
  private readonly names: readonly QuantityName[];
  private readonly flow: DiscreteFlow;
  private readonly settings: FlowSettings;
  private readonly sectors: number;

  constructor(flow: DiscreteFlow, { layout, settings, quantities }: PreparedProblem) {
    this.names = quantities ?? chooseQuantities({ mesh: layout.mesh, settings });
    this.flow = flow;
    this.settings = settings;
    this.sectors = layout.dual && layout.halo ? sectorCount(layout.halo.rotation) : 1;
  }

  /** Of the state last evaluated. One thread calls it while the others leave the state alone. */
  measure(patches: readonly PatchLoads[]): Quantities | undefined {
    if (!this.names.length) return undefined;
    return keyQuantities(this.names, this.settings, patches, this.flow, this.sectors);
  }

  /** The same on every thread, so that the solver may branch on it. The team calls it together. */
  measureTogether(team: Team, patches: readonly PatchLoads[]): Quantities | undefined {
    if (team.peers) return this.measure(patches);
    const own = team.rank === 0 ? this.measure(patches) : undefined;
    const values = team.sum(this.names.map((name) => own?.[name] ?? 0));
    return values.length
      ? Object.fromEntries(this.names.map((name, i) => [name, values[i]]))
      : undefined;
  }
}
