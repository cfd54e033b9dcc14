import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { notConverged } from '../../../linalg/convergence.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, dot, newVectors, norm, removeParts, scaleInto } from '../../../linalg/vector.js';

/**
 * Christon's (2002) Algorithm 3, after Thatcher: corrects the velocity and the multiplier together, with products
 * by C and Cᵀ only. It is conjugate gradients on Cᵀ M_L⁻¹ C, and takes as many iterations.
 *
 * @returns A function that projects a velocity in place, writes the multiplier and returns the count of iterations.
 */
export function saddlePointProjection(
  inflow: SparseRows,
  gradient: SparseRows,
  diagonal: Float64Array,
  closed: boolean,
): (velocity: Float64Array, multiplier: Float64Array, tolerance: number) => number {
  const size = diagonal.length;
  const [d, g, product] = newVectors(3, size);
  const z = new Float64Array(gradient.rowCount);
  const constant = closed ? [new Float64Array(size).fill(1 / Math.sqrt(size))] : [];
  const maxIterations = Math.max(1000, 2 * size);

  /** Moves by `step` along `g`, whose gradient and its inflow are in `z` and `product`. */
  function advance(velocity: Float64Array, multiplier: Float64Array, step: number): void {
    addScaled(multiplier, multiplier, -step, g);
    addScaled(velocity, velocity, step, z);
    // Updating d, not measuring it, keeps round-off in a large velocity from stalling the iteration.
    addScaled(d, d, step, product);
    removeParts(d, constant);
  }
  function differentiate(): void {
    sparseProduct(gradient, g, z);
    sparseProduct(inflow, z, product);
  }

  return (velocity, multiplier, tolerance) => {
    multiplier.fill(0);
    sparseProduct(inflow, velocity, d);
    const initial = norm(d);
    removeParts(d, constant);
    if (initial === 0) return 0;
    for (let k = 0; k < size; k++) g[k] = -d[k] / diagonal[k];
    differentiate();
    advance(velocity, multiplier, 1);
    const residuals = [norm(d) / initial];
    scaleInto(g, -1, d);
    while (!(residuals[residuals.length - 1] <= tolerance)) {
      if (residuals.length > maxIterations || !Number.isFinite(residuals[residuals.length - 1]))
        throw notConverged(
          'the saddle-point iteration',
          `the tolerance is ${tolerance}`,
          residuals,
          multiplier,
        );
      differentiate();
      const before = dot(d, d);
      advance(velocity, multiplier, -before / dot(product, d));
      // The paper prints a minus sign before this ratio, with which the iteration does not converge.
      scaleInto(g, dot(d, d) / before, g);
      addScaled(g, g, -1, d);
      residuals.push(norm(d) / initial);
    }
    return residuals.length - 1;
  };
}
