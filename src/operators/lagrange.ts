/**
 * The weights that give derivative `degree`, at `target`, of the polynomial through values at `points`.
 * Each is built as the Taylor series of a product of linear factors, so it is stable for uneven points.
 */
export function lagrangeWeights(points: ArrayLike<number>, target: number, degree: number): number[] {
  return Array.from(points, (own, j) => {
    const derivatives = new Float64Array(degree + 1);
    derivatives[0] = 1;
    for (let m = 0; m < points.length; m++) {
      if (m === j) continue;
      for (let k = degree; k >= 0; k--) {
        derivatives[k] =
          (derivatives[k] * (target - points[m]) + (k > 0 ? k * derivatives[k - 1] : 0)) / (own - points[m]);
      }
    }
    return derivatives[degree];
  });
}
