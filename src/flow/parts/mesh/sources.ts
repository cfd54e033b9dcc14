import type { DoubleArray } from '../../../core/arrays.js';
import { spreadOf } from '../../../core/reductions.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { sampleAt } from './boundary.js';

/** Writes the body force at some points into `out`, one component after another. */
export function sampleForce(
  { force, dimensions }: CheckedProblem,
  points: readonly Float64Array[],
  t: number,
  out: Float64Array,
): void {
  const count = points[0].length;
  if (!force) out.fill(0);
  for (let k = 0; force && k < count; k++) {
    const value = sampleAt(force, points, k, t);
    for (let d = 0; d < dimensions; d++) out[d * count + k] = value[d];
  }
}

/** Adds the buoyancy of the scalars to a force that is laid out in the same way. */
export function addBuoyancy(
  { scalars }: CheckedProblem,
  values: readonly DoubleArray[],
  out: Float64Array,
): void {
  scalars.forEach(({ buoyancy = [] }, s) => {
    const { data } = values[s];
    for (let d = 0; d < buoyancy.length; d++) {
      for (let k = 0; k < data.length; k++) out[d * data.length + k] += buoyancy[d] * data[k];
    }
  });
}

/** The acceleration that a force, buoyancy and the pressures on open sides a `length` apart can give together. */
export function largestDrive(
  { scalars }: CheckedProblem,
  force: number,
  values: readonly { readonly data: Float64Array }[],
  pressures: Float64Array,
  length: number,
): number {
  return scalars.reduce(
    (sum, { buoyancy }, s) => sum + (buoyancy ? Math.hypot(...buoyancy) * spreadOf(values[s].data) : 0),
    force + spreadOf(pressures) / length,
  );
}
