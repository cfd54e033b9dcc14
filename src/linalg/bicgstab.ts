import type { SparseRows } from '../kernels/sparse-rows.js';
import {
  checkKrylovOptions,
  type IterativeSolver,
  type KrylovMethod,
  type KrylovOptions,
  krylovSolver,
  krylovSystem,
  type MatrixFree,
} from './krylov.js';
import { norm } from './vector.js';

const BREAKDOWN = 'its recurrence broke down; use gmres, and check that the system has a solution';
/** The least cosine that the stabilizing step acts on, so that it never vanishes (Sleijpen and van der Vorst, 1995). */
const LEAST_COSINE = 0.7;

/**
 * BiCGSTAB (van der Vorst, 1992) with right preconditioning, for a general matrix. An iteration costs two products
 * and two preconditionings, and memory does not grow.
 *
 * @example
 * bicgstab(matrix, { preconditioner: ilutPreconditioner(matrix) }).solve(rhs);
 */
export function bicgstab(matrix: SparseRows | MatrixFree, options: KrylovOptions = {}): IterativeSolver {
  checkKrylovOptions('bicgstab', options, []);
  const system = krylovSystem(matrix, options, 5);
  const { multiply, precondition, dot, addScaled } = system;
  const [shadow, p, v, t, z] = system.allocate(5);
  /** Writes A M⁻¹ direction into `out`, and returns M⁻¹ direction. */
  const apply = (direction: Float64Array, out: Float64Array): Float64Array => {
    precondition?.(direction, z);
    multiply(precondition ? z : direction, out);
    return precondition ? z : direction;
  };
  const run: KrylovMethod['run'] = (x, r, monitor, target) => {
    // A right side that is 0 but on the boundary soon becomes orthogonal to the residuals, so the shadow is perturbed.
    const noise = (Math.sign(r.find(Boolean) ?? 1) * norm(r)) / Math.sqrt(r.length);
    for (let i = 0; i < r.length; i++) shadow[i] = r[i] + noise * (((i * i * 0.6180339887498949) % 1) - 0.3);
    p.set(r);
    for (let rho = dot(shadow, r); ; ) {
      const direction = apply(p, v);
      const alpha = rho / dot(shadow, v);
      if (!Number.isFinite(alpha) || alpha === 0) return BREAKDOWN;
      addScaled(x, x, alpha, direction);
      addScaled(r, r, -alpha, v);
      const half = norm(r);
      if (half <= target) {
        monitor(half);
        return undefined;
      }
      const second = apply(r, t);
      const length = norm(t);
      const cosine = dot(t, r) / length / half;
      const omega = ((cosine < 0 ? -1 : 1) * Math.max(Math.abs(cosine), LEAST_COSINE) * half) / length;
      if (!Number.isFinite(omega)) return BREAKDOWN;
      addScaled(x, x, omega, second);
      addScaled(r, r, -omega, t);
      if (!monitor(norm(r))) return undefined;
      const next = dot(shadow, r);
      const beta = (next / rho) * (alpha / omega);
      addScaled(p, p, -omega, v);
      addScaled(p, r, beta, p);
      rho = next;
    }
  };
  return krylovSolver('bicgstab', system, { run }, options);
}
