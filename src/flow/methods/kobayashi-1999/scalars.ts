import type { DoubleArray } from '../../../core/arrays.js';
import { type MeshBoundary, sampleAt } from '../../parts/mesh/boundary.js';
import { lineView } from '../../parts/mesh/calculus.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { ImplicitStep } from './implicit-step.js';
import { type Convection, scalarBalance } from './scalar-balance.js';
import type { ControlVolumes } from './volumes.js';

export interface VolumeScalar {
  readonly array: DoubleArray;
  /** With the values at the boundary faces, as of the last `extend`. */
  readonly field: Float64Array;
  extend(): void;
  /** Takes a step of backward Euler, and writes the change. */
  advance(dt: number, change: Float64Array): void;
}

/** Scalar `index` of a problem, whose values in the cells are kept in `values`. */
export function volumeScalar(
  problem: CheckedProblem,
  index: number,
  { faces, geometry }: MeshBoundary,
  volumes: ControlVolumes,
  convection: Convection,
  values: Float64Array,
): VolumeScalar {
  const { sides, source, diffusivity } = problem.scalars[index];
  const { cellCount, cellVolumes, cellCenters } = volumes.mesh;
  const t = problem.startTime;
  const conditions = faces.flatMap(({ side }) => sides.get(side) ?? []);
  const data = Float64Array.from(faces, ({ face }, k) =>
    sampleAt(conditions[k].value, geometry.centers, face, t),
  );
  const supply = cellVolumes.map((volume, cell) =>
    source ? volume * sampleAt(source, cellCenters, cell, t) : 0,
  );
  const isGradient = (k: number): boolean => conditions[k - cellCount].kind === 'fixedGradient';
  const balance = scalarBalance(volumes, convection, diffusivity, isGradient, data);
  const step = new ImplicitStep(volumes, balance, convection.massFluxes);
  const field = new Float64Array(volumes.size);
  return {
    array: lineView(values),
    field,
    extend: () => balance.extend(values, field),
    advance(dt, change) {
      balance.outflow(values, true, change);
      for (let cell = 0; cell < cellCount; cell++) change[cell] = supply[cell] - change[cell];
      step.solve(dt, change);
      for (let cell = 0; cell < cellCount; cell++) values[cell] += change[cell];
    },
  };
}
