// LU of a square block inside a larger row-major array. Nothing here allocates or checks.

/**
 * Overwrites the n × n block at `at` with its LU factors, with the reciprocals of the pivots on the diagonal.
 * Rows are compared after division by `scales`, so the pivots do not depend on the units of the equations.
 * `scales` is permuted with the rows. False if a scaled pivot is within `tolerance` of 0.
 */
export function factorBlock(
  a: Float64Array,
  at: number,
  n: number,
  pivots: Int32Array,
  pivotsAt: number,
  scales: Float64Array,
  tolerance: number,
): boolean {
  for (let k = 0; k < n; k++) {
    let best = k;
    let largest = 0;
    for (let i = k; i < n; i++) {
      const size = Math.abs(a[at + i * n + k]) / scales[i];
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    if (!(largest > tolerance)) return false;
    pivots[pivotsAt + k] = best;
    const top = at + k * n;
    if (best !== k) {
      for (let j = 0, other = at + best * n; j < n; j++) {
        const kept = a[top + j];
        a[top + j] = a[other + j];
        a[other + j] = kept;
      }
      const scale = scales[k];
      scales[k] = scales[best];
      scales[best] = scale;
    }
    const reciprocal = 1 / a[top + k];
    a[top + k] = reciprocal;
    for (let i = k + 1; i < n; i++) {
      const row = at + i * n;
      if (a[row + k] === 0) continue;
      const multiplier = a[row + k] * reciprocal;
      a[row + k] = multiplier;
      for (let j = k + 1; j < n; j++) a[row + j] -= multiplier * a[top + j];
    }
  }
  return true;
}

/** Solves in place for the vector at `xAt` whose entries are `stride` apart, with factors from `factorBlock`. */
export function solveBlock(
  a: Float64Array,
  at: number,
  n: number,
  pivots: Int32Array,
  pivotsAt: number,
  x: Float64Array,
  xAt: number,
  stride: number,
): void {
  for (let i = 0; i < n; i++) {
    const from = xAt + pivots[pivotsAt + i] * stride;
    let sum = x[from];
    x[from] = x[xAt + i * stride];
    for (let j = 0, row = at + i * n; j < i; j++) sum -= a[row + j] * x[xAt + j * stride];
    x[xAt + i * stride] = sum;
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = at + i * n;
    let sum = x[xAt + i * stride];
    for (let j = i + 1; j < n; j++) sum -= a[row + j] * x[xAt + j * stride];
    x[xAt + i * stride] = sum * a[row + i];
  }
}
