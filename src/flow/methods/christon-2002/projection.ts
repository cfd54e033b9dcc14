import { checkInteger } from '../../../core/checks.js';
import { PadeflowError } from '../../../core/errors.js';
import { diagonalRows } from '../../../kernels/sparse-rows.js';
import { conjugateGradient, conjugateGradientWithHistory } from '../../../linalg/conjugate-gradient.js';
import {
  eisenstatPreconditioner,
  jacobiPreconditioner,
  ssorPreconditioner,
} from '../../../linalg/preconditioners.js';
import type { SolutionHistory } from '../../../linalg/solution-history.js';
import { sparseLU } from '../../../linalg/sparse-lu.js';
import { type SparseMatrix, sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, norm, removeParts, type VectorSolver } from '../../../linalg/vector.js';
import type { CarriedState } from '../../run/carried.js';
import type { Elements } from './elements.js';
import type { PressureOperator } from './pressure-operator.js';
import { saddlePointProjection } from './saddle-point.js';

export const PRESSURE_SOLVERS = ['eisenstat', 'ssor', 'jacobi', 'saddlePoint', 'direct'] as const;

export interface PressureSolving {
  readonly pressureSolver: (typeof PRESSURE_SOLVERS)[number];
  readonly reuse: number;
  readonly tolerance: number;
}

export interface ElementProjection {
  /** Solves (A + S) λ = Cᵀ u, takes M_L⁻¹ C λ off u, and returns the count of iterations. */
  project(velocity: Float64Array, multiplier: Float64Array): number;
  /** The earlier solutions that a solve starts from, if it reuses any. */
  carried(): CarriedState | undefined;
}

function carriedSolutions(history: SolutionHistory): CarriedState {
  const { solutions, count } = history;
  return {
    arrays: { solutions },
    numbers: { count },
    check: (saved) => checkInteger("the checkpoint's count of solutions", saved.count, 0, solutions.length),
    restore: (saved) => history.replay(saved.count),
  };
}

const PRECONDITIONERS: Record<
  Exclude<PressureSolving['pressureSolver'], 'saddlePoint'>,
  (matrix: SparseMatrix) => VectorSolver
> = {
  eisenstat: eisenstatPreconditioner,
  ssor: ssorPreconditioner,
  jacobi: jacobiPreconditioner,
  // The shift makes the matrix regular, whatever modes it has. One iteration then leaves about that much.
  direct: (matrix: SparseMatrix): VectorSolver =>
    sparseLU(matrix.plus(diagonalRows(matrix.diagonal().map((entry) => 1e-11 * entry)))),
};
/** A net inflow below this part of the flow through the elements is round-off, which no solver could reduce. */
const ROUND_OFF = 1e-14;

export function elementProjection(
  { inflow, mesh }: Elements,
  { gradient, consistent, stabilized }: PressureOperator,
  closed: boolean,
  { pressureSolver, tolerance, reuse }: PressureSolving,
): ElementProjection {
  const diagonal = consistent.diagonal();
  if (diagonal.includes(0)) {
    const message = `every cell must have a node whose velocity is free; cell ${diagonal.indexOf(0)} has none, so refine the mesh`;
    throw new PadeflowError('TOO_FEW_CELLS', message);
  }
  const change = new Float64Array(gradient.rowCount);
  const constant = closed ? [new Float64Array(mesh.cellCount).fill(1 / Math.sqrt(mesh.cellCount))] : [];
  const magnitudes = { ...inflow, weights: inflow.weights.map(Math.abs) };

  const assembled =
    pressureSolver === 'saddlePoint'
      ? undefined
      : conjugateGradientWithHistory(
          stabilized,
          {
            preconditioner: PRECONDITIONERS[pressureSolver](stabilized),
            nullSpace: closed ? 'constant' : undefined,
            reuse: pressureSolver === 'direct' ? 0 : reuse,
          },
          true,
        );
  const solve: ReturnType<typeof saddlePointProjection> = assembled
    ? (velocity, multiplier, relative) => {
        assembled.solver.solve(multiplier, { out: multiplier, tolerance: relative });
        sparseProduct(gradient, multiplier, change);
        addScaled(velocity, velocity, -1, change);
        return assembled.solver.report?.iterations ?? 0;
      }
    : saddlePointProjection(inflow, gradient, diagonal, closed);

  function project(velocity: Float64Array, multiplier: Float64Array): number {
    for (let k = 0; k < change.length; k++) change[k] = Math.abs(velocity[k]);
    sparseProduct(magnitudes, change, multiplier);
    const noise = ROUND_OFF * norm(multiplier);
    sparseProduct(inflow, velocity, multiplier);
    removeParts(multiplier, constant);
    const size = norm(multiplier);
    // A field that is not finite is left for the flow to report.
    if (!(size > noise)) {
      multiplier.fill(0);
      return 0;
    }
    try {
      return solve(velocity, multiplier, Math.max(tolerance, noise / size));
    } catch (error) {
      if (!(error instanceof PadeflowError)) throw error;
      const advice =
        'Without stabilization, boundary velocities can conflict with the checkerboard modes: keep the default stabilization and jumpFloor, or raise the tolerance';
      throw new PadeflowError(
        error.code,
        `the pressure equation failed: ${error.message}. ${advice}`,
        error.details,
        { cause: error },
      );
    }
  }

  return { project, carried: () => assembled?.history && carriedSolutions(assembled.history) };
}

/**
 * A function that removes from a pressure the modes without a gradient. In a closed domain, boundary data that
 * conflict with a checkerboard make it grow, though the velocity never feels it. Conjugate gradients on A x = A p
 * finds the rest.
 */
export function checkerboardFilter({
  consistent,
}: PressureOperator): (pressure: Float64Array, out: Float64Array) => void {
  const solver = conjugateGradient(consistent, {
    preconditioner: jacobiPreconditioner(consistent),
    nullSpace: 'constant',
    incompatible: 'project',
  });
  return (pressure, out) => {
    sparseProduct(consistent, pressure, out);
    const noise = (100 * ROUND_OFF * norm(consistent.weights) * norm(pressure)) / Math.sqrt(out.length);
    if (norm(out) > noise) solver.solve(out, { out, tolerance: Math.max(1e-7, noise / norm(out)) });
    else out.fill(0);
  };
}
