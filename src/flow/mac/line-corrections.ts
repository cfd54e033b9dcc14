// Pressure solves that run on the line kernels: diagonalization, multigrid and marching in pseudo-time.
import { maxAbs, sizeOf, wrap } from '../../core/arrays.js';
import { denseOf, diagonalize } from '../../elliptic/eigen-modes.js';
import { modalSolver } from '../../elliptic/modal.js';
import { cyclesOf } from '../../elliptic/multigrid/multigrid-poisson.js';
import { schemeWidths } from '../../elliptic/multigrid/nine-point-scheme.js';
import { normalized } from '../../elliptic/poisson-axis.js';
import { resolveProblem } from '../../elliptic/problem.js';
import { AXIS_NAMES } from '../../grid/grid.js';
import { addingProgram, programOf } from '../../kernels/builder.js';
import { addScaled } from '../../linalg/vector.js';
import { type OperatorMap, scaled } from '../../operators/map-algebra.js';
import { schemes } from '../../operators/scheme-catalogue.js';
import { outerProduct } from '../tensor/sides.js';
import { inverseSquareWidth } from '../tensor/step-control.js';
import { mirrored } from './axis-operators.js';
import { type Correction, type CorrectionContext, removeMean, stalled } from './correction.js';

/** Δτ Σ 1/h². The Laplacian's eigenvalues reach 48/7 Σ 1/h², so the march is stable below 7/24. */
const PSEUDO_STEP = 0.25;

/** Solves with the sum of `curvatures`, one along each axis, in the basis of their eigenvectors. */
export function directCorrection(curvatures: readonly OperatorMap[]): Correction {
  const modal = modalSolver(
    curvatures.map(({ map }, dim) =>
      diagonalize(denseOf(map), { name: `the pressure operator of axis ${AXIS_NAMES[dim]}` }),
    ),
  );
  return {
    programs: modal.programs,
    arrays: modal.arrays,
    prepare(source, potential, workspace) {
      const sweeps = modal.prepare((length) => workspace.allocate(length))(source, potential);
      return () => {
        workspace.run(sweeps);
        return 0;
      };
    },
  };
}

/**
 * One V(2,2) cycle on the compact nine-point scheme: Mandikas et al. (2013), eqs 8 to 18. A correction leaves up
 * to 0.28 of the divergence even if solved exactly, so more cycles would be wasted. The source has mirrored ghosts:
 * extrapolated ones would amplify its short waves, and make repeated corrections diverge.
 */
export function ninePointCorrection({ domain, axes, singular, execution }: CorrectionContext): Correction {
  const conditions = axes.map(({ kinds }, dim) => [
    AXIS_NAMES[dim],
    kinds?.map((kind) => (kind === 'fixedPressure' ? 'dirichlet' : 'neumann')) ?? 'periodic',
  ]);
  const problem = resolveProblem(domain, {
    at: 'centers',
    boundary: Object.fromEntries(conditions),
    ...execution,
  });
  const cycles = cyclesOf(problem, {})(0);
  const widths = axes.map(({ line }, dim) => schemeWidths(line, problem.sides[dim]));
  const solvability = singular ? normalized(outerProduct(widths)) : undefined;
  const programs = axes.map((axis) =>
    addingProgram(scaled(mirrored(axis, schemes.explicitSecond2), axis.line.spacing ** 2 / 12).map),
  );
  return {
    programs,
    arrays: [sizeOf(problem.shape)],
    prepare(source, potential, workspace) {
      const averaged = wrap(workspace.allocate(source.size), source.shape);
      const sweeps = programs.map((program, dim) => ({ program, dim, fields: [source, averaged] }));
      return () => {
        averaged.data.set(source.data);
        workspace.run(sweeps);
        if (solvability) removeMean(averaged.data, solvability);
        cycles.precondition(averaged.data, potential.data);
        return 1;
      };
    },
  };
}

/** Zhang et al. (2006), eq. 26. The equation need not be solvable, so the mean of the residual is left out. */
export function pseudoTimeCorrection(
  { domain }: CorrectionContext,
  curvatures: readonly OperatorMap[],
  maxIterations: number,
): Correction {
  const programs = curvatures.map(({ map }, dim) => (dim === 0 ? programOf(map) : addingProgram(map)));
  const step = PSEUDO_STEP / inverseSquareWidth(domain);
  const shape = domain.shape('centers');
  return {
    programs,
    arrays: [sizeOf(shape)],
    prepare(source, potential, workspace) {
      const residual = workspace.allocate(sizeOf(shape));
      const sweeps = programs.map((program, dim) => ({
        program,
        dim,
        fields: [potential, wrap(residual, shape)],
      }));
      return (target) => {
        for (let count = 0; ; count++) {
          workspace.run(sweeps);
          addScaled(residual, residual, -1, source.data);
          removeMean(residual);
          const largest = maxAbs(residual);
          if (!(largest > target)) return count;
          if (count === maxIterations)
            throw stalled(
              'the march in pseudo-time',
              count,
              largest / target,
              "use pressureSolver: 'direct'",
            );
          addScaled(potential.data, potential.data, step, residual);
        }
      };
    },
  };
}
