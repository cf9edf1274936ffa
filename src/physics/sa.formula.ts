/**
 * The negative Spalart-Allmaras model (SA-neg), in its non-conservative form. `nu` is the laminar
 * kinematic viscosity. Equation numbers are those of:
 *
 * S. R. Allmaras, F. T. Johnson and P. R. Spalart, Modifications and Clarifications for the
 * Implementation of the Spalart-Allmaras Turbulence Model, 2012.
 */
import { select } from '../kernel/operators.ts';
import { spalartShurFactor } from './rotation-curvature.formula.ts';
import type { ModelNode, Surroundings, TurbulenceModel } from './turbulence-model.ts';
import { TURBULENCE_MODELS } from './turbulence-models.ts';
import { vorticityMagnitude } from './viscous.formula.ts';

const CB1 = 0.1355;
const CB2 = 0.622;
const SIGMA = 2 / 3;
export const KARMAN = 0.41;
const CW1 = CB1 / KARMAN ** 2 + (1 + CB2) / SIGMA;
const CW2 = 0.3;
const CW3 = 2;
const CV1 = 7.1;
const CT3 = 1.2;
const CT4 = 0.5;
const C2 = 0.7;
const C3 = 0.9;
const CN1 = 16;

/** ν̃/ν in the free stream, unless a case gives its eddy viscosity. */
const FREESTREAM_CHI = 3;

const fv1 = (chi: number): number => chi ** 3 / (chi ** 3 + CV1 ** 3);

/** Eq. 1, and zero where ν̃ is negative. */
export function eddyViscosity(density: number, nuTilde: number, nu: number): number {
  return select(nuTilde > 0, density * nuTilde * fv1(nuTilde / nu), 0);
}

/** Eq. 12. */
function modifiedVorticity(vorticity: number, increment: number): number {
  const limited =
    (vorticity * (C2 ** 2 * vorticity + C3 * increment)) / ((C3 - 2 * C2) * vorticity - increment);
  return vorticity + select(increment >= -C2 * vorticity, increment, limited);
}

/** Eq. 3 to 6 and, for negative ν̃, eq. 22. */
export function saSources(
  nuTilde: number,
  nu: number,
  vorticity: number,
  wallDistance: number,
  rotationFactor = 1,
): { production: number; destruction: number } {
  const chi = nuTilde / nu;
  const overDistanceSquared = nuTilde / wallDistance ** 2;
  const mixing = overDistanceSquared / KARMAN ** 2;
  const strain = modifiedVorticity(vorticity, mixing * (1 - chi / (1 + chi * fv1(chi))));
  const r = select(mixing < 10 * strain, mixing / strain, 10);
  const g = r + CW2 * (r ** 6 - r);
  const fw = g * ((1 + CW3 ** 6) / (g ** 6 + CW3 ** 6)) ** (1 / 6);
  const ft2 = CT3 * Math.exp(-CT4 * chi * chi);
  return {
    production:
      CB1 * nuTilde * select(nuTilde >= 0, (rotationFactor - ft2) * strain, (1 - CT3) * vorticity),
    destruction:
      nuTilde *
      overDistanceSquared *
      select(nuTilde >= 0, CW1 * fw - (CB1 / KARMAN ** 2) * ft2, -CW1),
  };
}

/**
 * The diffusivity between node i and a neighbour k, as i's equation sees it (eq. 21 for negative
 * ν̃). It holds the cb2 term too, since |∇ν̃|² = ∇·(ν̃∇ν̃) - ν̃∇²ν̃.
 */
export function saDiffusivity(
  nuTildeI: number,
  nuTildeK: number,
  nuI: number,
  nuK: number,
): number {
  const nuTilde = 0.5 * (nuTildeI + nuTildeK);
  const nu = 0.5 * (nuI + nuK);
  // In terms of χ, since powers of a viscosity leave the range of single precision.
  const chiCubed = Math.min(nuTilde / nu, 0) ** 3;
  const fn = (CN1 + chiCubed) / (CN1 - chiCubed);
  return (nu + nuTilde * fn + CB2 * (nuTilde - nuTildeI)) / SIGMA;
}

/**
 * An obtuse cell's coupling has the wrong sign. Between very unlike values it would outweigh the
 * others and drive the two apart without bound, so there it fades. In a smooth field that is a
 * change of second order.
 */
function fadedCoupling(coupling: number, chi: number, otherChi: number): number {
  const size = Math.abs(chi) + Math.abs(otherChi) + 2 * CV1;
  return coupling - Math.max(coupling, 0) * ((chi - otherChi) / size) ** 2;
}

/** The ν̃/ν that gives a ratio of eddy to laminar viscosity, by bisection. */
function chiFor(viscosityRatio: number): number {
  let low = 0;
  let high = viscosityRatio + CV1;
  for (let halvings = 0; halvings < 60; halvings++) {
    const middle = 0.5 * (low + high);
    if (middle * fv1(middle) < viscosityRatio) low = middle;
    else high = middle;
  }
  return high;
}

/** Its unknown is ν̃ over `freestreamNu`. */
export function spalartAllmaras(freestreamNu: number, viscosityRatio?: number): TurbulenceModel {
  const freestreamChi = viscosityRatio === undefined ? FREESTREAM_CHI : chiFor(viscosityRatio);
  const nuTildeOf = ({ values }: ModelNode): number => freestreamNu * values[0];
  function sinks(node: ModelNode, around: Surroundings): number[] {
    const { production, destruction } = saSources(
      nuTildeOf(node),
      node.kinematicViscosity,
      vorticityMagnitude(around.velocityGradient),
      around.wallDistance,
      around.rotationFactor,
    );
    return [(node.density * (destruction - production)) / freestreamNu];
  }
  return {
    names: TURBULENCE_MODELS.sa.equations,
    freestream: [freestreamChi],
    entering: (_, { eddyViscosityRatio }) => [
      eddyViscosityRatio === undefined ? freestreamChi : chiFor(eddyViscosityRatio),
    ],
    eddyViscosity: (node) => eddyViscosity(node.density, nuTildeOf(node), node.kinematicViscosity),
    rotationFactor: spalartShurFactor,
    sinks,
    stiffSinks: sinks,
    diffusion: (i, k, coupling) => [
      i.density *
        saDiffusivity(nuTildeOf(i), nuTildeOf(k), i.kinematicViscosity, k.kinematicViscosity) *
        fadedCoupling(coupling, i.values[0], k.values[0]) *
        (k.values[0] - i.values[0]),
    ],
    atWall: () => [0],
    guess: ({ wallDistance, frictionSpeed, height }) => [
      Math.min(height, 1) * freestreamChi +
        (KARMAN * frictionSpeed * wallDistance * Math.max(1 - height, 0) ** 2) / freestreamNu,
    ],
    scales: ([chi]) => [Math.abs(chi) + 10],
    weights: [0.01],
    newtonReach: Infinity,
    // An update may turn ν̃ negative, but only once it is already near zero.
    changed: ([chi], [change]) => [
      chi + Math.min(Math.max(change, -0.8 * Math.max(chi, 0) - 1), 3 * Math.abs(chi) + 10),
    ],
    fields: [{ name: 'NuTilde', unit: 'm²/s', factor: (soundSpeed) => freestreamNu * soundSpeed }],
  };
}
