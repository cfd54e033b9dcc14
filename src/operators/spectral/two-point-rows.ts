// Difference equations for u⁽ⁿ⁾ + Σ c_k u⁽ᵏ⁾ = r on a uniform axis, with n = 2 or 4. Nothing here allocates per call,
// so that an iteration can rebuild them for new coefficients.
import { invertDense } from '../../linalg/dense.js';

/** Row i reads Σ left · u = Σ right · r, around node i. The end rows say u = 0. */
export interface TwoPointRows {
  /** 1 for an equation of order 2, and 2 for order 4. */
  readonly reach: number;
  /** 2 · reach + 1 entries a row. One that falls past an end is the weight of h u' on that end. */
  readonly left: Float64Array;
  /** 3 entries a row. */
  readonly right: Float64Array;
  /** @param coefficients c_0 to c_(n-1), at every node. */
  fill(coefficients: readonly Float64Array[]): void;
}

/** Centered differences of degree 0 to 4, on five points. */
const CENTERED: readonly (readonly number[])[] = [
  [0, 0, 1, 0, 0],
  [0, -0.5, 0, 0.5, 0],
  [0, 1, -2, 1, 0],
  [-0.5, 1, 0, -1, 0.5],
  [1, -4, 6, -4, 1],
];

type RowFiller = (i: number, coefficients: readonly Float64Array[]) => void;

function centeredRows({ reach, left, right }: Omit<TwoPointRows, 'fill'>, h: number): RowFiller {
  const [order, width, last] = [2 * reach, 2 * reach + 1, right.length / 3 - 1];
  return (i, coefficients) => {
    const middle = i * width + reach;
    for (let j = -reach; j <= reach; j++) {
      left[middle + j] = CENTERED[order][2 + j];
      for (let k = 0; k < order; k++)
        left[middle + j] += h ** (order - k) * coefficients[k][i] * CENTERED[k][2 + j];
    }
    right[3 * i + 1] = h ** order;
    // The point past an end is the mirror image of this one, plus twice the outward h u'.
    for (let side = -1; reach === 2 && side <= 1; side += 2) {
      if (i !== (side < 0 ? 1 : last - 1)) continue;
      left[middle] += left[middle + 2 * side];
      left[middle + 2 * side] *= 2 * side;
    }
  };
}

/** Stepleman's scheme, as written out by Buell (1988), eq. B4. */
function steplemanRows({ left, right }: Omit<TwoPointRows, 'fill'>, h: number): RowFiller {
  return (i, coefficients) => {
    const before = h * coefficients[1][i - 1];
    const here = h * coefficients[1][i];
    const after = h * coefficients[1][i + 1];
    const zeta = -(before - 5 * here + after) / 144;
    right[3 * i] = h * h * (1 / 12 - 2 * zeta);
    right[3 * i + 1] = (h * h * 5) / 6;
    right[3 * i + 2] = h * h * (1 / 12 + 2 * zeta);
    left[3 * i] = 1 - here / 2 + (2 * here + after - 3 * before) / 24 + zeta * (3 * before + after);
    left[3 * i + 1] = -2 + (before - after) / 6 - 4 * zeta * (before + after);
    left[3 * i + 2] = 1 + here / 2 + (3 * after - before - 2 * here) / 24 + zeta * (before + 3 * after);
    for (let j = 0; j < 3; j++) left[3 * i + j] += right[3 * i + j] * coefficients[0][i - 1 + j];
  };
}

/** Derivative `degree` of t^power. */
const monomial = (power: number, degree: number, t: number): number =>
  degree === 0 ? t ** power : power === 0 ? 0 : power * monomial(power - 1, degree - 1, t);

/**
 * Seven polynomials of degree up to 6: one for each of the five data of a row, and two that vanish on all five.
 * Entry 15 p + 5 j + k is derivative k of polynomial p at t = j - 1.
 *
 * @param slopeAt The datum that is a slope on the end, in place of a value past it; -1 for none.
 */
function polynomialTable(slopeAt: number): Float64Array {
  const conditions = new Float64Array(49).map((_, entry) => {
    const [datum, power] = [Math.floor(entry / 7), entry % 7];
    if (datum > 4) return datum === power ? 1 : 0;
    return datum === slopeAt ? monomial(power, 1, (datum - 2) / 2) : monomial(power, 0, datum - 2);
  });
  const inverse = invertDense(conditions, 7);
  return new Float64Array(105).map((_, entry) => {
    const [p, t, degree] = [Math.floor(entry / 15), (Math.floor(entry / 5) % 3) - 1, entry % 5];
    let sum = 0;
    for (let power = 0; power < 7; power++) sum += inverse[7 * power + p] * monomial(power, degree, t);
    return sum;
  });
}

/** Five values against the operator at three nodes, with the weights that make this exact up to degree 6. */
function pentadiagonalRows({ left, right }: Omit<TwoPointRows, 'fill'>, h: number): RowFiller {
  const [start, interior, end] = [0, -1, 4].map(polynomialTable);
  const last = right.length / 3 - 1;
  /** The operator on each polynomial, at each of the three nodes. */
  const images = new Float64Array(21);
  const weights = new Float64Array(3);
  return (i, coefficients) => {
    const table = i === 1 ? start : i === last - 1 ? end : interior;
    for (let entry = 0; entry < 21; entry++) {
      let sum = 0;
      for (let k = 0; k < 4; k++)
        sum = h * (sum + coefficients[k][i - 1 + (entry % 3)] * table[5 * entry + k]);
      images[entry] = sum + table[5 * entry + 4];
    }
    // The cross product is orthogonal to the images of both polynomials that the data cannot see.
    for (let j = 0; j < 3; j++) {
      const [next, previous] = [(j + 1) % 3, (j + 2) % 3];
      weights[j] = images[15 + next] * images[18 + previous] - images[15 + previous] * images[18 + next];
    }
    const scale = 1 / (Math.abs(weights[0]) + Math.abs(weights[1]) + Math.abs(weights[2]));
    for (let j = 0; j < 3; j++) right[3 * i + j] = scale * weights[j] * h ** 4;
    for (let p = 0; p < 5; p++)
      left[5 * i + p] =
        scale *
        (weights[0] * images[3 * p] + weights[1] * images[3 * p + 1] + weights[2] * images[3 * p + 2]);
  };
}

/** @param accuracy 4 for the operator compact implicit schemes, and 2 for centered differences. */
export function twoPointRows(order: 2 | 4, accuracy: 2 | 4, cells: number, h: number): TwoPointRows {
  const reach = order / 2;
  const rows = {
    reach,
    left: new Float64Array((cells + 1) * (order + 1)),
    right: new Float64Array(3 * (cells + 1)),
  };
  rows.left[reach] = 1;
  rows.left[cells * (order + 1) + reach] = 1;
  const fillRow = (accuracy === 2 ? centeredRows : order === 2 ? steplemanRows : pentadiagonalRows)(rows, h);
  return {
    ...rows,
    fill(coefficients) {
      for (let i = 1; i < cells; i++) fillRow(i, coefficients);
    },
  };
}
