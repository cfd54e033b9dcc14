import { type DoubleArray, forEachIndex, wrap } from '../../core/arrays.js';
import { checkChoice, checkOptions } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLocation, type Location } from '../../grid/axis.js';
import { type CurvilinearGrid, gridPartsOf, perGrid } from '../../grid/curvilinear/domain.js';
import { describePoint, dualFrame } from '../../grid/curvilinear/frame.js';
import { indexOfFlat } from '../../grid/curvilinear/lattice.js';
import { type IndexDerivative, wholeLineDerivative } from './index-derivatives.js';

export interface CurvilinearMetricOptions {
  /** Default `'nodes'`. */
  readonly at?: Location;
  /** 2, or compact 4 or 6. Default 6. Above 2 the grid must be smooth. */
  readonly accuracy?: number;
}

/** In `[m][c]`, m is an index direction with unit spacing, ξ^m, and c a Cartesian component. Treat all as read-only. */
export interface CurvilinearMetrics {
  readonly at: Location;
  readonly accuracy: number;
  /** ∂x_c/∂ξ^m. */
  readonly tangents: readonly (readonly DoubleArray[])[];
  /** ∂ξ^m/∂x_c, the inverse of `tangents`. */
  readonly gradients: readonly (readonly DoubleArray[])[];
  /** |∂x/∂ξ|, the volume of a cell: above 0 on a left-handed grid too. */
  readonly volume: DoubleArray;
  /** volume · ∂ξ^m/∂x_c, in a form whose discrete divergence Σ_m ∂/∂ξ^m is 0 to round-off. */
  readonly areas: readonly (readonly DoubleArray[])[];
}

/** A coordinate, less its first value and its steady rise across periodic seams: what can be differentiated. */
export function periodicPart(domain: CurvilinearGrid, at: Location, c: number): Float64Array {
  const { data, shape } = domain[at][c];
  const part = new Float64Array(data.length);
  forEachIndex(shape, (index, n) => {
    part[n] = data[n] - data[0];
    for (let m = 0; m < index.length; m++) part[n] -= (index[m] * domain.periods[m][c]) / domain.cells[m];
  });
  return part;
}

/** Half the curl of x × ∇x. The operators of the curl commute, so the result has no discrete divergence. */
function conservativeAreas(
  domain: CurvilinearGrid,
  parts: readonly Float64Array[],
  tangents: readonly (readonly Float64Array[])[],
  differentiate: IndexDerivative,
): Float64Array[][] {
  const size = parts[0].length;
  const areas = parts.map(() => parts.map(() => new Float64Array(size)));
  const [potential, slope] = [new Float64Array(size), new Float64Array(size)];
  const half = domain.orientation / 2;
  for (let c = 0; c < 3; c++) {
    const [a, b] = [(c + 1) % 3, (c + 2) % 3];
    for (let p = 0; p < 3; p++) {
      const [alongA, alongB] = [tangents[p][a], tangents[p][b]];
      for (let n = 0; n < size; n++) potential[n] = parts[a][n] * alongB[n] - parts[b][n] * alongA[n];
      for (const turn of [1, 2]) {
        const q = (p + turn) % 3;
        const area = areas[3 - p - q][c];
        const [riseA, riseB] = [a, b].map((k) => domain.periods[q][k] / domain.cells[q]);
        const factor = turn === 1 ? -half : half;
        differentiate(1, q, potential, slope);
        for (let n = 0; n < size; n++) area[n] += factor * (slope[n] + riseA * alongB[n] - riseB * alongA[n]);
      }
    }
  }
  return areas;
}

function computeMetrics(domain: CurvilinearGrid, at: Location, accuracy: number): CurvilinearMetrics {
  const { dimensions: d, orientation, cells } = domain;
  const shape = domain.shape(at);
  const differentiate = wholeLineDerivative(domain, at, accuracy);
  const parts = cells.map((_, c) => periodicPart(domain, at, c));
  const size = parts[0].length;
  const tangents = cells.map((count, m) =>
    parts.map((part, c) => {
      const slope = new Float64Array(size);
      differentiate(1, m, part, slope);
      for (let n = 0; n < size; n++) slope[n] += domain.periods[m][c] / count;
      return slope;
    }),
  );
  const gradients = cells.map(() => cells.map(() => new Float64Array(size)));
  const [volume, frame, duals] = [size, d * d, d * d].map((length) => new Float64Array(length));
  const [flatTangents, flatGradients] = [tangents.flat(), gradients.flat()];
  for (let n = 0; n < size; n++) {
    for (let k = 0; k < d * d; k++) frame[k] = flatTangents[k][n];
    const determinant = dualFrame(d, frame, duals);
    volume[n] = orientation * determinant;
    for (let k = 0; k < d * d; k++) flatGradients[k][n] = duals[k] / determinant;
    if (volume[n] > 0) continue;
    const place = `[${indexOfFlat(shape, n).join(', ')}] at ${describePoint(domain[at].map(({ data }) => data[n]))}`;
    const message = `the grid must be smooth enough for accuracy ${accuracy}, but its Jacobian changes sign at point ${place}; grade it more gently, or lower the accuracy`;
    throw new PadeflowError('INVALID_ARGUMENT', message);
  }
  const areas =
    d === 3
      ? conservativeAreas(domain, parts, tangents, differentiate)
      : [0, 1].map((m) =>
          [0, 1].map((c) => tangents[1 - m][1 - c].map((value) => (m === c ? value : -value) * orientation)),
        );
  const viewed = (table: Float64Array[][]): DoubleArray[][] =>
    table.map((row) => row.map((data) => wrap(data, shape)));
  return Object.freeze({
    at,
    accuracy,
    tangents: viewed(tangents),
    gradients: viewed(gradients),
    volume: wrap(volume, shape),
    areas: viewed(areas),
  });
}

const cache: WeakMap<object, Map<string, CurvilinearMetrics>> = new WeakMap();

/**
 * The metrics of a grid, from the same differences that the operators of that accuracy use. They are computed
 * once per grid, location and accuracy, in O(nodes).
 *
 * @example
 * const { areas, volume } = curvilinearMetrics(domain, { accuracy: 4 });
 */
export function curvilinearMetrics(
  domain: CurvilinearGrid,
  options: CurvilinearMetricOptions = {},
): CurvilinearMetrics {
  gridPartsOf(domain);
  checkOptions('curvilinearMetrics options', options, ['at', 'accuracy']);
  const at = checkLocation('at', options.at ?? 'nodes');
  const accuracy = checkChoice('accuracy', options.accuracy ?? 6, [2, 4, 6], 'UNSUPPORTED');
  return perGrid(cache, domain, `${at} ${accuracy}`, () => computeMetrics(domain, at, accuracy));
}
