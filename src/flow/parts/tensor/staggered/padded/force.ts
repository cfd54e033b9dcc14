import { copyInto } from '../../../../../core/arrays.js';
import type { Grid } from '../../../../../grid/grid.js';
import type { CheckedProblem } from '../../../../problem/check-problem.js';
import { splitVector, vectorLength } from '../../fields.js';
import { faceForce } from '../force.js';
import { macLocations } from '../layout.js';
import type { PaddedField } from './fields.js';

/** A function that leaves the body force at a time in padded fields. */
export function forceWriter(
  problem: CheckedProblem<Grid>,
  targets: readonly PaddedField[],
): (t: number) => void {
  const add = faceForce(problem);
  const locations = macLocations(problem.domain);
  const values = new Float64Array(vectorLength(problem.domain, locations));
  const fields = splitVector(values, problem.domain, locations);
  const write = (t: number): void => {
    values.fill(0);
    add(t, fields);
    for (let c = 0; c < fields.length; c++) copyInto(targets[c].inner, fields[c]);
  };
  if (!problem.force?.constant) return write;
  write(0);
  return () => {};
}
