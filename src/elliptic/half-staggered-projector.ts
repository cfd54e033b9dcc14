import { sizeOf, wrap } from '../core/arrays.js';
import type { Grid } from '../grid/grid.js';
import { divergencePasses, gradientPasses } from '../operators/fused-staggering.js';
import { explicitAxis } from './explicit-axis.js';
import { lineDim, modalSolver } from './modal.js';
import { projectionAxes } from './projection-axis.js';
import type { Projector } from './projector.js';

export type { ProjectorSweeps } from './projector.js';
export type HalfStaggeredProjector = Projector;

/**
 * The projection of Laizet and Lamballais (2009), section 4.5: velocity at the nodes, pressure at the centers,
 * and a direct solve that inverts the discrete divergence of the gradient exactly, on stretched axes too. It leaves
 * the normal velocity on a boundary as it is.
 */
export function halfStaggeredProjector(domain: Grid, accuracy: number): HalfStaggeredProjector {
  const { axes } = domain;
  const parts = projectionAxes(domain, 'halfStaggered', accuracy);
  const divergence = divergencePasses(parts.map(({ toScalar }) => toScalar));
  const whole = modalSolver(parts.map((part) => part.modes));
  // Projecting never shows the divergence or the potential, so it may take the shorter way.
  const fast = parts.map((part, dim) => (axes[dim].uniform ? explicitAxis(axes[dim], accuracy, part) : part));
  const modes = fast.map((part) => part.modes);
  // The transforms along dim 0 ride in the passes of the divergence and the gradient.
  const skipFirst = lineDim(modes) !== 0;
  const intoModes = divergencePasses(
    fast.map(({ toScalar }) => toScalar),
    skipFirst ? modes[0].forward : undefined,
  );
  const gradient = gradientPasses(
    fast.map(({ toVector }) => toVector),
    skipFirst ? modes[0].inverse : undefined,
  );
  const inner = modalSolver(modes, { skipFirst });
  const nodes = domain.shape();
  return {
    programs: [divergence, intoModes, gradient, inner, whole].flatMap((part) => part.programs),
    arrays: [...axes.map(() => sizeOf(nodes)), ...inner.arrays, ...whole.arrays],
    weights: parts.map(({ areas }) => areas),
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
