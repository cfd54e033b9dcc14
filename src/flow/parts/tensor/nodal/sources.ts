// The terms of a nodal state that need no derivative: force, rotation, buoyancy and the sources of scalars.
import { type Field, forEachPoint } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';

/** Adds to the rates of a state at time `t`. */
export type RateTerm = (t: number, state: readonly Field[], rates: readonly Field[]) => void;

function addConstant(target: Float64Array, value: number): void {
  if (value !== 0) for (let i = 0; i < target.length; i++) target[i] += value;
}

function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  if (factor !== 0) for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function nodalSources({
  domain,
  dimensions,
  force,
  rotation,
  scalars,
}: CheckedProblem<Grid>): RateTerm {
  return (t, state, rates) => {
    for (let c = 0; c < dimensions; c++) {
      const { data } = rates[c];
      if (force?.constant) addConstant(data, force.constant[c]);
      const next = (c + 1) % 3;
      const previous = (c + 2) % 3;
      if (rotation && next < dimensions) addMultiple(data, 2 * rotation[previous], state[next].data);
      if (rotation && previous < dimensions) addMultiple(data, -2 * rotation[next], state[previous].data);
      for (let k = 0; k < scalars.length; k++)
        addMultiple(data, scalars[k].buoyancy?.[c] ?? 0, state[dimensions + k].data);
    }
    if (force && !force.constant) {
      forEachPoint(domain, state[0].at, (x, y, z, flat) => {
        const value = force.at(x, y, z, t);
        for (let c = 0; c < dimensions; c++) rates[c].data[flat] += value[c];
      });
    }
    for (let k = 0; k < scalars.length; k++) {
      const { source } = scalars[k];
      const { data, at } = rates[dimensions + k];
      if (source?.constant !== undefined) addConstant(data, source.constant);
      else if (source) {
        forEachPoint(domain, at, (x, y, z, flat) => {
          data[flat] += source.at(x, y, z, t);
        });
      }
    }
  };
}
