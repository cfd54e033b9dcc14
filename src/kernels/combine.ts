/** out = Σ weights[k] · vectors[k], for k below `count`. `out` may be one of the vectors. */
export function combine(
  out: Float64Array,
  weights: ArrayLike<number>,
  vectors: readonly Float64Array[],
  count: number,
): void {
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += weights[k] * vectors[k][i];
    out[i] = sum;
  }
}
