// The state of a method on a tensor grid: one vector that a stepper advances, seen as fields.
import { checkShape, copyInto, type DoubleArray, sizeOf, wrap } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { checkLocated, type Field, forEachPoint, locate } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SpaceTimeFunction } from '../../problem/data.js';

/** Where each field sits: the velocity components, and then the scalars. */
export type FieldLocations = readonly (readonly Location[])[];

export function vectorLength(domain: Grid, locations: FieldLocations): number {
  return locations.reduce((sum, at) => sum + sizeOf(domain.shape(at)), 0);
}

/** Consecutive row-major fields over one vector. */
export function splitVector(vector: Float64Array, domain: Grid, locations: FieldLocations): Field[] {
  let start = 0;
  return locations.map((at) => {
    const shape = domain.shape(at);
    start += sizeOf(shape);
    return locate(wrap(vector.subarray(start - sizeOf(shape), start), shape), Object.freeze([...at]));
  });
}

/** `splitVector`, remembered for each vector, so that a step allocates nothing. */
export function vectorSplitter(domain: Grid, locations: FieldLocations): (vector: Float64Array) => Field[] {
  return perVector((vector) => splitVector(vector, domain, locations));
}

/** Remembers what `make` gives for each of a stepper's few vectors. */
export function perVector<Value>(make: (vector: Float64Array) => Value): (vector: Float64Array) => Value {
  const known = new WeakMap<Float64Array, Value>();
  return (vector) => {
    if (!known.has(vector)) known.set(vector, make(vector));
    return known.get(vector) as Value;
  };
}

const sameLocations = (a: readonly Location[], b: readonly Location[]): boolean =>
  a.every((at, dim) => at === b[dim]);

function fill(
  name: string,
  target: Field,
  domain: Grid,
  source: DoubleArray | SpaceTimeFunction,
  t: number,
): void {
  if (typeof source === 'function') {
    const { data } = target;
    forEachPoint(domain, target.at, (x, y, z, flat) => {
      data[flat] = source(x, y, z, t);
    });
    return;
  }
  checkShape(name, source.shape, target.shape);
  for (const [dim, at] of target.at.entries()) checkLocated(name, source, dim, at);
  copyInto(target, source);
}

/** Writes the initial data into row-major fields: the velocity components, and then the scalars. */
export function fillInitial(
  { domain, dimensions, initial, scalars, startTime }: CheckedProblem<Grid>,
  fields: readonly Field[],
): void {
  const velocity = fields.slice(0, dimensions);
  if ('constant' in initial) {
    // One evaluation serves all the components that share their points.
    for (const [first, { at }] of velocity.entries()) {
      const sharing = [...velocity.keys()].filter((c) => sameLocations(velocity[c].at, at));
      if (sharing[0] !== first) continue;
      forEachPoint(domain, at, (x, y, z, flat) => {
        const value = initial.at(x, y, z, startTime);
        for (const c of sharing) velocity[c].data[flat] = value[c];
      });
    }
  } else {
    for (const [c, source] of initial.entries())
      fill(`initial[${c}]`, velocity[c], domain, source, startTime);
  }
  scalars.forEach(({ name, initial: values }, k) => {
    fill(
      `scalars.${name}.initial`,
      fields[dimensions + k],
      domain,
      'constant' in values ? values.at : values,
      startTime,
    );
  });
}

/** The scalars among such fields, by name. */
export function scalarsByName(
  { dimensions, scalars }: CheckedProblem,
  fields: readonly Field[],
): Record<string, Field> {
  return Object.fromEntries(scalars.map(({ name }, k) => [name, fields[dimensions + k]]));
}
