// A velocity at the nodes of a plane grid, prescribed on some sides.

import { sizeOf } from '../../../../core/arrays.js';
import type { Location } from '../../../../grid/axis.js';
import { type Field, forEachPoint } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { splitVector } from '../fields.js';
import { sideLayer, tensorSides } from '../sides.js';

export const NODES: readonly Location[] = ['nodes', 'nodes'];

/** The first `count` fields of a vector. */
export function nodeFields(vector: Float64Array, domain: Grid, count: number): Field[] {
  return splitVector(vector, domain, new Array(count).fill(NODES));
}

/**
 * A function that writes the prescribed velocities into a vector that begins with u and v. Where two sides
 * disagree at a corner, the slower one holds, so that nothing leaks through a wall beside a lid.
 */
export function sideVelocityWriter(problem: CheckedProblem<Grid>): (vector: Float64Array, t: number) => void {
  const [rows, columns] = problem.domain.shape(NODES);
  const size = rows * columns;
  const sides = tensorSides(problem).flatMap((side) =>
    'velocity' in side.condition
      ? [{ velocity: side.condition.velocity, ...sideLayer(problem.domain, NODES, side) }]
      : [],
  );
  return (vector, t) => {
    for (const { indices } of sides) for (const n of indices) vector[n] = Infinity;
    for (const { velocity, indices, coordinates } of sides) {
      for (let k = 0; k < indices.length; k++) {
        const n = indices[k];
        const value = velocity.at(coordinates[0][k], coordinates[1][k], 0, t);
        if (Math.hypot(value[0], value[1]) > Math.hypot(vector[n], vector[size + n])) continue;
        vector[n] = value[0];
        vector[size + n] = value[1];
      }
    }
  };
}

/** What holds at each node of a grid whose sides prescribe either the velocity or the pressure. */
export interface NodeKinds {
  /** Per axis, the outward normal's component if the node lies on a side of prescribed velocity, or else 0. */
  readonly walls: readonly Int8Array[];
  /** The same for sides of prescribed pressure. */
  readonly openings: readonly Int8Array[];
  /** Whether no side fixes the pressure. */
  readonly closed: boolean;
}

export function nodeKinds(problem: CheckedProblem<Grid>): NodeKinds {
  const size = sizeOf(problem.domain.shape(NODES));
  const [walls, openings] = [0, 1].map(() => [new Int8Array(size), new Int8Array(size)]);
  const sides = tensorSides(problem);
  for (const side of sides) {
    const signs = ('velocity' in side.condition ? walls : openings)[side.dim];
    for (const n of sideLayer(problem.domain, NODES, side).indices) signs[n] = side.sign;
  }
  return { walls, openings, closed: sides.every(({ condition }) => 'velocity' in condition) };
}

/** A function that visits the nodes of the sides of prescribed pressure, with that pressure. */
export function sidePressureReader(
  problem: CheckedProblem<Grid>,
): (t: number, visit: (node: number, dim: number, pressure: number) => void) => void {
  const sides = tensorSides(problem).flatMap((side) =>
    'pressure' in side.condition
      ? [{ dim: side.dim, pressure: side.condition.pressure, ...sideLayer(problem.domain, NODES, side) }]
      : [],
  );
  return (t, visit) => {
    for (const { dim, pressure, indices, coordinates } of sides)
      for (let k = 0; k < indices.length; k++)
        visit(indices[k], dim, pressure.at(coordinates[0][k], coordinates[1][k], 0, t));
  };
}

/** Writes the force at the nodes into the first two fields of `out`. */
export function sampleForce({ domain, force }: CheckedProblem<Grid>, t: number, out: Float64Array): void {
  const size = domain.axes[0].nodes.length * domain.axes[1].nodes.length;
  out.fill(0, 0, 2 * size);
  if (!force) return;
  forEachPoint(domain, NODES, (x, y, _z, n) => {
    const value = force.at(x, y, 0, t);
    out[n] = value[0];
    out[size + n] = value[1];
  });
}
