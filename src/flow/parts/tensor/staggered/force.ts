import { type Field, forEachPoint } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { splitVector, vectorLength } from '../fields.js';
import { macLocations } from './layout.js';

/** Adds `factor` (default 1) times the body force at time `t` to row-major fields on the faces. */
export type FaceForce = (t: number, rates: readonly Field[], factor?: number) => void;

/** The problem's force on the faces. The last time sampled is remembered, since stages often share it. */
export function faceForce({ domain, force }: CheckedProblem<Grid>): FaceForce {
  if (!force) return () => {};
  const locations = macLocations(domain);
  const samples = splitVector(new Float64Array(vectorLength(domain, locations)), domain, locations);
  let sampledAt = NaN;
  return (t, rates, factor = 1) => {
    if (force.constant ? Number.isNaN(sampledAt) : t !== sampledAt) {
      sampledAt = NaN;
      samples.forEach(({ data, at }, c) => {
        forEachPoint(domain, at, (x, y, z, flat) => {
          data[flat] = force.at(x, y, z, t)[c];
        });
      });
      sampledAt = t;
    }
    for (let c = 0; c < samples.length; c++) {
      const source = samples[c].data;
      const target = rates[c].data;
      for (let k = 0; k < source.length; k++) target[k] += factor * source[k];
    }
  };
}
