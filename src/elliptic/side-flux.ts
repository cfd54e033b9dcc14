// The flux through the sides that a projection cannot change, and so needs to be 0.
import { type DoubleArray, forEachIndex } from '../core/arrays.js';
import type { Grid } from '../grid/grid.js';
import { leastSquaresDense } from '../linalg/dense.js';

/** The points of all bounded sides. */
export interface SidePoints {
  readonly dims: Int8Array;
  /** Indices into a row-major component. */
  readonly indices: Int32Array;
  /** The area of each point, negative on a side whose outward normal points backward. */
  readonly areas: Float64Array;
  /** Bit d is the parity of the index along axis d. */
  readonly parities: Int8Array;
}

export function sidePoints(
  { axes }: Grid,
  shapes: readonly (readonly number[])[],
  weights: readonly Float64Array[],
): SidePoints {
  const [dims, indices, areas, parities]: number[][] = [[], [], [], []];
  axes.forEach((line, dim) => {
    if (line.periodic) return;
    const shape = shapes[dim];
    forEachIndex(
      shape.map((count, d) => (d === dim ? 2 : count)),
      (index) => {
        let [flat, area, parity] = [0, 1, 0];
        index.forEach((i, d) => {
          flat = flat * shape[d] + (d === dim ? i * line.cells : i);
          area *= d === dim ? 2 * i - 1 : weights[d][i];
          if (d !== dim) parity |= (i & 1) << d;
        });
        dims.push(dim);
        indices.push(flat);
        areas.push(area);
        parities.push(parity);
      },
    );
  });
  return {
    dims: Int8Array.from(dims),
    indices: Int32Array.from(indices),
    areas: Float64Array.from(areas),
    parities: Int8Array.from(parities),
  };
}

/** The area of point k in a pattern that alternates along the axes in the bit set `pattern`. */
function patternArea({ dims, areas, parities }: SidePoints, pattern: number, k: number): number {
  if (pattern & (1 << dims[k])) return 0;
  const bits = parities[k] & pattern;
  return (bits ^ (bits >> 1) ^ (bits >> 2)) & 1 ? -areas[k] : areas[k];
}

/** The net and the gross outward flux in a pattern. Pattern 0 gives the physical flux. */
export function sideFlux(
  points: SidePoints,
  vector: readonly DoubleArray[],
  pattern: number,
): [net: number, gross: number] {
  let [net, gross] = [0, 0];
  for (let k = 0; k < points.dims.length; k++) {
    const flux = patternArea(points, pattern, k) * vector[points.dims[k]].data[points.indices[k]];
    net += flux;
    gross += Math.abs(flux);
  }
  return [net, gross];
}

/**
 * Removes the net flux of each pattern, by the least change relative to each normal velocity, so that walls stay
 * closed.
 */
export function balanceFlux(
  points: SidePoints,
  vector: readonly DoubleArray[],
  patterns: readonly number[],
): void {
  const { dims, indices, areas } = points;
  const count = patterns.length;
  const matrix = new Float64Array(count * count);
  const signs = new Float64Array(count);
  const visit = (action: (k: number, speed: number) => void): void => {
    for (let k = 0; k < dims.length; k++) {
      const speed = Math.abs(vector[dims[k]].data[indices[k]]);
      if (speed === 0) continue;
      for (let i = 0; i < count; i++) signs[i] = Math.sign(patternArea(points, patterns[i], k));
      action(k, speed);
    }
  };
  visit((k, speed) => {
    for (let i = 0; i < matrix.length; i++)
      matrix[i] += Math.abs(areas[k]) * speed * signs[i % count] * signs[Math.floor(i / count)];
  });
  const factors = leastSquaresDense(
    matrix,
    count,
    count,
    Float64Array.from(patterns, (pattern) => sideFlux(points, vector, pattern)[0]),
  );
  visit((k, speed) => {
    for (let i = 0; i < count; i++) vector[dims[k]].data[indices[k]] -= speed * signs[i] * factors[i];
  });
}
