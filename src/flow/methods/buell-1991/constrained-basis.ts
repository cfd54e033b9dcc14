// The cosine series that vanish at infinity and have no integral over y, so that continuity can be integrated for v:
// Buell (1991), eqs 24 and 35. Odd functions come first and then even ones, which makes every matrix pentadiagonal.
import { chainMaps, type LineMap, rowsMap, selectionMap } from '../../../kernels/line-map.js';
import type { Pencil } from '../../../kernels/program.js';
import {
  diagonalRows,
  forEachEntry,
  multiplyRows,
  type SparseRows,
  sparseRows,
  transposeRows,
} from '../../../kernels/sparse-rows.js';
import { solveMap } from '../../../linalg/solve-map.js';
import { type CotangentSeries, slopeMatrix } from '../../../operators/spectral/cotangent-series.js';
import type { Family } from '../../../transforms/trigonometric-maps.js';

export interface ConstrainedBasis {
  readonly size: number;
  /** To cosine coefficients: the paper's C. */
  readonly expand: LineMap;
  /** The Galerkin projection of cosine coefficients, eq. 39a. */
  readonly project: LineMap;
  /** d²/dy² within the basis: the paper's E'. */
  readonly curvature: SparseRows;
  /** E' and the identity, for eq. 39b. */
  readonly pencil: Pencil;
}

/** Row m of 16 β² E', from column m - 4 to m + 4 in steps of 2. */
function curvatureRow(m: number, modes: number): number[] {
  if (m % 2 === 0) return [-m * (m - 2), 4 * m * (m - 1), -6 * m * m, 4 * m * (m + 1), -m * (m + 2)];
  if (m === modes - 3) return [-m * (m - 2), m * (3 * modes - 11), -m * (3 * modes - 7), 0, 0];
  const middle = m === 1 ? -27 : -2 * (3 * m * m + 6 * m + 4);
  return [-m * (m - 2), 4 * m * m, middle, 4 * (m + 2) ** 2, -(m + 2) * (m + 4)];
}

export function constrainedBasis({ modes, scale }: CotangentSeries): ConstrainedBasis {
  const size = modes - 2;
  const half = size / 2;
  const harmonic = (index: number): number => (index < half ? 2 * index + 1 : 2 * (index - half) + 2);
  const functions = sparseRows(size, modes + 1, (index, add) => {
    const m = harmonic(index);
    for (const [k, weight] of (m % 2 === 1 ? [0, 1, -1] : [1, -2, 1]).entries())
      if (weight !== 0) add(m - 2 + 2 * k, weight);
  });
  const expansion = transposeRows(functions);
  const integrals = multiplyRows(
    functions,
    diagonalRows(new Float64Array(modes + 1).fill(0.5).fill(1, 0, 1)),
  );
  const curvature = sparseRows(size, size, (index, add) => {
    const m = harmonic(index);
    for (const [k, weight] of curvatureRow(m, modes).entries()) {
      const column = m - 4 + 2 * k;
      if (column >= 1 && column <= size) add(index - 2 + k, weight / (16 * scale * scale));
    }
  });
  const pencil = { reach: 2, a: new Float64Array(5 * size), b: new Float64Array(5 * size) };
  for (let i = 0; i < size; i++) {
    pencil.b[5 * i + 2] = 1;
    forEachEntry(curvature, i, (j, weight) => {
      pencil.a[4 * i + 2 + j] = weight;
    });
  }
  const project = solveMap('the mass matrix', multiplyRows(integrals, expansion), integrals);
  return { size, expand: rowsMap(expansion), project, curvature, pencil };
}

/** From the coefficients of a slope to those of the `family` series that has it and is 0 at -∞ (eq. 25). */
export function integralMap(series: CotangentSeries, family: Family): LineMap {
  const { modes } = series;
  const inner = sparseRows(modes - 2, modes + 1, (row, add) => add(row + 1, 1));
  const square = multiplyRows(multiplyRows(inner, slopeMatrix(series, family)), transposeRows(inner));
  const withMean = sparseRows(modes + 1, modes - 2, (m, add) => {
    if (m > 0 && m < modes - 1) add(m - 1, 1);
    for (let k = 0; m === 0 && family === 'cosine' && k < modes - 2; k++) add(k, -1);
  });
  return chainMaps(solveMap('the vertical derivative', square, inner), rowsMap(withMean));
}

/** Drops the two sine modes whose derivative the series cannot hold. */
export const resolvedSines = ({ modes }: CotangentSeries): LineMap =>
  selectionMap(modes + 1, modes + 1, (m) => (m > modes - 2 ? -1 : m));
