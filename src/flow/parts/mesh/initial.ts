import { type DoubleArray, toLine } from '../../../core/arrays.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Sampler } from '../../problem/data.js';
import { sampleAt } from './boundary.js';

/** Writes the initial velocity components and then the scalars, which lie at `points`, into `fields`. */
export function setInitialFields(
  problem: CheckedProblem,
  points: readonly Float64Array[],
  fields: readonly DoubleArray[],
): void {
  const { initial, scalars, startTime, dimensions } = problem;
  const count = points[0].length;
  if ('constant' in initial) {
    for (let k = 0; k < count; k++) {
      const value = sampleAt(initial, points, k, startTime);
      for (let d = 0; d < dimensions; d++) fields[d].data[k] = value[d];
    }
  } else
    for (const [d, array] of initial.entries()) fields[d].data.set(toLine(`initial[${d}]`, array, count));
  scalars.forEach(({ name, initial: given }, s) => {
    const { data } = fields[dimensions + s];
    if ('shape' in given) data.set(toLine(`scalars.${name}.initial`, given, count));
    else for (let k = 0; k < count; k++) data[k] = sampleAt(given as Sampler<number>, points, k, startTime);
  });
}
