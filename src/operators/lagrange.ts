/**
 * The weights that give derivative `degree`, at `target`, of the polynomial through values at `points`.
 * Each is built as the Taylor series of a product of linear factors, so it is stable for uneven points.
 */
export function lagrangeWeights(points: ArrayLike<number>, target: number, degree: number): number[] {
  const weights: number[] = [];
  const derivatives = new Array<number>(degree + 1);
  for (let j = 0; j < points.length; j++) {
    for (let k = 0; k <= degree; k++) derivatives[k] = k === 0 ? 1 : 0;
    for (let m = 0; m < points.length; m++) {
      if (m === j) continue;
      const distance = target - points[m];
      const gap = points[j] - points[m];
      for (let k = degree; k > 0; k--)
        derivatives[k] = (derivatives[k] * distance + k * derivatives[k - 1]) / gap;
      derivatives[0] = (derivatives[0] * distance) / gap;
    }
    weights.push(derivatives[degree]);
  }
  return weights;
}
