// What the methods of this folder share: a velocity at the nodes of a plane grid, prescribed on some sides.
import type { Location } from '../../grid/axis.js';
import type { Field } from '../../grid/field.js';
import type { Grid } from '../../grid/grid.js';
import type { CheckedProblem } from '../check-problem.js';
import { splitVector } from '../tensor/fields.js';
import { sideLayer, tensorSides } from '../tensor/sides.js';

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

/** The rate of change at `t` of what `sample` writes, to second order in `step`, from times not before `t`. */
export function rateOfChange(
  sample: (t: number, out: Float64Array) => void,
  t: number,
  step: number,
  size: number,
): Float64Array {
  const [now, next, last] = [0, 1, 2].map((k) => {
    const values = new Float64Array(size);
    sample(t + k * step, values);
    return values;
  });
  return now.map((value, n) => (4 * (next[n] - value) - (last[n] - value)) / (2 * step));
}
