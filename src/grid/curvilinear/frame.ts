/**
 * Of two or three vectors in the rows of `frame`: returns the determinant, and writes the cofactors into `duals`.
 * Dual m is normal to every other vector, and its product with vector m is the determinant.
 */
export function dualFrame(dimensions: number, frame: Float64Array, duals: Float64Array): number {
  if (dimensions === 2) {
    duals[0] = frame[3];
    duals[1] = -frame[2];
    duals[2] = -frame[1];
    duals[3] = frame[0];
    return frame[0] * duals[0] + frame[1] * duals[1];
  }
  for (let m = 0; m < 3; m++) {
    const p = 3 * ((m + 1) % 3);
    const q = 3 * ((m + 2) % 3);
    duals[3 * m] = frame[p + 1] * frame[q + 2] - frame[p + 2] * frame[q + 1];
    duals[3 * m + 1] = frame[p + 2] * frame[q] - frame[p] * frame[q + 2];
    duals[3 * m + 2] = frame[p] * frame[q + 1] - frame[p + 1] * frame[q];
  }
  return frame[0] * duals[0] + frame[1] * duals[1] + frame[2] * duals[2];
}

/** The product of rows m and n of a frame. */
export function rowProduct(dimensions: number, frame: Float64Array, m: number, n: number): number {
  let sum = 0;
  for (let c = 0; c < dimensions; c++) sum += frame[m * dimensions + c] * frame[n * dimensions + c];
  return sum;
}

/** A position, for messages. */
export function describePoint(point: readonly number[]): string {
  return `(${point.map((value) => Number(value.toPrecision(6))).join(', ')})`;
}
