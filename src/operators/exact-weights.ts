// Weights that make a relation exact for polynomials, on any points, for point values and for cell averages.
import { lagrangeWeights } from './lagrange.js';
import type { ClosureRow, SchemeInfo, Stencil } from './scheme.js';

type Kind = Pick<SchemeInfo, 'degree' | 'input' | 'output'>;

/** The weights on `count` inputs from offset `first` on, for a derivative of their polynomial at `x`. */
function pointWeights(
  kind: Kind,
  first: number,
  count: number,
  place: (offset: number) => number,
): (x: number, degree: number) => number[] {
  const averages = kind.input === 'averages';
  const points: number[] = [];
  for (let k = 0; k < (averages ? count + 1 : count); k++)
    points.push(place(first + k - (averages ? 0.5 : 0)));
  if (!averages) return (x, degree) => lagrangeWeights(points, x, degree);
  // Sums of averages times widths are values of the primitive at the edges.
  return (x, degree) => {
    const weights = lagrangeWeights(points, x, degree + 1);
    for (let k = count - 1; k > 0; k--) weights[k] += weights[k + 1];
    return weights.slice(1).map((sum, k) => sum * (points[k + 1] - points[k]));
  };
}

/**
 * The right side, on `count` inputs from offset `first` on, that goes with `left`.
 *
 * @param place The coordinate of an offset.
 * @param datum A derivative of the input that is known at some offset, and raises the exact degree by one.
 */
export function exactWeights(
  kind: Kind,
  left: Stencil,
  first: number,
  count: number,
  place: (offset: number) => number,
  datum?: { readonly degree: 0 | 1; readonly offset: number },
): { weights: number[]; boundary?: ClosureRow['boundary'] } {
  // A datum first stands in as one more point, on the side away from it.
  const before = datum !== undefined && datum.offset > first + (count - 1) / 2;
  const total = datum ? count + 1 : count;
  const weightsAt = pointWeights(kind, before ? first - 1 : first, total, place);
  const weights = new Array<number>(total).fill(0);
  const add = (factor: number, terms: number[]): void => {
    for (let j = 0; j < total; j++) weights[j] += factor * terms[j];
  };
  for (const [k, offset] of left.offsets.entries()) {
    if (kind.output !== 'averages') {
      add(left.weights[k], weightsAt(place(offset), kind.degree));
      continue;
    }
    // The mean of a polynomial over m ± r is Σ p⁽ⁿ⁾(m) rⁿ / (n + 1)!, over even n.
    const [low, high] = [place(offset - 0.5), place(offset + 0.5)];
    for (let n = 0, factor = left.weights[k]; n + kind.degree < total; n += 2) {
      add(factor, weightsAt((low + high) / 2, kind.degree + n));
      factor *= ((high - low) / 2) ** 2 / ((n + 2) * (n + 3));
    }
  }
  if (!datum) return { weights };
  const known = weightsAt(place(datum.offset), datum.degree);
  const spare = before ? 0 : count;
  const weight = weights[spare] / known[spare];
  add(-weight, known);
  weights.splice(spare, 1);
  return { weights, boundary: { degree: datum.degree, weight } };
}
