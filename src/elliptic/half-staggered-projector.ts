import { type Strided, sizeOf, wrap } from '../core/arrays.js';
import type { Axis, Location } from '../grid/axis.js';
import type { Grid } from '../grid/grid.js';
import type { Program } from '../kernels/program.js';
import type { Sweep } from '../kernels/sweep.js';
import { derivative, interpolation } from '../operators/derivative.js';
import { divergencePasses, gradientPasses, type StaggeredMaps } from '../operators/fused-staggering.js';
import { partsOf } from '../operators/line-operator.js';
import { halfStaggeredModes } from './half-staggered-modes.js';
import { lineDim, modalSolver } from './modal.js';

/** Sweeps on a vector at the nodes. They keep the views that they are given, so a caller may retarget those. */
export interface ProjectorSweeps {
  /** The centers' scalar that `divergence` and `potential` leave behind, until the next sweeps run. */
  readonly scalar: Strided;
  divergence(vector: readonly Strided[]): Sweep[];
  /** Solves div grad φ = div vector. */
  potential(vector: readonly Strided[]): Sweep[];
  /** Subtracts grad φ from the vector. */
  project(vector: readonly Strided[]): Sweep[];
}

export interface HalfStaggeredProjector {
  readonly programs: readonly Program[];
  /** The lengths of the arrays that `prepare` allocates. */
  readonly arrays: readonly number[];
  prepare(allocate: (length: number) => Float64Array): ProjectorSweeps;
}

/** The scalar and the tangential components are even at a bounded end, and the normal component is odd. */
function mapsOf(line: Axis, from: Location, to: Location, accuracy: number): StaggeredMaps {
  const options = { from, to, accuracy, stretching: 'chain-rule' } as const;
  const mirror = (ends: 'even' | 'odd'): { ends?: 'even' | 'odd' } => (line.periodic ? {} : { ends });
  return {
    derivative: partsOf(derivative(line, { ...options, ...mirror(from === 'nodes' ? 'odd' : 'even') })).map,
    interpolation: partsOf(interpolation(line, { ...options, ...mirror('even') })).map,
  };
}

/**
 * The projection of Laizet and Lamballais (2009), section 4.5: velocity at the nodes, pressure at the centers,
 * and a direct solve that inverts the discrete divergence of the gradient exactly. It leaves the normal
 * velocity on a boundary as it is.
 */
export function halfStaggeredProjector(domain: Grid, accuracy: number): HalfStaggeredProjector {
  const { axes } = domain;
  const toCenters = axes.map((line) => mapsOf(line, 'nodes', 'centers', accuracy));
  const toNodes = axes.map((line) => mapsOf(line, 'centers', 'nodes', accuracy));
  const modes = axes.map((line) => halfStaggeredModes(line, accuracy));
  // The transforms along dim 0 ride in the passes of the divergence and the gradient.
  const skipFirst = lineDim(modes) !== 0;
  const divergence = divergencePasses(toCenters);
  const intoModes = skipFirst ? divergencePasses(toCenters, modes[0].forward) : divergence;
  const gradient = gradientPasses(toNodes, skipFirst ? modes[0].inverse : undefined);
  const inner = modalSolver(modes, { skipFirst });
  const whole = modalSolver(modes);
  const nodes = domain.shape();
  return {
    programs: [divergence, intoModes, gradient, inner, whole].flatMap((part) => part.programs),
    arrays: [...axes.map(() => sizeOf(nodes)), ...inner.arrays, ...whole.arrays],
    prepare(allocate) {
      const work = axes.map(() => wrap(allocate(sizeOf(nodes)), nodes));
      const scalar = {
        data: work[0].data,
        shape: domain.shape('centers'),
        stride: work[0].stride,
        offset: 0,
      };
      const [solveInner, solveWhole] = [inner, whole].map((solver) =>
        solver.prepare(allocate)(scalar, scalar),
      );
      return {
        scalar,
        divergence: (vector) => divergence.bind(vector, work),
        potential: (vector) => [...divergence.bind(vector, work), ...solveWhole],
        project: (vector) => [...intoModes.bind(vector, work), ...solveInner, ...gradient.bind(vector, work)],
      };
    },
  };
}
