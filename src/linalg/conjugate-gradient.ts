import type { LineInput } from '../core/arrays.js';
import { checkInteger, invalid } from '../core/checks.js';
import { forEachEntry, type SparseRows, sparseRows } from '../kernels/sparse-rows.js';
import {
  checkKrylovOptions,
  type IterativeSolver,
  type KrylovMethod,
  type KrylovOptions,
  type KrylovSystem,
  krylovSolver,
  krylovSystem,
  type MatrixFree,
  type Monitor,
} from './krylov.js';
import { type SplitPreconditioner, type Splitting, sweepBackward, sweepForward } from './preconditioners.js';
import { SolutionHistory } from './solution-history.js';
import { sparseProduct } from './sparse-matrix.js';
import { norm, toFiniteLine } from './vector.js';

export interface ConjugateGradientOptions extends KrylovOptions {
  /** Starts each solve from the best combination of up to this many earlier solutions; 5 to 10 suit a flow. Default 0. */
  readonly reuse?: number;
  /** Vectors that count as earlier solutions from the start; at most `reuse` of them. */
  readonly seeds?: readonly LineInput[];
}

const BREAKDOWN =
  'the matrix and the preconditioner must be symmetric and definite, and the system solvable; otherwise use gmres';

/** The iteration itself. The monitor receives the norm of r. */
function recurrence({ multiply, precondition, allocate, dot, addScaled }: KrylovSystem): KrylovMethod['run'] {
  const [p, q] = allocate(2);
  return (x, r, monitor) => {
    let square = dot(r, r);
    for (let previous = 0, sign = 0; ; ) {
      precondition?.(r, q);
      const z = precondition ? q : r;
      const rho = precondition ? dot(r, z) : square;
      if (previous === 0) p.set(z);
      else addScaled(p, z, rho / previous, p);
      multiply(p, q);
      const step = rho / dot(p, q);
      sign ||= Math.sign(step);
      if (!(step * sign > 0 && Number.isFinite(step))) return BREAKDOWN;
      addScaled(x, x, step, p);
      addScaled(r, r, -step, q);
      square = dot(r, r);
      if (!monitor(Math.sqrt(square))) return undefined;
      previous = rho;
    }
  };
}

/**
 * With the matrix scaled to L + ω I + U, this is CG on (I + L)⁻¹ A (I + U)⁻¹. Since A = (I + L) + (I + U) + (ω - 2) I,
 * two sweeps give its product.
 */
function eisenstatRecurrence(system: KrylovSystem, splitting: Splitting): KrylovMethod['run'] {
  const { pivots, relaxation } = splitting;
  const sign = Math.sign(pivots[0]);
  if (pivots.some((pivot) => pivot * sign < 0)) return () => BREAKDOWN;
  const scales = pivots.map((pivot) => 1 / Math.sqrt(pivot * sign));
  const ones = pivots.map(() => 1);
  const [lower, upper] = [splitting.lower, splitting.upper].map((part) =>
    sparseRows(system.size, system.size, (i, add) =>
      forEachEntry(part, i, (j, weight) => add(j, sign * scales[i] * weight * scales[j])),
    ),
  );
  const { addScaled } = system;
  const [y, work] = system.allocate(2);
  const multiply = (v: Float64Array, out: Float64Array): void => {
    work.set(v);
    sweepBackward(upper, ones, work);
    addScaled(out, v, relaxation - 2, work);
    sweepForward(lower, ones, out);
    addScaled(out, out, 1, work);
  };
  const run = recurrence({ ...system, multiply, precondition: undefined });
  return (x, r, monitor, target) => {
    const length = norm(r);
    for (let i = 0; i < r.length; i++) r[i] *= scales[i];
    sweepForward(lower, ones, r);
    let ratio = length / norm(r);
    // The residual of the original system costs half a product, so it is estimated until the end is near.
    const watch: Monitor = (transformed) => {
      if (ratio * transformed > 4 * target || transformed === 0) return monitor(ratio * transformed);
      sparseProduct(lower, r, work);
      for (let i = 0; i < r.length; i++) work[i] = (work[i] + r[i]) / scales[i];
      ratio = norm(work) / transformed;
      return monitor(ratio * transformed);
    };
    const breakdown = run(y.fill(0), r, watch, target);
    sweepBackward(upper, ones, y);
    for (let i = 0; i < x.length; i++) x[i] += sign * scales[i] * y[i];
    return breakdown;
  };
}

/**
 * Preconditioned conjugate gradients, for a symmetric matrix that is positive or negative definite, or semidefinite
 * with a solvable right side. An iteration costs one product and one preconditioning.
 *
 * @example
 * const solver = conjugateGradient(matrix, { preconditioner: ssorPreconditioner(matrix), reuse: 10 });
 * const x = solver.solve(rhs);
 * solver.report.iterations;
 */
export function conjugateGradient(
  matrix: SparseRows | MatrixFree,
  options: ConjugateGradientOptions = {},
): IterativeSolver {
  return conjugateGradientWithHistory(matrix, options, false).solver;
}

/** The same, with its earlier solutions if it reuses any. Only a `replayable` history can be saved and rebuilt. */
export function conjugateGradientWithHistory(
  matrix: SparseRows | MatrixFree,
  options: ConjugateGradientOptions,
  replayable: boolean,
): { solver: IterativeSolver; history: SolutionHistory | undefined } {
  const name = 'conjugateGradient';
  checkKrylovOptions(name, options, ['reuse', 'seeds']);
  const { seeds = [], nullSpace, leftNullSpace = nullSpace } = options;
  const reuse = checkInteger('reuse', options.reuse ?? 0, 0, 1000);
  if (!Array.isArray(seeds) || seeds.length > reuse)
    throw invalid('seeds', `a list of at most reuse (${reuse}) vectors`, seeds);
  const system = krylovSystem(matrix, options, 5 + reuse);
  const splitting = (options.preconditioner as SplitPreconditioner | undefined)?.splitting;
  const method: KrylovMethod = {
    run: splitting?.matrix === matrix ? eisenstatRecurrence(system, splitting) : recurrence(system),
  };
  const history = reuse > 0 ? new SolutionHistory(system, reuse, replayable) : undefined;
  if (history) {
    for (const [k, seed] of seeds.entries()) history.remember(toFiniteLine(`seeds[${k}]`, seed, system.size));
    method.guess = (x, r) => history.guess(x, r);
    method.remember = (solution) => history.remember(solution);
  }
  return { solver: krylovSolver(name, system, method, { ...options, leftNullSpace }), history };
}
