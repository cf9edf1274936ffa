/**
 * The flow equations as a scheme meets them: fluxes and sources as functions of whole states, whatever the model.
 * Under `sa` the state ends with ν̃ over the free stream's ν, and its equation is multiplied by density.
 */
import { inflowState, mirrorPressure, outflowState, wallFlux } from './boundary.formula.ts';
import type { BoundaryCondition, Model } from './conditions.ts';
import { conservedOf, flowOf, stateOf, type Flow, type ScaledGas } from './gas.formula.ts';
import { roeAverage, roeFlux, type RoeAverage } from './roe.formula.ts';
import { eddyViscosity, FREESTREAM_CHI, saDiffusivity, saSources } from './sa.formula.ts';
import { opposite, scaled, trace, transposed, type Tensor, type Vector } from './vectors.formula.ts';
import { edgeViscousFlux, transportOf, type Transport } from './viscous.formula.ts';

/** A face between two states, or on the boundary. */
export interface Face {
  readonly normal: Vector;
  readonly area: number;
}

/** What an edge adds to the residuals at its two ends. */
export type EdgeTerms = readonly [from: number[], to: number[]];

export class FlowEquations {
  readonly dimension: number;
  readonly gas: ScaledGas;
  readonly freestream: Flow;
  readonly viscous: boolean;
  readonly turbulent: boolean;
  /** The equations of mass, momentum and energy, which come first. */
  readonly flowCount: number;
  readonly names: readonly string[];

  constructor(model: Model, gas: ScaledGas, freestream: Flow) {
    this.dimension = freestream.velocity.length;
    this.gas = gas;
    this.freestream = freestream;
    this.viscous = model !== 'euler';
    this.turbulent = model === 'sa';
    this.flowCount = this.dimension + 2;
    this.names = [
      'mass',
      ...['momentumX', 'momentumY', 'momentumZ'].slice(0, this.dimension),
      'energy',
      ...(this.turbulent ? ['nuTilde'] : []),
    ];
  }

  get freestreamState(): number[] {
    return this.withTurbulence(stateOf(this.freestream), () => FREESTREAM_CHI);
  }

  flowOf(state: Vector): Flow {
    return flowOf(state, this.dimension);
  }

  nuTildeOf(state: Vector): number {
    return this.gas.viscosity * state[this.flowCount];
  }

  /** The quantities whose rate of change the residual is. `density` is the factor of the turbulence equation. */
  conserved(state: Vector, density: number): number[] {
    return this.withTurbulence(conservedOf(this.flowOf(state), this.gas), () => density * state[this.flowCount]);
  }

  transportOf(state: Vector): Transport {
    const flow = this.flowOf(state);
    return transportOf(flow, this.gas, (nu) => (this.turbulent ? eddyViscosity(flow.density, this.nuTildeOf(state), nu) : 0));
  }

  averageOf(left: Vector, right: Vector): RoeAverage {
    return roeAverage(this.flowOf(left), this.flowOf(right), this.gas);
  }

  /** Turbulence is carried by the mass flux, and changes only the node that the flow enters. */
  convection(left: Vector, right: Vector, { normal, area }: Face, average?: RoeAverage): EdgeTerms {
    const flux = scaled(area, roeFlux(this.flowOf(left), this.flowOf(right), normal, this.gas, average));
    const jump = (): number => right[this.flowCount] - left[this.flowCount];
    return [
      this.withTurbulence(flux, () => Math.min(flux[0], 0) * jump()),
      this.withTurbulence(opposite(flux), () => Math.max(flux[0], 0) * jump()),
    ];
  }

  diffusion(states: readonly Vector[], transports: readonly Transport[], coupling: Tensor): EdgeTerms {
    const nodes = transports.map((transport, end) => ({ ...transport, ...this.flowOf(states[end]) }));
    const termsAt = (i: number, k: number, tensor: Tensor): number[] =>
      this.withTurbulence(edgeViscousFlux(nodes[i], nodes[k], tensor), () => {
        const diffusivity = saDiffusivity(
          this.nuTildeOf(states[i]),
          this.nuTildeOf(states[k]),
          nodes[i].kinematicViscosity,
          nodes[k].kinematicViscosity,
        );
        return nodes[i].density * diffusivity * trace(coupling) * (states[k][this.flowCount] - states[i][this.flowCount]);
      });
    return [termsAt(0, 1, coupling), termsAt(1, 0, transposed(coupling))];
  }

  /** The turbulence equation's residual in a unit of volume: destruction less production. */
  turbulenceSink(state: Vector, kinematicViscosity: number, vorticity: number, wallDistance: number): number {
    const { production, destruction } = saSources(this.nuTildeOf(state), kinematicViscosity, vorticity, wallDistance);
    return (this.flowOf(state).density * (destruction - production)) / this.gas.viscosity;
  }

  /** The inviscid flux out through a boundary. */
  boundaryFlux(state: Vector, condition: BoundaryCondition, face: Face): number[] {
    const inside = this.flowOf(state);
    const closed = (pressure: number): number[] => this.withTurbulence(wallFlux(pressure * face.area, face.normal), () => 0);
    const open = (outside: Flow, chi: number): number[] =>
      this.convection(
        state,
        this.withTurbulence(stateOf(outside), () => chi),
        face,
      )[0];
    switch (condition.type) {
      case 'wall':
      case 'slip':
        return closed(inside.pressure);
      case 'symmetry':
        return closed(mirrorPressure(inside, face.normal, this.gas));
      case 'farfield':
        return open(this.freestream, FREESTREAM_CHI);
      case 'inflow':
        return open(inflowState(inside, condition, this.gas), FREESTREAM_CHI);
      case 'outflow':
        return open(outflowState(inside, condition.pressure, face.normal, this.gas), state[this.flowCount]);
    }
  }

  /** What must vanish on a no-slip wall, each in the place of the equation that it replaces. */
  wallConstraints(state: Vector, wallTemperature: number | undefined): (number | undefined)[] {
    const { density, velocity, pressure } = this.flowOf(state);
    const thermal = wallTemperature === undefined ? undefined : this.gas.gamma * pressure - density * wallTemperature;
    return [undefined, ...velocity, thermal, ...state.slice(this.flowCount)];
  }

  private withTurbulence(flowValues: number[], turbulence: () => number): number[] {
    return this.turbulent ? [...flowValues, turbulence()] : flowValues;
  }
}
