/**
 * How the error of an output depends on the sizes of the cells: as the interpolation errors of the
 * unknowns, each with a weight.
 *
 * F. Alauzet and L. Frazza, Feature-based and goal-oriented anisotropic mesh adaptation for RANS
 * applications in aeronautics and aerospace, 2021. https://doi.org/10.1016/j.jcp.2021.110340
 */
import { spatialPoints } from '../geometry.ts';
import { tripleAt } from '../layers/triples.ts';
import type { Mesh } from '../mesh.ts';
import type { NodeGraph } from '../node-graph.ts';
import { distanceBetween } from '../refinement/edges.ts';
import { add, cross, norm, scale, unit } from '../vectors.ts';
import { normalOf } from './boundary-shape.ts';
import { Recovery } from './recovery.ts';
import { nodeAt, topOf, type Column, type Stack } from './stacks.ts';
import { ABSOLUTE, changeEigenvalues, inFrame } from './tensors.ts';

/** `width` numbers a node in both arrays. */
export interface WeightedFields {
  readonly values: Float64Array;
  /** The output's error for a unit error of a value, throughout the node's control volume. */
  readonly weights: Float64Array;
  readonly width: number;
  /** For each node, the most that its cells may be longer than they are wide. */
  readonly stretches: Float64Array;
}

/** The cells of a column of the wall layers all have one size along the wall. */
export interface ColumnError {
  readonly nodes: Column;
  /** Its share of the top of the layers. */
  readonly area: number;
  /** Unit vectors along that top, and then its normal. */
  readonly frame: readonly (readonly number[])[];
  /** As `ErrorModel.tensors`, in those tangents, for a unit of that area. */
  readonly along: Float64Array;
  /** The error that the present height of the layers causes at each node. */
  readonly across: Float64Array;
}

export interface ErrorModel {
  readonly mesh: Mesh;
  readonly graph: NodeGraph;
  readonly volumes: Float64Array;
  /** Cells of the metric M cause the error trace(T M⁻¹) in a unit of volume. */
  readonly tensors: Float64Array;
  readonly columns: readonly ColumnError[];
}

function addAbsolute(from: Float64Array, at: number, weight: number, to: Float64Array): void {
  changeEigenvalues(from, at, 3, ABSOLUTE);
  for (let k = at; k < at + 6; k++) to[k] += weight * from[k];
}

function frameOf(direction: readonly number[], dimension: number): number[][] {
  const normal = norm(direction) > 0 ? unit(direction) : [1, 0, 0];
  const tangent = unit(cross(normal, Math.abs(normal[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
  return dimension === 2 ? [tangent, normal] : [tangent, cross(normal, tangent), normal];
}

function errorsAcross(mesh: Mesh, nodes: Column, fields: WeightedFields): Float64Array {
  const { values, weights, width } = fields;
  return Float64Array.from(nodes, (node, level) => {
    if (nodes.length < 3) return 0;
    const middle = Math.min(Math.max(level, 1), nodes.length - 2);
    const [a, b, c] = nodes.slice(middle - 1, middle + 2);
    const [below, above] = [a, c].map((other) => distanceBetween(mesh, b, other));
    let sum = 0;
    for (let i = 0; i < width; i++) {
      const rise = (other: number): number => values[other * width + i] - values[b * width + i];
      sum += weights[node * width + i] * Math.abs(rise(a) / below + rise(c) / above);
    }
    return (2 * sum * below * above) / (below + above);
  });
}

/** Derivatives are taken along each level of the layers, since their cells bend with the wall. */
function columnErrors(mesh: Mesh, stacks: readonly Stack[], fields: WeightedFields): ColumnError[] {
  const { dimension } = mesh;
  const { values, weights, width } = fields;
  const columns = [...new Set(stacks.flatMap((stack) => stack.columns))];
  const numbers = new Map(columns.map((column, number) => [column, number]));
  const caps = stacks.flatMap((stack) => {
    const cap = stack.columns.map((column) => numbers.get(column)!);
    return cap.length < 4 ? [cap] : [cap.slice(0, 3), cap.toSpliced(1, 1)];
  });
  const points = spatialPoints(mesh);
  const tops = columns.map((column) => tripleAt(points, topOf(column)));
  const normals = columns.map(() => [0, 0, 0]);
  const areas = new Float64Array(columns.length);
  for (const cap of caps) {
    const normal = normalOf(cap.map((number) => tops[number]));
    for (const number of cap) {
      normals[number] = add(normals[number], scale(normal, 1 / norm(normal) ** 2));
      areas[number] += norm(normal) / (dimension * (dimension - 1));
    }
  }
  const errors = columns.map((nodes, number) => ({
    nodes,
    area: areas[number],
    frame: frameOf(normals[number], dimension),
    along: new Float64Array(6),
    across: errorsAcross(mesh, nodes, fields),
  }));

  const surface = new Recovery(Float64Array.from(tops.flat()), [
    { type: dimension === 2 ? 'line' : 'triangle', nodes: Int32Array.from(caps.flat()) },
  ]);
  const tangents = errors.map(({ frame }) => frame.slice(0, -1));
  const levels = columns.reduce((most, { length }) => Math.max(most, length), 0);
  for (let level = 0; level < levels; level++) {
    for (let i = 0; i < width; i++) {
      const field = Float64Array.from(columns, (nodes) => values[nodeAt(nodes, level) * width + i]);
      const hessians = surface.hessianOf(field, 1, 0);
      errors.forEach(({ nodes, area, along }, number) => {
        if (level >= nodes.length) return;
        const hessian = inFrame(hessians, 6 * number, tangents[number]);
        addAbsolute(hessian, 0, weights[nodes[level] * width + i] / area, along);
      });
    }
  }
  return errors;
}

export function errorModel(
  mesh: Mesh,
  volumes: Float64Array,
  stacks: readonly Stack[],
  fields: WeightedFields,
): ErrorModel {
  const { values, weights, width } = fields;
  const recovery = new Recovery(spatialPoints(mesh), mesh.cells);
  const tensors = new Float64Array(6 * mesh.nodeCount);
  for (let i = 0; i < width; i++) {
    const hessians = recovery.hessianOf(values, width, i);
    for (let node = 0; node < mesh.nodeCount; node++) {
      addAbsolute(hessians, 6 * node, weights[node * width + i] / volumes[node], tensors);
    }
  }
  const layered = stacks.filter(({ cells }) => cells.length > 0);
  const columns = columnErrors(mesh, layered, fields).filter(({ nodes }) => nodes.length > 1);
  fields.stretches.forEach((stretch, node) => {
    if (stretch === Infinity) return;
    changeEigenvalues(tensors, 6 * node, mesh.dimension, (own) => {
      const floor = Math.max(own[0], own[1], own[2]) / stretch ** 2;
      for (let k = 0; k < 3; k++) own[k] = Math.max(own[k], floor);
    });
  });
  return { mesh, graph: recovery.graph, volumes, tensors, columns };
}
