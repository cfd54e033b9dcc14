// Projections as sweeps, for solvers that keep their fields in a workspace.
import { type Strided, sizeOf, wrap } from '../core/arrays.js';
import type { Grid } from '../grid/grid.js';
import { addingProgram, programOf } from '../kernels/builder.js';
import { scaleMap } from '../kernels/line-map.js';
import type { Program } from '../kernels/program.js';
import type { Sweep } from '../kernels/sweep.js';
import { modalSolver } from './modal.js';
import { projectionAxes, scalarLocation } from './projection-axis.js';

/** Sweeps on a vector. They keep the views that they are given, so a caller may retarget those. */
export interface ProjectorSweeps {
  /** The scalar that `divergence` and `potential` leave behind, until the next sweeps run. */
  readonly scalar: Strided;
  divergence(vector: readonly Strided[]): Sweep[];
  /** Solves div grad φ = div vector. */
  potential(vector: readonly Strided[]): Sweep[];
  /** Subtracts grad φ from the vector. */
  project(vector: readonly Strided[]): Sweep[];
}

export interface Projector {
  readonly programs: readonly Program[];
  /** The lengths of the arrays that `prepare` allocates. */
  readonly arrays: readonly number[];
  /** Per axis, the weights of a tangential component's points in which the flux through the sides must sum to 0. */
  readonly weights: readonly Float64Array[];
  prepare(allocate: (length: number) => Float64Array): ProjectorSweeps;
}

/** A projector whose terms need no interpolation. It leaves the normal velocity on a boundary as it is. */
export function alignedProjector(domain: Grid, layout: 'collocated' | 'mac', accuracy: number): Projector {
  const parts = projectionAxes(domain, layout, accuracy);
  const terms = parts.map(({ toScalar }, dim) =>
    (dim === 0 ? programOf : addingProgram)(toScalar.derivative),
  );
  const corrections = parts.map(({ toVector }) => addingProgram(scaleMap(toVector.derivative, -1)));
  const solver = modalSolver(parts.map(({ modes }) => modes));
  const shape = domain.shape(scalarLocation(layout));
  return {
    programs: [...terms, ...corrections, ...solver.programs],
    arrays: [sizeOf(shape), ...solver.arrays],
    weights: parts.map(({ areas }) => areas),
    prepare(allocate) {
      const scalar = wrap(allocate(sizeOf(shape)), shape);
      const solve = solver.prepare(allocate)(scalar, scalar);
      const divergence = (vector: readonly Strided[]): Sweep[] =>
        terms.map((program, dim) => ({ program, dim, fields: [vector[dim], scalar] }));
      return {
        scalar,
        divergence,
        potential: (vector) => [...divergence(vector), ...solve],
        project: (vector) => [
          ...divergence(vector),
          ...solve,
          ...corrections.map((program, dim) => ({ program, dim, fields: [scalar, vector[dim]] })),
        ],
      };
    },
  };
}

/**
 * The collocated projection of Laizet and Lamballais (2009), eq. 43. Its gradient cannot see a checkerboard, so
 * divergence remains if the normal velocity on the sides has a net flux in a checkerboard pattern.
 */
export function collocatedProjector(domain: Grid, accuracy: number): Projector {
  return alignedProjector(domain, 'collocated', accuracy);
}
