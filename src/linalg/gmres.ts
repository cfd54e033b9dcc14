import { checkBoolean, checkInteger } from '../core/checks.js';
import { MAX_DENSE_SIZE } from '../core/limits.js';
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
import { newVectors, norm, scaleInto } from './vector.js';

export interface GmresOptions extends KrylovOptions {
  /** Iterations between restarts; each stores a vector. Default 40. */
  readonly restart?: number;
  /** FGMRES (Saad, 1993): lets the preconditioner vary, as an inner iteration does, for twice the memory. Default false. */
  readonly flexible?: boolean;
}

/**
 * Restarted GMRES with right preconditioning, for a general matrix. Iteration k after a restart costs one product,
 * one preconditioning and k inner products. The residual never rises.
 *
 * @example
 * const solver = gmres({ size, multiply: (x, out) => applyOperator(x, out) }, { restart: 60 });
 * solver.solve(rhs, { initial });
 */
export function gmres(matrix: SparseRows | MatrixFree, options: GmresOptions = {}): IterativeSolver {
  checkKrylovOptions('gmres', options, ['restart', 'flexible']);
  const longest = checkInteger('restart', options.restart ?? 40, 1, MAX_DENSE_SIZE);
  const flexible =
    checkBoolean('flexible', options.flexible ?? false) && options.preconditioner !== undefined;
  const system = krylovSystem(matrix, options, longest + 1 + (flexible ? longest : 1));
  const { size, multiply, precondition, dot, addScaled } = system;
  const restart = Math.min(size, longest);
  const basis = system.allocate(restart + 1);
  const directions = system.allocate(flexible ? restart : 1);
  /** The columns of the Hessenberg matrix, made triangular by Givens rotations. */
  const [cosines, sines, g, ...triangle] = newVectors(restart + 3, restart + 1);

  /** Extends the basis by vector k + 1. False if the matrix adds nothing new to the range. */
  const extend = (k: number): boolean => {
    const [w, h, z] = [basis[k + 1], triangle[k], directions[flexible ? k : 0]];
    precondition?.(basis[k], z);
    multiply(precondition ? z : basis[k], w);
    const before = norm(w);
    for (let i = 0; i <= k; i++) {
      h[i] = dot(basis[i], w);
      addScaled(w, w, -h[i], basis[i]);
    }
    const length = norm(w);
    if (length > 0) scaleInto(w, 1 / length, w);
    for (let i = 0; i < k; i++) {
      const upper = cosines[i] * h[i] + sines[i] * h[i + 1];
      h[i + 1] = cosines[i] * h[i + 1] - sines[i] * h[i];
      h[i] = upper;
    }
    const pivot = Math.hypot(h[k], length);
    if (!(pivot > 16 * Number.EPSILON * before)) return false;
    cosines[k] = h[k] / pivot;
    sines[k] = length / pivot;
    h[k] = pivot;
    g[k + 1] = -sines[k] * g[k];
    g[k] *= cosines[k];
    return true;
  };

  const run: KrylovMethod['run'] = (x, r, monitor) => {
    g[0] = norm(r);
    scaleInto(basis[0], 1 / g[0], r);
    let count = 0;
    let regular = true;
    do regular = extend(count);
    while (regular && monitor(Math.abs(g[++count])) && count < restart);
    r.fill(0);
    for (let k = count - 1; k >= 0; k--) {
      const weight = g[k] / triangle[k][k];
      for (let i = 0; i < k; i++) g[i] -= weight * triangle[k][i];
      addScaled(r, r, weight, flexible ? directions[k] : basis[k]);
    }
    if (precondition && !flexible) precondition(r, directions[0]);
    addScaled(x, x, 1, precondition && !flexible ? directions[0] : r);
    return regular ? undefined : 'the system has no solution, or its matrix or preconditioner is not finite';
  };
  return krylovSolver('gmres', system, { run }, options);
}
