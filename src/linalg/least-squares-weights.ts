import { addScaled, dot, norm, scaleInto } from './vector.js';

/**
 * Fits functions to samples, by Gram-Schmidt. `columns[k]` holds function k at the samples, and result k holds the
 * weights of the samples in its coefficient. A function is left out, with weights of 0, if the part of it that
 * those before it cannot represent is no longer than `floors[k]`.
 */
export function leastSquaresWeights(
  columns: readonly Float64Array[],
  floors: readonly number[],
): Float64Array[] {
  const basis = columns.map((column) => column.slice());
  const products = columns.map(() => new Float64Array(columns.length));
  basis.forEach((vector, k) => {
    for (let j = 0; j < k; j++) {
      products[j][k] = dot(basis[j], vector);
      addScaled(vector, vector, -products[j][k], basis[j]);
    }
    const length = norm(vector);
    products[k][k] = length > floors[k] ? 1 / length : 0;
    scaleInto(vector, products[k][k], vector);
  });
  for (let k = basis.length - 1; k >= 0; k--) {
    for (let j = k + 1; j < basis.length; j++) addScaled(basis[k], basis[k], -products[k][j], basis[j]);
    scaleInto(basis[k], products[k][k], basis[k]);
  }
  return basis;
}
